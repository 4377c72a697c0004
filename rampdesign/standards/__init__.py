"""The kinds of check, and for each standard its factors and the checks that it asks for."""
