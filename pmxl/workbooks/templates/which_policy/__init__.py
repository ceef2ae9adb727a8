"""Which policy: from a few plain questions to the cheapest way to maintain a part."""

from pmxl.workbooks.templates.which_policy.book import build

__all__ = ["build"]
