"""A scenario's fits, its probability plots and the table of their points."""

from collections.abc import Sequence

from pmxl.papers import valve as paper
from pmxl.workbooks.kit.canvas import AS_PRINTED
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import WHOLE
from pmxl.workbooks.kit.tables import Column, compared
from pmxl.workbooks.kit.words import UNITS
from pmxl.workbooks.templates.interval_parts.curves import (
    HEIGHT,
    or_no_fit,
    probability_plot,
    ranked,
)
from pmxl.workbooks.templates.interval_parts.lives import (
    CAPACITY,
    LIFE_HEADERS,
    LIFE_NUMBERS,
)

_PLOT_COLUMNS = (
    ("F", "Fraction failed", 5),
    ("ln t", "ln(time)", 6),
    ("ln ln(1 / (1 - F))", HEIGHT, 6),
    ("ln(t - location)", "ln(time - location)", 6),
)


def write_scenario(sheet: Sheet, workings: Sheet, scenario: str, data: str, ages: Sequence[float]) -> None:
    figure, tables, printed_fit, printed_plot, decimals = {
        "A": (1, "Tables 2, 3 and 4", paper.FIT_A, paper.PLOT_A, 0),
        "B": (2, "Tables 2 and 5", paper.FIT_B, paper.PLOT_B, 1),
    }[scenario]
    straight, fitted = f"Plain_fit_{scenario}", f"Located_fit_{scenario}"
    found = f"INDEX({fitted},3)"
    rounded = f"=IF(ISNUMBER({found}),IF({AS_PRINTED},ROUND({found},{decimals}),{found}),0)"
    location = sheet.step(f"Scenario {scenario}: the location in its table, rounded as printed", rounded)

    sheet.heading("Section 2.3. Fits by rank regression")
    two = (*paper.TWO_PARAMETER_FIT_A, None) if scenario == "A" else (None,) * 3
    columns = [Column("Parameters", [2, 3])]
    for index, (label, within) in enumerate(zip(LIFE_HEADERS, (0.01, 1, 1), strict=True)):
        ours = [or_no_fit(f"INDEX({fit},{index + 1})") for fit in (straight, fitted)]
        columns += compared(label, [two[index], printed_fit[index]], ours, LIFE_NUMBERS[index], within=within)
    sheet.table(columns)
    sheet.gap()
    charts_at = sheet.row
    sheet.gap(16)

    sheet.heading(f"{tables}. The points of Figure {figure}")
    columns = [Column("Failure", ranked(data, "Failure", CAPACITY))]
    columns += compared(f"Age t ({UNITS})", ages, ranked(data, "Time", CAPACITY), WHOLE)
    for (label, heading, digits), printed in zip(_PLOT_COLUMNS, zip(*printed_plot, strict=True), strict=True):
        formula = ranked(f"{data},0,{location}" if "location" in heading else data, heading, CAPACITY)
        columns += compared(label, printed, formula, "0." + "0" * digits, within=10.0**-digits)
    table = sheet.table(columns, rows=CAPACITY)
    sheet.print_first(len(printed_plot) + 6, table.body)
    _, x, y, shifted = (table[label] for label, _, _ in _PLOT_COLUMNS)
    lives: dict[str, Ref | str] = {"2 parameters": straight, "3 parameters": fitted}
    sheet.row = charts_at
    sheet.charts(
        probability_plot(
            workings,
            f"Figure {figure}, left. The points bend if there is a location",
            (x, y),
            lives,
            width=660,
        ),
        probability_plot(
            workings,
            f"Figure {figure}, right. With the location taken off",
            (shifted, y),
            {"3 parameters": fitted},
            width=660,
            location=location,
        ),
    )
