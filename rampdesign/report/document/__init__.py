"""What a document is written with, in no particular format."""
