"""Bending and shear in stems, slabs and piles, and where masonry is cut."""
