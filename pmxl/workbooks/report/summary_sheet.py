"""The one page for a manager: what to change, what it saves, and what could go wrong."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from pmxl.core.advice.cautions import CONFIRMING_SHARE
from pmxl.core.advice.result import Advice, Verdict
from pmxl.core.cautions.caution import could_reverse
from pmxl.notation.wording import counted, figure, money, percent
from pmxl.planning.components import Component, saving_now
from pmxl.planning.plan import COSTS_WANTED, Plan
from pmxl.planning.tables import component_items
from pmxl.workbooks.kit.charts import Axis, Chart
from pmxl.workbooks.kit.style import AMBER, GENERAL, RED, TEXT, WHOLE
from pmxl.workbooks.report.charts import ChartPoints, plot_note, probability_chart, return_chart
from pmxl.workbooks.report.component_sheet import NUMBER_FORMATS
from pmxl.workbooks.report.page import VERDICT_COLOURS, Page, Shown, number_format, plain

WIDTHS = (22.0, 17.0, 10.5, 12.0, 10.0, 13.0, 11.0)
MOST_ROWS, MOST_ACTIONS, MOST_CAUTIONS, MOST_NOTES = 12, 6, 5, 3
_ROOM_FOR_CURVE = 5
"""With more components than this, the page has no room for the first one's curve."""
_LONGEST_NAME, _LONGEST_NOTE = 48, 400


def write_summary(page: Page, plan: Plan, sheets: Mapping[str, str], points: ChartPoints) -> None:
    """`sheets` gives the sheet of each component that has one."""
    components = plan.components
    sources = "; ".join(plan.sources[:3]) + ("; and others" if len(plan.sources) > 3 else "")
    failures = sum(each.lives.failures for each in components if each.lives)
    scope = f"{counted(len(components), 'component')}, {counted(failures, 'failure')}."
    page.title(
        "Preventive maintenance plan" if plan.has_costs else "Lives of the components",
        f"{scope} From {_short(sources, _LONGEST_NOTE)}." if sources else scope,
    )
    page.paragraph(headline(plan), "answer")
    for note in filter(could_reverse, plan.notes):
        page.line([_doubt(note, len(WIDTHS))])
    if plan.has_costs and len(components) > 1:
        page.heading("Components, ranked by saving")
    else:
        page.gap(8)
    _write_ranking(page, plan, sheets)
    _write_chart(page, plan, points)
    advised = [(each.name, each.advice) for each in components if each.advice]
    advised.sort(key=lambda item: not item[1].is_change)
    actions = [(name, advice.action + _due(advice)) for name, advice in advised]
    _write_list(page, "What to do", actions, MOST_ACTIONS, named=len(components) > 1)
    _write_list(page, "Before you act", _cautions(components), MOST_CAUTIONS, named=len(components) > 1)
    page.heading("Basis")
    others = [note for note in plan.notes if not could_reverse(note)]
    notes = [*_basis(plan), *(_short(note, _LONGEST_NOTE) for note in others[:MOST_NOTES])]
    if len(others) > MOST_NOTES:
        notes.append(f"{counted(len(others) - MOST_NOTES, 'more note')} on the data: see Assumptions.")
    for note in notes:
        page.paragraph(note, "note")


def headline(plan: Plan) -> str:
    """Return the plan's answer in a sentence or two."""
    if not plan.has_costs:
        return COSTS_WANTED
    advised = [each.advice for each in plan.components if each.advice]
    savings = [advice.saving for advice in advised if advice.is_change and advice.saving]
    if not savings:
        return _no_change(advised)
    changes = f"{counted(len(savings), 'change')} to PM"
    doubted = sum(
        bool(each.advice and each.advice.is_change and _reversing(each)) for each in plan.components
    )
    doubt = (
        f" For {'it' if len(savings) == 1 else f'{doubted:,} of them'}, a caution could reverse the verdict."
        * bool(doubted)
    )
    if any(saving.expected is None for saving in savings):
        return f"{changes} would pay. For the saving in money, add Use per year to the costs.{doubt}"
    total, today = plan.total_saving, sum(saving.cost_today or 0.0 for saving in savings)
    those = "that component costs" if len(savings) == 1 else "those components cost"
    later = " Later steps may save more, but that rests on ages not yet seen." * (plan.later_saving > 0)
    share = f"{percent(total / today)} of what {those} today"
    sentence = f"{changes} would save about {money(total)} a year, {share}.{later}"
    observed = sum(map(_without_a_fit, advised))
    if observed < CONFIRMING_SHARE * total:
        found = f"only {money(observed)}" if observed > 0 else "nothing"
        sentence += f" By Kaplan-Meier, with no fitted curve, the saving is {found}."
    return sentence + doubt


