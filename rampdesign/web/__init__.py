"""The live page: a view of one project file, served on this computer alone."""
