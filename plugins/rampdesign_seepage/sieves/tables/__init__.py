"""Grading tables: what their titles and labels mean, and their two layouts."""
