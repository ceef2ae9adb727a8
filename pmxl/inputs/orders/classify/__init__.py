"""What each order is, and which part it concerns."""
