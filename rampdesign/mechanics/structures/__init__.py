"""A wall on a base and a pile: the two kinds of retaining structure."""
