"""Age-based PM: the return of an interval, and the best one, under three objectives."""
