// In place of the theme's 1.5 MB of icons as a script: its style sheet has them as a font too.
