"""The 1970 Polish branch standard on loads for railway ramps. Clauses are its own."""
