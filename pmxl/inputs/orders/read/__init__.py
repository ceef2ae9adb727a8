"""Tables of orders as one log."""
