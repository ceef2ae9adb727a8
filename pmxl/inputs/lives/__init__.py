"""The one reader of tables of lives."""
