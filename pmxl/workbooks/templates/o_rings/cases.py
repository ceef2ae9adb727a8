"""Tables 5, 7 and 8."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from pmxl.papers import o_rings as paper
from pmxl.workbooks.kit.canvas import AS_PRINTED, unless
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet, Table
from pmxl.workbooks.kit.style import ONE_DECIMAL, THREE_DECIMALS, TWO_DECIMALS, WHOLE
from pmxl.workbooks.kit.tables import Column, as_printed, compared
from pmxl.workbooks.kit.words import MONEY, RATE, UNITS, live
from pmxl.workbooks.templates.interval_parts.curves import or_no_fit
from pmxl.workbooks.templates.interval_parts.lines import line, see
from pmxl.workbooks.templates.interval_parts.lives import LIFE_NUMBERS
from pmxl.workbooks.templates.o_rings.case_data import in_use

_ONLY_PRINTED = "B-5"
"""The paper gives this case's life, and not its data."""


def _cases(
    sheet: Sheet,
    printed: Mapping[str, Sequence[float]],
    fits: Mapping[str, Ref],
    words: Sequence[str],
    name: str,
) -> Table:
    """Write each case's fit and interval. As in the paper, only case A computes from rounded parameters."""
    shapes, scales, intervals = zip(*printed.values(), strict=True)
    why = {row: see(2) for row, case in enumerate(printed) if case == _ONLY_PRINTED}

    def shown(case: str, formula: str) -> str:
        if case == _ONLY_PRINTED:
            return f'=IF({AS_PRINTED},{formula[1:]},"")'
        return unless("Unfit_B" if case.startswith("B") else "Unfit_A", formula)

    def fitted(index: int) -> list[str]:
        cells = {case: or_no_fit(fits[case].cell(0, index)) for case in printed}
        return [shown(case, '="no data"' if case == _ONLY_PRINTED else cell) for case, cell in cells.items()]

    def solved(function: str, *more: str) -> list[str]:
        lives = {case: "Life_A" if case == "A" else str(fits[case]) for case in printed}
        return [
            shown(case, f'=IF(COUNT({life})>1,{function}({",".join((life, "Costs", *more))}),"")')
            for case, life in lives.items()
        ]

    theirs = [unless("No_income", formula) for formula in solved("PM_TAU", "Transitions")]
    with sheet.unless(""):
        return sheet.table(
            [
                Column(
                    "Case",
                    [as_printed(case) if case == _ONLY_PRINTED else case for case in printed],
                    role="label",
                ),
                Column("Data", words, role="label"),
                *compared("Shape", shapes, fitted(0), TWO_DECIMALS, within=0.01, reasons=why),
                *compared(f"Scale ({UNITS})", scales, fitted(1), WHOLE, within=1, reasons={0: see(1)} | why),
                *compared(
                    f"Paper's interval ({UNITS})", intervals, theirs, WHOLE, within=1, reasons=why, name=name
                ),
                Column(f"Best in calendar time ({UNITS})", solved("PM_TAU_RATE"), WHOLE),
            ]
        )


def write_table_5(sheet: Sheet, fits: Mapping[str, Ref]) -> None:
    sheet.heading("Table 5. Case B: a fit that rests on few failures")
    words = [
        in_use("A"),
        in_use("B"),
        "B's failures alone",
        "B, with the first life that reached the PM as a failure",
        "The same, with the middle one",
        "The same, with the last one",
        as_printed("Not given"),
        "The same, with the last but one",
    ]
    _cases(sheet, paper.CASES_B, fits, words, "Table_5")
    sheet.note(
        as_printed("The paper does not describe cases B-4 to B-6; the data shown give its figures. ")
        + "As in the paper, case A's interval comes from the life in use, the others' from their own fit."
    )


def write_table_7(sheet: Sheet, fits: Mapping[str, Ref]) -> Table:
    sheet.heading("Table 7. Case A, cut off as if there had been a PM")
    words = [
        in_use("A"),
        "A's failures as on Cut off, with A's suspensions",
        "The same, without A's suspensions",
        "Only the failures before that cutoff",
        "A's failures, cut off at case D's cutoff",
    ]
    table = _cases(sheet, paper.CASES_C, fits, words, "Table_7")
    sheet.note(
        as_printed("The paper's table swaps rows C-2 and C-3. Here they follow its text and its Table 8.")
    )
    return table


def write_table_8(sheet: Sheet, workings: Sheet, cases: Table) -> None:
    workings.heading("Table 8: on the paper's inputs, rounded as in the paper")
    header = ["Shape", "Scale", "Interval", "Return", "Stay running", "Long-run rate"]
    labels = line(workings, "Case", header, role="header").columns(3, 6)
    intervals, results = [], []
    for row, case in enumerate(paper.ECONOMICS):
        pairs = [(cases[f"{key} printed"].cell(row), cases[key].cell(row)) for key in header[:2]]
        life = [
            f"=IF({AS_PRINTED},{theirs},{ours})" if row else f"=INDEX(Life_A,{n})"
            for n, (theirs, ours) in enumerate(pairs, 1)
        ]
        best = cases["Paper's interval"].cell(row)
        interval = f"=IF(AND({AS_PRINTED},ISNUMBER({best})),ROUND({best},0),{best})"
        given = line(workings, case, [*life, interval], LIFE_NUMBERS)
        intervals.append(given.cell(0, 2))
        results.append(replace(labels, top=given.top))
        model = f"PM_MODEL({given.columns(0, 2)},Costs,Transitions,0,{intervals[-1]})"
        workings.put(
            results[-1].address(), f'=IF({intervals[-1]}="","",PM_GET({model},{labels}))', THREE_DECIMALS
        )

    sheet.heading(f"Table 8. What each case of Table 7 earns over {live('Transitions')} transitions")
    earned, running, hourly = zip(*paper.ECONOMICS.values(), strict=True)

    ours = [[f"={result.cell(0, index)}" for result in results] for index in range(3)]
    sheet.table(
        [
            Column("Case", list(paper.ECONOMICS), role="label"),
            Column("Data", [f"={cell}" for cell in cases["Data"].cells()], role="label"),
            *compared(
                f"Return ({MONEY})",
                earned,
                ours[0],
                TWO_DECIMALS,
                within=0.01,
                reasons={0: see(3)},
                name="Table_8",
            ),
            *compared(f"Mean running time ({UNITS})", running, ours[1], ONE_DECIMAL, within=0.1),
            *compared(f"Rate ({RATE})", hourly, ours[2], THREE_DECIMALS, within=0.001, reasons=see(4)),
            Column(
                f"Rate on life A ({RATE})",
                [f'=IF({interval}="","",PM_RATE({interval},Life_A,Costs))' for interval in intervals],
                THREE_DECIMALS,
            ),
        ]
    )
    sheet.note(
        "The paper values each case by its own fit. The last column values every interval by case A's life, "
        "which is the best known, so only that column compares the intervals."
    )
    sheet.gap()