def _no_change(advised: Sequence[Advice]) -> str:
    unsettled = sum(advice.verdict is Verdict.TOO_LITTLE_DATA for advice in advised)
    if unsettled == len(advised):
        return "There is too little data to advise a change." if advised else "No advice could be given."
    open_still = f" For {counted(unsettled, 'component')} there is too little data to tell." * bool(unsettled)
    return f"No change is advised on these data and costs.{open_still}"


def _kaplan_meier_now(advice: Advice | None) -> float | None:
    """Kaplan-Meier costs the whole move, so it is no check on a first step."""
    if not (advice and advice.is_change and advice.saving) or advice.is_step:
        return None
    return advice.saving.kaplan_meier


def _without_a_fit(advice: Advice) -> float:
    observed = _kaplan_meier_now(advice)
    return (saving_now(advice) or 0.0) if observed is None else observed


def _write_ranking(page: Page, plan: Plan, sheets: Mapping[str, str]) -> None:
    unit = f" ({plan.unit.name})" if plan.unit else ""
    columns = {
        "Failures": "Failures",
        "Suspensions": "Suspensions",
        "Shape": "Shape",
        "Scale": f"Scale{unit}",
    }
    if plan.has_costs:
        columns = {
            "Verdict": "Verdict",
            "Current interval": f"PM today{unit}",
            "Round interval": f"PM advised{unit}",
            "Saving": "Saving a year",
            "Kaplan-Meier saving": "Saving by Kaplan-Meier",
            "Chance of loss": "Chance of a loss",
        }
    header = [
        Shown(words, TEXT if label == "Verdict" else GENERAL, "header") for label, words in columns.items()
    ]
    span = len(WIDTHS) - len(columns)
    page.line([Shown("Component", TEXT, "header", span=span), *header])
    for each in plan.components[:MOST_ROWS]:
        name = Shown(_short(each.name, _LONGEST_NAME), TEXT, span=span, link=sheets.get(each.name))
        if plan.has_costs and not each.advice:
            page.line([name, Shown("No advice", TEXT, colour=RED), Shown("", span=len(columns) - 1)])
            continue
        now = {"Saving": saving_now(each.advice), "Kaplan-Meier saving": _kaplan_meier_now(each.advice)}
        items = component_items(each) | now
        page.line([name, *(_cell(label, items[label], each.advice) for label in columns)])
        for caution in _reversing(each):
            page.line([Shown(""), _doubt(caution, len(WIDTHS) - 1)])
    if len(plan.components) > MOST_ROWS:
        more = counted(len(plan.components) - MOST_ROWS, "more component")
        page.paragraph(f"And {more}: the sheet Components has them all.", "note")
    if plan.total_saving and len(plan.components) > 1:
        total = Shown(_rounded(plan.total_saving), _money_format(plan.total_saving), "key")
        label = Shown("All changes advised", TEXT, "key", span=4)
        page.line([label, total, Shown("", role="key", span=2)])


def _reversing(component: Component) -> list[str]:
    """Return the cautions that stand beside a verdict. Too little data is no verdict to reverse."""
    if not component.advice or component.advice.verdict is Verdict.TOO_LITTLE_DATA:
        return []
    return list(filter(could_reverse, component.cautions))


def _doubt(text: str, span: int) -> Shown:
    return Shown(f"Check first: {_short(text, _LONGEST_NOTE)}", TEXT, colour=AMBER, span=span, bold=False)


def _cell(label: str, value: object, advice: Advice | None) -> Shown:
    if label == "Verdict":
        return Shown(value, TEXT, colour=VERDICT_COLOURS[str(value)])
    if label in ("Saving", "Kaplan-Meier saving", "Chance of loss") and not (advice and advice.is_change):
        return Shown("")
    if isinstance(value, float) and label in ("Saving", "Kaplan-Meier saving"):
        return Shown(_rounded(value), _money_format(value))
    if label.endswith("interval") and isinstance(value, str):
        return Shown(value and "No PM")
    whole = isinstance(value, float) and value.is_integer()
    return Shown(value, NUMBER_FORMATS.get(label) or (WHOLE if whole else number_format(value)))


