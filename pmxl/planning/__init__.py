"""Typed lives and costs in, a ranked plan out."""
