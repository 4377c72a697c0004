"""Eurocode 2: the bars of a reinforced wall, to EN 1992-1-1:2004. Sections are in mm and MPa."""
