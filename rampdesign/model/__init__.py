"""The objects that describe a ramp. They validate themselves and know no physics."""
