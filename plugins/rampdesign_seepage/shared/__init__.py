"""What grading and lab both need to read a table and to write a report."""
