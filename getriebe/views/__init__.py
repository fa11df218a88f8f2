"""What `explore` shows for each mechanism. A view knows no chapter."""