def _write_chart(page: Page, plan: Plan, points: ChartPoints) -> None:
    """Chart the savings if there are several, and the evidence on the first component if there is room."""
    listed, first = plan.components[:MOST_ROWS], plan.components[0]
    saving = {_short(each.name, _LONGEST_NAME): now for each in listed if (now := saving_now(each.advice))}
    if len(saving) > 1:
        bars = points.bars("Saving a year", list(saving), list(saving.values()))
        axes, height = (Axis(""), Axis("", WHOLE, low=0)), 110 + 18 * len(saving)
        page.charts([Chart("Saving a year", *axes, [bars], "bar", width=page.pixels, height=height)])
    if len(listed) <= _ROOM_FOR_CURVE and first.has_curve:
        unit = plan.unit.name if plan.unit else ""
        if first.advice and first.advice.curve:
            chart = return_chart(points, first.advice, page.pixels)
        else:
            chart = probability_chart(points, first, unit, plan.confidence, page.pixels)
        if len(listed) > 1:
            chart = replace(
                chart, title=f"{chart.title}: {plain(_short(first.name, _LONGEST_NAME))}", height=280
            )
        page.charts([chart])
        if not first.advice:
            page.paragraph(plot_note(None), "note")


def _write_list(page: Page, heading: str, lines: Sequence[tuple[str, str]], most: int, named: bool) -> None:
    if lines:
        page.heading(heading)
    for name, text in lines[:most]:
        words = Shown(_short(text, _LONGEST_NOTE), TEXT, span=len(WIDTHS) - named)
        page.line([Shown(_short(name, _LONGEST_NAME), TEXT), words] if named else [words])
    if len(lines) > most:
        page.paragraph(f"And {len(lines) - most:,} more: the sheet Findings has them all.", "note")


def _cautions(components: Sequence[Component]) -> list[tuple[str, str]]:
    """Return what went wrong, then the cautions that are not beside a verdict, those on changes first."""
    errors = [(each.name, str(each.error)) for each in components if each.error]
    found = []
    for place, each in enumerate(components):
        told = _reversing(each) if place < MOST_ROWS else []
        others = [text for text in each.cautions if text not in told]
        is_idle = not (each.advice and (each.advice.is_change or each.advice.practice.change))
        found += [((is_idle, rank), each.name, text) for rank, text in enumerate(others)]
    cautions = [(name, text) for _, name, text in sorted(found, key=lambda item: item[0])]
    return errors[:2] + cautions + errors[2:]


def _basis(plan: Plan) -> list[str]:
    advised = [each.advice for each in plan.components if each.advice]
    if not advised:
        return ["A shape above 1 suggests wear-out, without which PM by age prevents nothing."]
    notes = [
        "Savings are against today's practice, in the currency of the costs, to three digits. The saving by "
        "Kaplan-Meier is a second estimate, from the lives alone, where they reach far enough."
    ]
    if any(advice.is_step for advice in advised):
        notes.append(
            "Where a step is advised, the saving and the chance of a loss are those of the step alone."
        )
    if len(advised) == 1:
        only = advised[0]
        failure, pm = (figure(float(cost)) for cost in (only.costs.failure_total, only.costs.pm_total))
        costs = f"One failure costs {failure} and one PM {pm}."
        return [*notes, f"Today: {only.practice.description}. {only.service.description}. {costs}"]
    if assumed := sum(advice.service.is_assumed for advice in advised):
        notes.append(
            f"For {counted(assumed, 'component')} the units in service are not known, so the saving is that "
            "of one unit: add Units in service to the costs."
        )
    return [*notes, "The sheet Assumptions has each component's costs, units in service and baseline."]


def _due(advice: Advice) -> str:
    due = advice.units_due
    state = "past today's interval" if advice.verdict is Verdict.TOO_LITTLE_DATA else "due now"
    return f" {counted(due, 'unit')} {'is' if due == 1 else 'are'} {state}." if due else ""


def _rounded(amount: float) -> float:
    return float(f"{amount:.3g}")


def _money_format(amount: float) -> str:
    return WHOLE if abs(amount) >= 10 else number_format(amount)


def _short(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 3] + "..."
