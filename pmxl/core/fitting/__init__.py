"""Fits to life data, with their bounds and checks."""
