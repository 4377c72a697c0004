"""The note for Word."""
