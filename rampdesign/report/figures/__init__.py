"""The figures, as sketches that any backend can draw."""
