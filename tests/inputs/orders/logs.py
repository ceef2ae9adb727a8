"""Small synthetic logs, written as text, and short ways to import them."""

import pytest

from pmxl.inputs.files.table import Table
from pmxl.inputs.mapping.answers import read_mapping
from pmxl.inputs.mapping.proposal import OpenQuestionsError
from pmxl.inputs.orders.importing import import_orders


def table(rows, source="orders.csv"):
    """Return a table from rows, or from lines of cells that are separated by bars."""
    if isinstance(rows, str):
        rows = [[cell.strip() or None for cell in line.split("|")] for line in rows.strip().splitlines()]
    return Table(source, [list(row) for row in rows], range(1, len(rows) + 1))


def mapping(*answers):
    """Return the mapping of (setting, answer) and (setting, subject, answer) tuples."""
    rows = [[each[0], None, each[1]] if len(each) == 2 else each for each in answers]
    return read_mapping([table([["Setting", "For", "Answer"], *rows], "mapping.csv")])


def run(orders, *answers):
    tables = orders if isinstance(orders, tuple) else (table(orders),)
    return import_orders(tables, mapping(*answers))


def ages(orders, *answers):
    """Return each life as its age and the first letter of its status."""
    return [(row[1], row[2][0]) for row in run(orders, *answers).lives[1:]]


def questions(orders, *answers):
    """Return the open lines by setting and subject."""
    with pytest.raises(OpenQuestionsError) as caught:
        run(orders, *answers)
    return {(line.setting, line.subject): line for line in caught.value.proposal.lines if line.is_open}


def reasons(history):
    """Return each row's reason by its number."""
    return {int(row[1]): row[-1] for row in history.audit[1:]}


SAP = """
Maintenance orders, plant 1000
Order   | Equipment | Order Type | Bas. start date | Description          | Total act.costs | System status
4000001 | P-1       | PM02       | 13.01.2024      | Change seal          | 1.200,50        | TECO CNF
4000002 | P-1       | PM01       | 02.03.2024      | Seal leaking         | 3.000,00        | TECO CNF PRC
4000003 | P-1       | PM03       | 01.04.2024      | Inspect seal         | 50,00           | CLSD
4000004 | P-1       | PM01       | 11.04.2024      | Seal leaking         | 0,00            | TECO DLFL
4000005 | P-1       | PM02       | 10.06.2024      | Change seal          | 1.000,50        | REL CNF
        |           |            |                 |                      | 5.251,00        |
Order   | Equipment | Order Type | Bas. start date | Description          | Total act.costs | System status
4000006 | P-2       | PM01       | 01.02.2024      | =SEAL failed         | 2.000,00        | TECO
4000007 | P-2       | PM01       | 20.06.2024      | Paint guard          | 155,22-         | TECO
4000008 | P-2       | PM02       | 01.12.2024      | Change seal          | 0,00            | CRTD
"""
SAP_ANSWERS = (
    ("Words", "Seal", "seal"),
    ("Order type", "PM01", "Failure"),
    ("Order type", "PM02", "Preventive"),
    ("Order type", "PM03", "Ignore"),
)
SAP_LIVES = [(49, "F"), (100, "P"), (10, "R"), (140, "R")]
"""By the calendar: 13 January to 2 March, on to 10 June, on to 20 June; and 1 February to 20 June."""
