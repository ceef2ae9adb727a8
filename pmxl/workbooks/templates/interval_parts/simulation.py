"""The Monte Carlo table and the chart of percentile bands, which the engine and valve papers share."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from pmxl.workbooks.kit.book import Book
from pmxl.workbooks.kit.canvas import unless
from pmxl.workbooks.kit.charts import Axis, Chart, Series
from pmxl.workbooks.kit.inputs import NOT_NEGATIVE, Input, between
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import WHOLE
from pmxl.workbooks.kit.tables import as_printed
from pmxl.workbooks.kit.words import MONEY, UNITS, age, live, only_if
from pmxl.workbooks.templates.interval_parts.lines import compared_lines, footnotes, line, see

_STATISTICS = ("Runs", "Min", "Max", "Mean", "Median", "StDev")
_STANDARD_ERRORS = {"Mean": "1", "Median": "1.25", "StDev": "0.71"}
"""Of a near-normal sample's statistics, in units of the mean's."""
_EXTREMES = "The least and the greatest of a sample vary too much from sample to sample to be compared."
_POINTS = 50


@dataclass(frozen=True)
class Scenario:
    label: str
    interval: Ref | str
    life: str
    aside: str
    """The name of the cell that says why it is not simulated."""
    degrades_at: Ref | str = "0"
    printed: Sequence[float] = ()
    """The min, max, mean, median and standard deviation."""


def simulation_sheet(book: Book, aside: str) -> Sheet:
    subtitle = "A check of the formulas by simulation, and the range of outcomes around their mean."
    return book.sheet(
        "Simulation",
        "Monte Carlo simulation",
        subtitle,
        widths=(36, *[11.5] * 7),
        landscape=False,
        one_page=True,
        unless=aside,
    )


def write_simulation_table(
    sheet: Sheet,
    heading: str,
    scenarios: Sequence[Scenario],
    runs: int,
    *,
    why_maximum: str,
    why_spread: str = "",
) -> None:
    sheet.heading("Settings")
    for item in (
        Input("Runs", runs, "histories", between(20, 20_000, whole=True), name="Runs"),
        Input(
            "Seed",
            1,
            "another seed gives another sample",
            between(1, 1e6, whole=True),
            name="Seed",
            as_printed=False,
        ),
        Input("Repair time StDev", 0, f"{UNITS}; 0 for a fixed time", NOT_NEGATIVE, name="Repair_time_StDev"),
        Input("PM time StDev", 0, f"{UNITS}; 0 for a fixed time", NOT_NEGATIVE, name="PM_time_StDev"),
    ):
        sheet.input(item)
    sheet.heading(
        f"{heading}. Return after {live('Transitions')} transitions ({MONEY}), at the paper's interval"
    )
    header = line(sheet, "", _STATISTICS, role="header")
    sheet.put(Ref(header.sheet, header.top, header.right + 1).address(), "Formula", role="header")
    for scenario in scenarios:
        model = f"{scenario.interval},{scenario.life},Costs,Transitions,{scenario.degrades_at}"
        stdev = Ref(header.sheet, sheet.row, header.right)
        sampling_error = f"3*{stdev.address()}*SQRT(1/Runs+1/{runs})"
        gated = str if scenario.aside == sheet.page.aside else partial(unless, scenario.aside)
        compared_lines(
            sheet,
            only_if(f'{scenario.aside}=""', f"{scenario.label}: {age(scenario.interval)}"),
            [runs, *scenario.printed],
            gated(f"=PM_GET(PM_SIMULATE({model},Runs,Seed,1,Repair_time_StDev,PM_time_StDev),{header})"),
            WHOLE,
            within=[
                f"{_STANDARD_ERRORS[s]}*{sampling_error}" if s in _STANDARD_ERRORS else 0 for s in _STATISTICS
            ],
            reasons={1: see(1), 2: see(1)} | ({5: see(2)} if why_spread else {}),
        )
        exact = Ref(stdev.sheet, stdev.top, stdev.left + 1)
        sheet.put(exact.address(), gated(f"=PM_RETURN({model})"), WHOLE, role="key")
    agreeing = as_printed(" Simulated figures agree if they are within three standard errors of each other.")
    sheet.note(f"Formula is the exact mean.{agreeing}")
    footnotes(sheet, f"{_EXTREMES} {why_maximum}", *[why_spread] * bool(why_spread))


def write_bands(sheet: Sheet, workings: Sheet, title: str, scenario: Scenario) -> None:
    """Draw the percentiles of the return of the first transitions, against calendar time."""
    workings.heading(title)
    simulated = (
        f"PM_SIMULATE_TIME({scenario.interval},{scenario.life},Costs,Project_length_in_use,{scenario.degrades_at},0,"
        f"Runs,Seed,Repair_time_StDev,PM_time_StDev,{_POINTS},Transitions)"
    )
    labels = ("Time", "Mean", "P5", "P25", "Median", "P75", "P95")
    header = line(workings, labels[0], labels[1:], role="header")
    header = Ref(header.sheet, header.top, header.left - 1, 1, len(labels))
    bands = workings.array(
        unless(scenario.aside, f"=PM_GET({simulated},{header})"), WHOLE, size=(_POINTS + 1, len(labels))
    )
    time, mean, p5, p25, median, p75, p95 = map(bands.column, range(len(labels)))
    chart = Chart(
        title,
        Axis(f"Calendar time ({UNITS})", low=0),
        Axis(f"Accumulated return ({MONEY})"),
        [
            Series("5% and 95%", time, p5, "dashed", colour=4),
            Series("95%", time, p95, "dashed", colour=4, in_legend=False),
            Series("25% and 75%", time, p25, "dashed", colour=2),
            Series("75%", time, p75, "dashed", colour=2, in_legend=False),
            Series("Median", time, median, colour=0),
            Series("Mean", time, mean, colour=3),
        ],
        width=850,
    )
    sheet.gap()
    sheet.charts(chart)
    sheet.note(
        "The percentiles of the runs over the project length. They level off because each run stops at its "
        "last transition."
    )
