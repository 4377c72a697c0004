"""Grading curves from the files in which laboratories keep them."""
