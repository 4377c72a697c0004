"""EN 1997-1:2004, on the same mechanics as BN."""
