"""Overall stability on slip circles."""
