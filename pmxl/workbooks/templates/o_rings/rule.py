"""The decision rule, and Figures 4 and 5."""

from pmxl.papers import o_rings as paper
from pmxl.workbooks.kit.banners import NOT_IN_USE
from pmxl.workbooks.kit.canvas import unless
from pmxl.workbooks.kit.charts import Axis, Chart, Series
from pmxl.workbooks.kit.inputs import Field
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet, Table
from pmxl.workbooks.kit.style import TEXT, TWO_DECIMALS, WHOLE
from pmxl.workbooks.kit.tables import Column, compared
from pmxl.workbooks.kit.words import UNITS, first_of, is_message, only_if, reason
from pmxl.workbooks.templates.interval_parts.lines import line
from pmxl.workbooks.templates.interval_parts.lives import CAPACITY
from pmxl.workbooks.templates.o_rings.case_data import CUTOFF_STEP

_CUTOFFS = range(400, 2600, CUTOFF_STEP)
_HAS_A = 'Unfit_A=""'
_STUDIED = ("Failures", "Shape", "Scale", "Interval", "Ratio", "Rule", "Note")
HEURISTIC = (
    "The rule is a heuristic that the paper draws from this one data set. Nothing shows that it holds for "
    "other lives or costs. PM_ADVICE is better founded, and says how sure it is."
)


def write_rule(sheet: Sheet, workings: Sheet, lists: Sheet) -> None:
    no_pm = (
        "ISTEXT(Today_in_use)",
        f"{NOT_IN_USE}: the rule needs the PM interval of today. Type it on Answer.",
    )
    sheet.step("Why the rule is not used", first_of(reason("No_paper_B"), no_pm), name="No_rule")
    sheet.step("Why there is no study", first_of(reason("Unfit"), reason("No_income")), name="No_study")
    sheet.heading("The rule, for scenario B")
    sheet.result("Interval today", "=Today_in_use", UNITS, WHOLE)
    sheet.result("Computed", "=Paper_interval_B", f"{UNITS}, the paper's interval", WHOLE)
    sheet.result("The rule says", "=PM_CENSORED_RULE(Paper_interval_B,Today_in_use)", name="Rule", key=True)
    sheet.result(
        "Best interval",
        "=Best_interval_B",
        f"{UNITS}. Where the rule points the other way, follow Answer",
        WHOLE,
    )
    sheet.note(
        "Shorten if the computed interval is more than 30% below the one in use. Keep it if 20% to 30% "
        "below. Otherwise lengthen. The further it is from 25% below, the larger the change."
    )
    sheet.note(HEURISTIC)
    charts_at = sheet.row
    sheet.gap(15)

    with sheet.unless("No_study"):
        cutoffs, table = _write_study(sheet, workings, _studied_lives(lists))
    sheet.goto(f"B{charts_at + 1}")
    sheet.charts(*_rule_charts(workings, cutoffs, table))


def _studied_lives(lists: Sheet) -> Ref:
    """Return scenario A's failures, as in the paper, or with no scenario A all of B's lives."""
    lists.row, lists.column = 3, lists.column + 6
    failures = lists.step("Failures in the study", f"=IF({_HAS_A},Failures_seen_A,Failures_seen_B)")
    of_b = f"IF([Row]>{failures},SMALL(Suspensions_B,[Row]-{failures}),SMALL(Failures_B,[Row]))"
    group = "The lives of the rule's study"
    table = lists.table(
        [
            Column("Row", list(range(1, 2 * CAPACITY + 1)), group=group),
            Column("Time", f'=IFERROR(IF({_HAS_A},SMALL(Failures_A,[Row]),{of_b}),"")', WHOLE, group=group),
            Column("Status", f'=IF([Time]="","",IF([Row]>{failures},"Suspension","Failure"))', group=group),
        ]
    )
    return table.body.columns(1, 3).with_header


def _write_study(sheet: Sheet, workings: Sheet, lives: Ref) -> tuple[Ref, Table]:
    sheet.heading(
        only_if(_HAS_A, "Scenario A's failures", "Scenario B's lives")
        + ", cut off at each age and fitted again"
    )
    top = sheet.row
    most = f"MAX({lives.column(0)})/{_CUTOFFS[-1] // CUTOFF_STEP}"
    within_b = f'IFERROR(ROUNDDOWN({most},1-INT(LOG10({most}))),"")'
    step = sheet.step("Step of the study", f"=IF({_HAS_A},Cutoff_step,{within_b})")
    follows = [f"{cutoff // CUTOFF_STEP}*{step}" for cutoff in _CUTOFFS]
    cutoffs = sheet.following_grid("Cutoffs", Field(f"Cutoff ({UNITS})", number=WHOLE), follows)
    sheet.row, sheet.column = top, sheet.column + 2

    study = _study(workings, lives, cutoffs)

    def studied(heading: str) -> str:
        return f"={study.column(_STUDIED.index(heading))}"

    notes = studied("Note")[1:]
    printed = [paper.INTERVALS_BY_CUTOFF.get(cutoff) for cutoff in _CUTOFFS]
    table = sheet.table(
        [
            Column("Failures", studied("Failures")),
            Column("Shape", studied("Shape"), TWO_DECIMALS),
            Column(f"Scale ({UNITS})", studied("Scale"), WHOLE),
            *compared(
                f"Interval ({UNITS})",
                printed,
                studied("Interval"),
                WHOLE,
                within=1,
                name="Intervals_by_cutoff",
            ),
            Column("Ratio", studied("Ratio"), "0%"),
            Column("Rule", studied("Rule"), TEXT),
            Column("Note", f'=IF({is_message(notes)},"No fit.",{notes})', TEXT),
        ],
        rows=cutoffs.height,
    )
    return cutoffs, table


def _study(workings: Sheet, lives: Ref, cutoffs: Ref) -> Ref:
    workings.heading("Figures 4 and 5: the study")
    labels = line(workings, "", _STUDIED, role="header")
    workings.column += 1
    study = workings.array(
        unless("No_study", f"=PM_GET(PM_CENSOR_STUDY({lives},Costs,{cutoffs},Transitions),{labels})"),
        (WHOLE, TWO_DECIMALS, WHOLE, WHOLE, "0%", TEXT, TEXT),
        size=(cutoffs.height, len(_STUDIED)),
    )
    workings.column -= 1
    return study


def _rule_charts(workings: Sheet, cutoffs: Ref, study: Table) -> list[Chart]:
    workings.heading("Figure 5: the rule's limits")
    limits = workings.table(
        [
            Column("Cutoff", [unless("No_study", f"={end}({cutoffs})") for end in ("MIN", "MAX")], WHOLE),
            Column("Lengthen above 80%", [0.8] * 2, "0%"),
            Column("Shorten below 70%", [0.7] * 2, "0%"),
        ]
    )
    x = Axis(f"Cutoff: the interval in use ({UNITS})")
    bounds = [Series(key, limits["Cutoff"], limits[key], "dashed") for key in list(limits.columns)[1:]]
    interval, share = (
        Series("Computed interval", cutoffs, study[key], "line and points") for key in ("Interval", "Ratio")
    )
    return [
        Chart(
            "Figure 4. The paper's interval from data cut off at each age",
            x,
            Axis(f"Computed interval ({UNITS})"),
            [interval],
            width=640,
            height=300,
        ),
        Chart(
            "Figure 5. The same as a share of the cutoff, and the rule",
            x,
            Axis("Share of the cutoff", "0%"),
            [share, *bounds],
            width=640,
            height=300,
        ),
    ]
