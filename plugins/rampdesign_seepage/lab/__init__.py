"""Permeameter tests by GOST 25584-90: the journal is read, worked out and reported."""
