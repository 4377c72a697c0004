"""The output format DXF."""
