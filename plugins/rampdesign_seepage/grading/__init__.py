"""Grading samples: read from a table or AGS4, estimated, and reported."""
