"""The output format SVG."""
