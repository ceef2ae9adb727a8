"""Start here: paste one component's lives, type its costs, and read the answer."""

from pmxl.workbooks.templates.start_here.book import build

__all__ = ["build"]
