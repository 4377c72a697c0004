"""The calculation note and the drawings. Nothing here computes a force."""
