"""The note's layout and wording: data only, installed as `rampdesign_templates`."""
