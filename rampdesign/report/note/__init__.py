"""The calculation note."""
