"""The ways in which a wall can fail, a module for each. They know no standard's factors."""
