"""The template of the valve paper: a PM interval from a count of failures, with no ages."""

from pmxl.workbooks.templates.valve.book import build

__all__ = ["build"]
