"""Table 2 of the gearbox paper, with the printed table below ours."""

from dataclasses import replace
from itertools import chain, product

from pmxl.papers import gearbox as paper
from pmxl.workbooks.kit.inputs import NOT_NEGATIVE, POSITIVE, Field
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import TWO_DECIMALS, WHOLE
from pmxl.workbooks.kit.tables import Column, as_printed, verdict
from pmxl.workbooks.kit.words import MONEY, RATE, UNIT, UNITS, age
from pmxl.workbooks.templates.gearbox.workings import OWN, write_cases

_HEADERS = ("Chances only", "Visits only", "Best", "As if\nperfect")
_VARIED = (
    (
        "Opportunistic PM cost",
        Field(f"PM at an opportunity ({MONEY})", POSITIVE, WHOLE),
        "Opportunistic_costs",
    ),
    ("Opportunity rate", Field(f"Opportunities per {UNIT}", NOT_NEGATIVE, TWO_DECIMALS), "Opportunity_rates"),
    ("Visit interval", Field(f"Visit interval ({UNITS})", POSITIVE, TWO_DECIMALS), "Visit_intervals"),
)


def add_cost_table(sheet: Sheet, workings: Sheet) -> None:
    levels = _levels(sheet)
    workings.heading("Table 2")
    columns = zip(*product(*([f"={cell}" for cell in level] for level in levels)), strict=True)
    varied = {label: column for (label, _, _), column in zip(_VARIED, columns, strict=True)}
    results = {
        header: f'=CBM_COST({{}},"{policy}")' for header, policy in zip(_HEADERS, paper.POLICIES, strict=True)
    }
    cases = write_cases(workings, OWN, varied, results)

    sheet.heading(f"Long-run cost ({RATE}), with visits on a fixed calendar")
    pairs, intervals = list(product(*levels[:2])), levels[2]
    leading = [
        Column(field.header, [f"={pair[index]}" for pair in pairs], field.number)
        for index, (_, field, _) in enumerate(_VARIED[:2])
    ]
    costs = [
        Column(
            _HEADERS,
            [
                [f"={cases[header].cell(len(intervals) * row + index)}" for header in _HEADERS]
                for row in range(len(pairs))
            ],
            WHOLE,
            key=f"Interval {index}",
            group=f"A visit every {age(interval)}",
        )
        for index, interval in enumerate(intervals)
    ]
    ours = sheet.table([*leading, *costs], name="Table_2_costs").body
    sheet.note(
        '"As if perfect" is the policy that would be best if PM always worked, costed at the true chance.'
    )
    sheet.heading(as_printed("As printed. A row agrees if all twelve figures are within 1 of ours"))
    area = replace(ours, top=sheet.row, width=ours.width + 1)
    sheet.page.padded.append(area)
    for row, (pair, printed) in enumerate(paper.TABLE_2.items()):
        *cells, last = area.row(row).cells()
        for cell, figure in zip(cells, [*pair, *chain.from_iterable(printed)], strict=True):
            sheet.put(cell.address(), figure, TWO_DECIMALS if cell is cells[1] else WHOLE, role="printed")
        mine, theirs = (each.row(row).columns(2, ours.width) for each in (ours, area))
        sheet.put(
            last.address(), verdict(f"SUMPRODUCT(1*(ABS({mine}-{theirs})<=1))={mine.width}"), role="verdict"
        )


def _levels(sheet: Sheet) -> list[list[Ref]]:
    """Write the values that the table varies, which are the paper's multiples of the inputs."""
    sheet.heading("Values to try")
    costs, rates = (list(dict.fromkeys(key[part] for key in paper.TABLE_2)) for part in (0, 1))
    levels = []
    for (label, field, name), values in zip(_VARIED, (costs, rates, paper.VISIT_INTERVALS), strict=True):
        shipped = paper.WIND[paper.LABELS.index(label)]
        follows = [f"{value / shipped:g}*{OWN.item(label)}" for value in values]
        levels.append(sheet.following_grid(name, field, follows, across=True).cells())
    return levels
