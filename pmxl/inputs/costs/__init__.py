"""The one reader of costs."""
