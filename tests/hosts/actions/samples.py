"""Small synthetic files for the actions."""

import csv

import openpyxl

ORDERS = [
    ["Asset", "Component", "Date", "Event"],
    ["P1", "Seal", "2021-01-01", "Failure"],
    ["P1", "Seal", "2021-04-11", "Failure"],
    ["P1", "Seal", "2021-09-08", "Failure"],
    ["P1", "Seal", "2022-01-06", "Failure"],
]
"""Lives of 100, 150 and 120 days."""
UNCLEAR_ORDERS = [ORDERS[0], *([*row[:3], "Z7"] for row in ORDERS[1:])]


def write_csv(path, rows):
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)
    return path


def cells_in(path):
    return [cell for sheet in openpyxl.load_workbook(path) for row in sheet.iter_rows() for cell in row]


def numbers_in(path):
    return [cell.value for cell in cells_in(path) if isinstance(cell.value, int | float)]
