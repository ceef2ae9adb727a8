"""The data and fit of each of the paper's cases, with Table 6."""

from pmxl.papers import o_rings as paper
from pmxl.workbooks.kit.inputs import Input
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet, Table
from pmxl.workbooks.kit.style import TEXT, WHOLE
from pmxl.workbooks.kit.syntax import one_digit
from pmxl.workbooks.kit.tables import Column, as_printed, compared
from pmxl.workbooks.kit.words import UNITS, only_if
from pmxl.workbooks.templates.interval_parts.curves import ranked
from pmxl.workbooks.templates.interval_parts.lines import line
from pmxl.workbooks.templates.interval_parts.lives import CAPACITY, LIFE_NUMBERS

CUTOFF_STEP = 100
"""The paper's. For another life it is a 25th of the age by which 99% have failed."""


def in_use(scenario: str) -> str:
    return f"Scenario {scenario}" + only_if(f'Unfit_{scenario}<>""', " (not in use)")


def write_cut_off(sheet: Sheet) -> Table:
    step = f'=IFERROR({one_digit("WEIBULL_LIFE(0.99,Fitted_life_A)/25")},"")'
    sheet.step("Step of the cutoffs", step, name="Cutoff_step")
    for label, name, printed in (
        ("cases C", "Cutoff_C", paper.CUTOFF_C),
        ("case D", "Cutoff_D", paper.CUTOFF_D),
    ):
        follows = f"{printed // CUTOFF_STEP}*Cutoff_step"
        sheet.input(Input(f"Cutoff, {label}", None, UNITS, name=name, follows=follows))
    sheet.gap()
    counts_at = sheet.row
    sheet.gap(5)
    table = sheet.table(
        [
            Column(f"Age at failure ({UNITS})", ranked("Failures_A", "Time", CAPACITY), WHOLE, key="Age"),
            Column(
                "Time", "=IF(ISNUMBER([Age]),IF([Age]>Cutoff_C_in_use,Cutoff_C_in_use,[Age]),[Age])", WHOLE
            ),
            Column(
                "Status", '=IF(ISNUMBER([Age]),IF([Age]>Cutoff_C_in_use,"Suspension","Failure"),"")', TEXT
            ),
            Column("Failures only", '=IF([Status]="Failure",[Age],"")', WHOLE),
        ],
        rows=CAPACITY,
    )
    sheet.print_first(len(paper.FAILURES_A), table.body)
    sheet.row = counts_at
    counts = [f'=COUNTIF({table["Status"]},"{status}")' for status in ("Failure", "Suspension")]
    sheet.table(
        [
            Column("", ["Failures", "Suspensions"], role="label", key="Kind"),
            *compared("Count", paper.CENSORED_COUNTS, counts),
        ]
    )
    sheet.note(as_printed(f"The printed counts are those of the paper's text. {paper.WHY_SURPLUS_LIVES}"))
    return table


def _late_failures(workings: Sheet, lists: Sheet) -> tuple[dict[str, str], Ref]:
    """Return the data of the cases that count one life at the PM as a failure, and how many reached it."""
    rows = CAPACITY + 1
    lists.row = 3
    recorded = lists.table(
        [
            Column("Row", list(range(1, rows + 1)), group="Scenario B, in order"),
            *(
                Column(kind, ranked(f"{kind}_B", "Time", rows), WHOLE, group="Scenario B, in order")
                for kind in ("Failures", "Suspensions")
            ),
        ]
    )
    row, failures, suspensions = recorded.columns.values()
    workings.heading("Scenario B with one late failure")
    earlier = workings.result("Suspensions before the PM", f"=SUMPRODUCT(1*({suspensions}<Today_in_use))")
    completed = workings.result("Suspensions at the PM", f"=COUNTIF({suspensions},Today_in_use)")
    places = {"B-2": "1", "B-3": f"INT(({completed}+1)/2)", "B-4": f"{completed}", "B-6": f"{completed}-1"}
    group = "With one late failure: the failures, then each case's suspensions"
    columns = [
        Column("Failures", f"=IF({row}=COUNT({failures})+1,Today_in_use,{failures})", WHOLE, group=group)
    ]
    for case, place in places.items():
        rank = workings.result(f"Its place in case {case}", f"={place}", "among those at the PM")
        # A failure ranks before suspensions of its age, so those that precede it are made a little younger.
        younger = f"IF(({row}>{earlier})*({row}<{earlier}+{rank}),SUM(Today_in_use)*0.999999,{suspensions})"
        columns.append(Column(case, f'=IF({row}={earlier}+{rank},"",{younger})', WHOLE, group=group))
    lists.row, lists.column = 3, lists.column + 3
    late = lists.table(columns, rows=rows)
    lists.page.frozen_rows = 5
    return {case: f"{late['Failures']},{late[case]}" for case in places}, completed


def write_case_fits(workings: Sheet, lists: Sheet, cut: Table) -> dict[str, Ref]:
    """Return the shape and scale of each case."""
    late, completed = _late_failures(workings, lists)
    censored = Ref(cut.body.sheet, cut.body.top, cut["Time"].left, CAPACITY, 2).with_header
    formulas = {
        "A": "=Plain_fit_A",
        "B": "=Plain_fit_B",
        "B-1": "=WEIBULL_MRR(Failures_B)",
        **{case: f'=IF({completed}<2,"no data",WEIBULL_MRR({data}))' for case, data in late.items()},
        "B-5": (*paper.CASES_B["B-5"][:2], 0),
        "C-1": f"=WEIBULL_MRR({censored},Suspensions_A)",
        "C-2": f"=WEIBULL_MRR({censored})",
        "C-3": f"=WEIBULL_MRR({cut['Failures only']})",
    }
    workings.heading("The cases' lives. That of B-5 is the printed one")
    header = line(workings, "Case", ["Shape", "Scale", "Location"], role="header").columns(0, 2)
    fits = {
        case: line(workings, case, formulas[case], LIFE_NUMBERS, width=3).columns(0, 2)
        for case in sorted(formulas)
    }
    study = f"=PM_GET(PM_CENSOR_STUDY(Failures_A,Costs,Cutoff_D_in_use),{header})"
    return fits | {"D-2": line(workings, "D-2", study, LIFE_NUMBERS[:2], width=2)}
