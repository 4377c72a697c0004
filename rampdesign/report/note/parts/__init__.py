"""The parts of the note. Each writes what a result already holds."""
