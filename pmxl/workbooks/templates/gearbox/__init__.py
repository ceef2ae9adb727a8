"""The template of the gearbox paper: PM on a defect, at scheduled visits and chance opportunities."""

from pmxl.workbooks.templates.gearbox.book import build

__all__ = ["build"]
