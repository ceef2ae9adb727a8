"""The template of the bag-filter paper: in which conditions to repair, by an absorbing Markov chain."""

from pmxl.workbooks.templates.bag_filter.book import build
from pmxl.workbooks.templates.bag_filter.own_chain import CAPACITY

__all__ = ["CAPACITY", "build"]
