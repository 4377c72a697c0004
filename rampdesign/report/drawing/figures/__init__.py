"""The figures, as sketches that any format can draw."""
