"""Every life that the data leave plausible, as a few hundred equally likely curves."""
