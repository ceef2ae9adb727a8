"""The life in use: the estimate, the fit of the lives, or the trend of the patched machines.

Life is the block that the policies take, and No_life says why there is none.
"""

from pmxl.core.advice.verdict import FEWEST_FAILURES
from pmxl.workbooks.kit.canvas import unless
from pmxl.workbooks.kit.charts import Axis, Chart, Series
from pmxl.workbooks.kit.inputs import NOT_NEGATIVE, Field, one_of
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import TEXT
from pmxl.workbooks.kit.tables import Column
from pmxl.workbooks.kit.units import length_of, other_unit_in
from pmxl.workbooks.kit.words import UNITS, age, figure, first_of, live, only_if, reason
from pmxl.workbooks.templates.record_parts.events import CAPACITY, event_field, fault_in, write_events
from pmxl.workbooks.templates.which_policy.questions import PATCHED, WARNED

FITTED, TRENDED = 'Records="Lives"', 'Records="Patches"'
_ROWS, _REPORT_ROWS = 16, 80
"""Room for any result of LIFE_FIT or PM_TREND, and for that of WEIBULL_REPORT."""
_PLOTTED = 200


def write_life(lives_sheet: Sheet, patches_sheet: Sheet, workings: Sheet) -> None:
    lives, patches = _write_lives(lives_sheet), _write_patches(patches_sheet)
    lists = (only_if(f"COUNTA({area.body})>0", area.sheet) for area in (patches, lives))
    workings.step("The records in use", only_if(PATCHED, *lists), name="Records")
    workings.heading("The fit of the lives, or the trend of the patched machines")
    workings.step("Statuses given", f"=COUNTA({lives.body.columns(1, lives.width)})", name="Statuses")
    fit = _write_fit(workings, "Lives_fit", "LIFE_FIT", lives, _ROWS)
    _write_fit(workings, "Lives_report", "WEIBULL_REPORT", lives, _REPORT_ROWS)
    formula = f'=IF({TRENDED},PM_PAD(PM_TREND(Patches),{_ROWS},2),"")'
    trend = workings.array(formula, size=(_ROWS, 2), name="Trend_fit")
    unread = [
        fault_in(workings, lives.sheet, fit, "data"),
        fault_in(workings, patches.sheet, trend, "events"),
    ]
    _write_faults(workings, lives, unread)
    _write_in_use(workings, lives)
    patches_sheet.gap()
    patches_sheet.charts(_trend_chart(workings))


def _write_lives(sheet: Sheet) -> Ref:
    statuses = one_of("Failure", "Preventive", "Running", "Suspension", strict=False)
    fields = [
        Field(f"Time ({UNITS})", NOT_NEGATIVE),
        Field("Status", statuses, TEXT),
        Field(f"Last good ({UNITS})", NOT_NEGATIVE),
    ]
    lives = sheet.input_list("Lives", fields, [], capacity=CAPACITY)
    sheet.print_first(40, lives.body)
    sheet.goto("F5")
    for text in (
        "One row for each part fitted, with its age. Paste values only.",
        "Failure: it failed at that age, or a test then found it failed.",
        "Preventive or Suspension: it was removed before it failed.",
        "Running: it is in service now.",
        "Keep the parts that did not fail, or the life looks too short.",
        "Last good, for a failure that a test found: its age at the test",
        "before, or 0 if there was none.",
    ):
        sheet.note(text)
    return lives


def _write_patches(sheet: Sheet) -> Ref:
    notes = (
        "Installed: the machine was new, or overhauled to as new.",
        "Failure: it failed, and was patched.",
        "End of record: give one for each machine.",
    )
    return write_events(sheet, "Patches", [event_field("Installed", "Failure", "End of record")], [], notes)


def _write_fit(sheet: Sheet, name: str, function: str, lives: Ref, rows: int) -> Ref:
    """Ages with no status are given alone, as an empty Status column is refused."""
    bare, whole = (f"PM_PAD({function}({data}),{rows},2)" for data in (lives.column(0), lives))
    fit = sheet.array(f'=IF({FITTED},IF(Statuses=0,{bare},{whole}),"")', size=(rows, 2), name=name)
    sheet.gap()
    return fit


def _picked(fit: str, label: str) -> str:
    return f'PM_GET({fit},"{label}")'


def _write_faults(sheet: Sheet, lives: Ref, unread: list[tuple[str, str]]) -> None:
    counts = [_picked(fit, "Failures") for fit in ("Lives_fit", "Trend_fit")]
    seen = f'=IF({FITTED},{counts[0]},IF({TRENDED},{counts[1]},""))'
    sheet.step("Failures in the records", seen, name="Failures_seen")
    unit = sheet.step(
        "The unit of the trend", f"=IF({TRENDED},{_picked('Trend_fit', 'Time unit')},Time_unit)"
    )
    sheet.step(
        "Its length in the time unit", f'=IFERROR({length_of(str(unit))},"")', name="Trend_unit_length"
    )
    retyped, remedy = other_unit_in(lives.cell(0))
    faults = first_of(
        reason("Unanswered"),
        (f"AND({FITTED},{retyped})", remedy),
        *unread,
        (
            "ISTEXT(Trend_unit_length)",
            f"Patches is in {live(unit)}, but the time unit is {UNITS}. Give each row's age there.",
        ),
        (
            f"AND(ISNUMBER(Failures_seen),Failures_seen<{FEWEST_FAILURES})",
            f"Too few failures on {live('Records')}: {live('Failures_seen')}, and a fit needs "
            f"{FEWEST_FAILURES}. Record more, or clear that sheet and estimate the life.",
        ),
    )
    sheet.step("What is wrong with the records", faults, name="No_fit")


