"""Each policy that the answers allow, at its best interval, and the name Problem."""

from pmxl.core.policies.outcome import AGE, BLOCK, NO_PM, OVERHAUL
from pmxl.notation.cells import RUN_TO_FAILURE
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet, Table
from pmxl.workbooks.kit.style import TEXT
from pmxl.workbooks.kit.tables import Column
from pmxl.workbooks.kit.words import UNIT, first_of, is_message, message, only_if, reason, reworded
from pmxl.workbooks.templates.which_policy.questions import (
    FIXED_WARNING,
    HIDDEN,
    PATCHED,
    PRICED,
    RENEWED,
    WARNED,
)

NOTHING, MAIN, ON_DATES, LOOKING = range(4)
"""The rows of the policies. The main one is PM by age, an overhaul or a test, by the kind of part."""
_IN_OUR_WORDS = {
    "inputs, ": "",
    "costs, ": "",
    "Allowed unavailability": "the share of time it may be failed",
    "Detection chance": "the chance of finding it",
}


def tested(interval: object = '""') -> str:
    return f"PM_FAILURE_FINDING(Life,Test_inputs,{interval})"


def inspected(interval: object = '""') -> str:
    fixed, varying = (
        f"PM_INSPECTION(To_defect,{warning},Costs,{interval})" for warning in ("Warning_time", "Warning_life")
    )
    return f"IF({FIXED_WARNING},{fixed},{varying})"


def write_policies(sheet: Sheet) -> Table:
    """Return the columns Policy, which is blank if it does not apply, Interval, Cost and Order."""
    _write_arguments(sheet)
    sheet.heading("PM_POLICIES, PM_INSPECTION and PM_FAILURE_FINDING")
    results = []
    with sheet.unless("No_life"):
        for name, applies, formula, size in (
            ("Compared", f"NOT({HIDDEN})", "PM_POLICIES(Life,Costs)", (4, 6)),
            ("Inspected", WARNED, inspected(), (7, 2)),
            ("Tested", HIDDEN, tested(), (5, 2)),
        ):
            padded = f'=IF({applies},PM_PAD({formula},{size[0]},{size[1]}),"")'
            results.append(sheet.array(padded, size=size, name=name))
            sheet.gap()
    _write_problem(sheet, [result.cell(0) for result in results])

    def column(label: str, index: int, untested: str) -> list[str]:
        def of(policy: str) -> str:
            return f'INDEX(Compared,MATCH("{policy}",{results[0].column(0)}&"",0),{index})'

        return [
            f"=IF({HIDDEN},{untested},{of(NO_PM)})",
            f'=IF({HIDDEN},PM_GET(Tested,"{label}"),IF({PATCHED},{of(OVERHAUL)},{of(AGE)}))',
            f'=IF({RENEWED},{of(BLOCK)},"")',
            f'=IF({WARNED},PM_GET(Inspected,"{label}"),"")',
        ]

    names = [
        only_if(HIDDEN, "Never test", RUN_TO_FAILURE),
        only_if(HIDDEN, "Test", only_if(PATCHED, "Overhaul", "Replace by age")),
        only_if(RENEWED, "Replace on dates"),
        only_if(WARNED, "Inspect"),
    ]
    # Those that pay come first, by cost. Doing nothing is next, and a tie goes to the row above.
    order = [
        f'=IF([Policy]="","",IF(ISNUMBER([Interval]),[Cost]*(1+{row}E-9),{row + 1}E+300))' for row in range(4)
    ]
    with sheet.unless("Problem"):
        return sheet.table(
            [
                Column("Policy", names, TEXT),
                Column("Interval", column("Interval", 2, f'"{RUN_TO_FAILURE}"')),
                Column("Cost", column("Cost rate", 3, "Failed_rate")),
                Column("Order", order),
            ]
        )


def _write_arguments(sheet: Sheet) -> None:
    sheet.step(
        "Cost of being failed", f'=IFERROR(IF({PRICED},Loss/Time_between_demands,""),"")', name="Failed_rate"
    )
    shared = {
        "Time unit": '=Time_unit&""',
        "Detection chance": f"=IF(AND(ISNUMBER(Detection),OR({HIDDEN},{WARNED})),Detection,1)",
    }
    blocks = {
        "Costs": shared
        | {
            "Failure cost": "=Failure_cost",
            "PM cost": "=PM_cost",
            "Inspection cost": f'=IF({WARNED},Look_cost,"")',
            "Repair": '=Repair&""',
        },
        "Test_inputs": shared
        | {
            "Test cost": "=Look_cost",
            "Repair cost": "=Failure_cost",
            f"Cost per {UNIT} failed": "=Failed_rate",
            "Allowed unavailability": '=IF(LEN(Allowed)>0,Allowed,"")',
        },
        "Warning_life": {
            "Shape": "=Warning_shape",
            "Scale": "=SUM(Warning_time)/EXP(GAMMALN(1+1/Warning_shape))",
        },
    }
    sheet.heading("The answers, as the functions take them")
    for name, items in blocks.items():
        sheet.table(
            [Column("Item", list(items), role="label"), Column(name, list(items.values()))], name=name
        )


def _write_problem(sheet: Sheet, firsts: list[Ref]) -> None:
    cases = []
    for first in firsts:
        worded = reworded(f"PM_PAD({first},1,1)", _IN_OUR_WORDS)
        cases.append((is_message(first), f"Check your answers, {message(worded)}"))
    sheet.step("What is wrong", first_of(reason("No_life"), *cases), name="Problem")
