"""Figures 3 to 7 of the gearbox paper, and the values that its text reads from them."""

from collections.abc import Sequence
from itertools import product

from pmxl.papers import gearbox as paper
from pmxl.workbooks.kit.canvas import AS_PRINTED
from pmxl.workbooks.kit.charts import Axis, Chart, Series
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import TEXT, THREE_DECIMALS, TWO_DECIMALS
from pmxl.workbooks.kit.tables import Column, as_printed, compared
from pmxl.workbooks.templates.gearbox.workings import OWN, Example, write_cases, write_curve

_CHANCES = [percent / 100 for percent in range(50, 101, 2)]
_CHANCE = "PM success probability"
_WIDTH = 560


def add_imperfect_pm(sheet: Sheet, workings: Sheet, example: Example) -> None:
    workings.heading(f"Figures 3 and 4: {example.name}")
    results = {
        "Extra cost": "=CBM_IMPERFECT({})",
        "Best threshold": "=CBM_THRESHOLD({})",
        "As plotted": '=IF([Best threshold]="Run to failure",[Visit interval],[Best threshold])',
    }
    cases = write_cases(workings, example, {_CHANCE: _CHANCES}, results)
    chance = Axis("Chance that a PM cures a defect", "0%", low=0.5, high=1, step=0.1)
    figures = (
        ("Figure 3. Extra cost of imperfect PM", Axis("Over the cost with perfect PM", "0%"), "Extra cost"),
        ("Figure 4. Best threshold", example.threshold_axis, "As plotted"),
    )
    sheet.charts(
        *(
            Chart(title, chance, up, [Series(key, cases[_CHANCE], cases[key])], width=_WIDTH, height=280)
            for title, up, key in figures
        )
    )
    sheet.note(
        "Figure 3 shows the most that better training or tools could save. In Figure 4 a threshold equal to "
        "the visit interval means that no chance opportunity is taken, or that no PM pays at all."
    )
    sheet.heading("Best threshold when PM always works")
    index = list(paper.PERFECT_PM_THRESHOLDS).index(example.name)
    threshold = compared(
        f"Threshold ({example.units})",
        [paper.PERFECT_PM_THRESHOLDS[example.name]],
        [f"={cases['Best threshold'].cell(-1)}"],
        THREE_DECIMALS,
        within=0.005,
        reasons=paper.WHY_PERFECT[index],
        name=example.item("perfect threshold"),
        span=3,
    )
    sheet.table([Column("Example", [_called(example)], TEXT), *threshold])


def add_deferral(sheet: Sheet, workings: Sheet, examples: Sequence[Example]) -> None:
    """The examples share their units."""
    charts = []
    for example in examples:
        title = f"Figure {5 + list(paper.EXAMPLES).index(example.name)}. {_called(example)}"
        workings.heading(title)
        curve = write_curve(workings, example, {"Fixed calendar": "FALSE", "Deferral": "TRUE"})
        series = [
            Series("Fixed calendar", curve["Threshold"], curve["Fixed calendar"]),
            Series("Deferral", curve["Threshold"], curve["Deferral"], "points"),
        ]
        charts.append(
            Chart(
                title,
                example.threshold_axis,
                example.cost_axis,
                series,
                width=2 * _WIDTH // len(examples),
                height=280,
            )
        )
    sheet.charts(*charts)
    sheet.note(
        "With deferral, each successful repair restarts the time to the next visit. Every curve has PM at "
        "all visits, as in the paper."
    )
    sheet.heading("The best threshold, and its cost")
    rows = list(product(examples, (False, True)))
    thresholds, costs = zip(
        *((paper.DEFERRED if defer else paper.FIXED_CALENDAR)[each.name] for each, defer in rows), strict=True
    )
    why = [paper.WHY_SECTION_6_3[each.name, defer] for each, defer in rows]
    reasons = [dict(enumerate(part)) for part in zip(*why, strict=True)]
    flags = [(each.block, str(defer).upper()) for each, defer in rows]
    at_printed = [
        f'=IF({AS_PRINTED},CBM_COST({block},"both",{threshold},{defer}),CBM_COST({block},"optimal",0,{defer}))'
        for (block, defer), threshold in zip(flags, thresholds, strict=True)
    ]
    first = examples[0]
    sheet.table(
        [
            Column("Example", [_called(each) for each, _ in rows], TEXT),
            Column("Visits", ["Deferral" if defer else "Fixed calendar" for _, defer in rows], TEXT),
            *compared(
                f"Threshold ({first.units})",
                thresholds,
                [f"=CBM_THRESHOLD({block},{defer})" for block, defer in flags],
                THREE_DECIMALS,
                within=0.001,
                reasons=reasons[0],
            ),
            *compared(
                f"Cost ({first.cost_rate})",
                costs,
                at_printed,
                TWO_DECIMALS,
                within=0.01,
                reasons=reasons[1],
                name=first.item("deferral costs"),
            ),
        ]
    )
    sheet.note(as_printed("To compare with the paper, each cost is that of the printed threshold."))


def _called(example: Example) -> str:
    return as_printed(example.name, "Your unit") if example is OWN else example.name
