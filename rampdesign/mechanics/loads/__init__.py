"""Loads in the wall's frame, and the sets in which they may act."""
