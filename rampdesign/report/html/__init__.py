"""Parts of a note as HTML, for the live page."""
