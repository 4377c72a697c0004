"""Shapes and labels, and their laying out on a plate, in no particular format."""
