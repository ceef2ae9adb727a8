"""Cautions that people and programs can read. All their sentences are here."""
