"""The machinery of keys, units and paths. It knows nothing of ramps."""
