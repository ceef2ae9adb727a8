"""Work orders as lives."""
