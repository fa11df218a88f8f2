"""Pictures described once, as scenes, and drawn by matplotlib or live in the browser."""
