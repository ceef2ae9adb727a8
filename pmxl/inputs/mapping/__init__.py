"""The questions on a table, and the engineer's answers."""
