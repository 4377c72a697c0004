"""From a grading curve to k: the curve, the porosity, and each method with its range."""