def _write_in_use(sheet: Sheet, lives: Ref) -> None:
    def step(label: str, name: str, fitted: str, trended: str, estimated: str) -> None:
        formula = f"=IF({FITTED},{fitted},IF({TRENDED},{trended},{estimated}))"
        sheet.step(label, unless("No_fit", formula), name=name)

    def both(label: str) -> tuple[str, str]:
        return _picked("Lives_report", label), _picked("Trend_fit", label)

    to_mean = "EXP(GAMMALN(1+1/Shape))"
    step("Weibull shape", "Shape", *both("Shape"), "Wear_shape")
    step("The least of its 90% range", "Shape_low", *both("Shape low"), '""')
    step("The most", "Shape_high", *both("Shape high"), '""')
    scale = f"{_picked('Trend_fit', 'Scale')}*Trend_unit_length"
    step("Mean life", "Mean_life", _picked("Lives_fit", "Mean life"), f"{scale}*{to_mean}", "Life_estimate")
    step(
        "Kind of life", "Life_kind", _picked("Lives_fit", "Distribution"), _picked("Trend_fit", "Trend"), '""'
    )
    step(
        "The fit's cautions",
        "Fit_cautions",
        _picked("Lives_fit", "Cautions"),
        _picked("Trend_fit", "Cautions"),
        '""',
    )
    last = 'MAX(PM_GET(PM_TREND_POINTS(Patches),"Age"))*Trend_unit_length'
    step("The oldest age seen", "Oldest", f"MAX({lives.body.column(0)})", last, '""')
    too_long = (
        f"AND({WARNED},SUM(Warning_time)>=SUM(Mean_life))",
        f"The warning is part of the life, so it must be shorter than {age('Mean_life')}.",
    )
    sheet.step("Why there is no life", first_of(reason("No_fit"), too_long), name="No_life")
    sheet.heading("The Weibull lives to a failure and to a defect, and the life in use")
    with sheet.unless("No_life"):
        for name, mean in (("To_failure", "Mean_life"), ("To_defect", "(Mean_life-SUM(Warning_time))")):
            values = ["=Shape", f'=IFERROR({mean}/{to_mean},"")']
            sheet.table([Column("Item", ["Shape", "Scale"], role="label"), Column(name, values)], name=name)
        sheet.gap()
        sheet.array(f"=IF({FITTED},Lives_fit,PM_PAD(To_failure,{_ROWS},2))", size=(_ROWS, 2), name="Life")
    spread = f"Weibull shape {figure('Shape')} (90% range {figure('Shape_low')} to {figure('Shape_high')})"
    seen = f"From {live('Failures_seen')} failures on {live('Records')}:"
    basis = first_of(
        ('No_life<>""', ""),
        (FITTED, f"{seen} a mean life of {age('Mean_life')}. Best fit: {live('Life_kind')}. {spread}."),
        (TRENDED, f"{seen} {spread}. {live('Life_kind')}"),
        otherwise="The life is your estimate. Try other answers for it, and see whether the policy changes.",
    )
    sheet.step("Where the life comes from", basis, name="Basis")


def _trend_chart(sheet: Sheet) -> Chart:
    """Every machine starts with no failures, so the chart has a point even while the list is empty."""
    sheet.heading("The chart on Patches")
    size = CAPACITY + 1, 4
    formula = f'=IF(AND({TRENDED},No_fit=""),PM_PAD(PM_TREND_POINTS(Patches),{size[0]},{size[1]}),"")'
    every = sheet.array(formula, size=size, headed=True).body
    count = sheet.step("Points of the trend", f"=COUNT({every.column(0)})")
    sheet.gap()
    rows = [f"=ROUNDUP({step}*{count}/{_PLOTTED},0)" for step in range(_PLOTTED + 1)]
    columns = [
        Column(header, [f"=IF([Row]=0,0,INDEX({every.column(index)},[Row]){unit})"] * len(rows))
        for index, (header, unit) in enumerate((("Age", "*Trend_unit_length"), ("Seen", ""), ("Fitted", "")))
    ]
    points = sheet.table([Column("Row", rows), *columns])
    series = [
        Series("Seen", points["Age"], points["Seen"], "points"),
        Series("Fitted", points["Age"], points["Fitted"]),
    ]
    title = "Failures against age" + only_if(f"{count}=0", " (not in use)")
    axes = Axis(f"Age ({UNITS})", low=0), Axis("Failures of one machine so far", low=0)
    return Chart(title, *axes, series, width=390, height=300)
