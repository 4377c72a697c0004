"""Permeability from grading curves and lab tests."""
