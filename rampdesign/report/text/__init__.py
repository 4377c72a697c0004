"""Wording, names and the typeface, for every kind of output."""
