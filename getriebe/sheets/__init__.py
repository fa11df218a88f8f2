"""One sheet a chapter: its scenes, its diagrams, and the values that its source prints."""
