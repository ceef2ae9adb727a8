"""The workings behind the charts: evenly spaced ages, ranked failures and probability plots."""

from collections.abc import Mapping

from pmxl.workbooks.kit.book import Book
from pmxl.workbooks.kit.charts import Chart
from pmxl.workbooks.kit.live_paper import LivePaper
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import WHOLE
from pmxl.workbooks.kit.tables import Column
from pmxl.workbooks.kit.words import UNITS, is_message

HEIGHT = "ln(-ln(1-F))"


def workings_sheet(book: Book) -> Sheet:
    subtitle = "The curves of the charts, and steps that the tables share. Nothing here is an input."
    return book.sheet("Workings", "Workings", subtitle, widths=(26, *[13] * 6), landscape=False, hidden=True)


def grid(header: str, low: str, high: str, steps: int, number: str = WHOLE) -> list[Column]:
    """Return a column that counts the steps, and one that runs evenly from `low` to `high`."""
    return [
        Column("Step", list(range(steps + 1))),
        Column(header, f'=IFERROR({low}+[Step]/{steps}*({high}-{low}),"")', number),
    ]


def or_no_fit(cell: object) -> str:
    """Return the formula for a figure of one fit among several, which the others do not depend on."""
    return f'=IF({is_message(cell)},"no fit",{cell})'


def ranked(arguments: str, heading: str, rows: int) -> str:
    """Return the formula for one column of WEIBULL_RANKS, padded to the rows of a list."""
    return f'=PM_PAD(PM_GET(WEIBULL_RANKS({arguments}),"{heading}"),{rows})'


def probability_plot(
    workings: Sheet,
    title: str,
    points: tuple[Ref, Ref],
    lives: Mapping[str, Ref | str],
    *,
    width: int,
    location: Ref | None = None,
) -> Chart:
    """Return the failures and the lives on Weibull paper. The points are ln(age - location) and height."""
    workings.heading(title)
    paper = LivePaper(workings, *points)
    shift = f"-{location}" if location else ""
    curves = []
    for colour, (label, life) in enumerate(lives.items(), 2 if location else 1):
        workings.gap()
        ages = f'=IFERROR(PM_NUMBER(WEIBULL_LIFE({paper.fractions},{life})){shift},"")'
        table = workings.table([Column(label, ages, WHOLE)], rows=paper.fractions.height)
        curves.append(paper.curve(label, table[label], colour=colour))
    across = f"Age less the location ({UNITS})" if location else f"Age ({UNITS})"
    return paper.chart(title, across, curves, width=width, height=320)
