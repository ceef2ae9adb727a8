"""Life distributions, and the lives that were observed."""
