"""Factors, combinations and checks, a package for each standard."""
