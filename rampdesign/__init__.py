"""Checks the retaining walls of railway loading ramps."""
