"""From one replacement to the next."""
