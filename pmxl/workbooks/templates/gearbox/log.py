"""From a log of defects, repairs and failures to the model's inputs, and to a policy.

Log_unfit says why the log gives no inputs, and No_log why it gives no policy.
"""

from pmxl.workbooks.kit.banners import NOT_IN_USE
from pmxl.workbooks.kit.book import Book
from pmxl.workbooks.kit.canvas import AS_PRINTED, unless
from pmxl.workbooks.kit.inputs import Input, between, still_holds
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import RED, WHOLE
from pmxl.workbooks.kit.syntax import three_digits
from pmxl.workbooks.kit.tables import Column
from pmxl.workbooks.kit.units import length_of
from pmxl.workbooks.kit.words import UNIT, UNITS, amount, first_of, is_message, live, message, only_if, reason
from pmxl.workbooks.templates.gearbox.workings import FITTED, LOG_IN_USE, OWN, POLICIES
from pmxl.workbooks.templates.record_parts.events import event_field, events_sheet, fault_in, write_events
from pmxl.workbooks.templates.record_parts.holding import (
    NO_VERDICT,
    Sensitivity,
    write_holding,
    write_sensitivity,
)
from pmxl.workbooks.templates.record_parts.synthetic import defect_log

_SYNTHETIC = only_if("Log_is_example>0", " The example is synthetic.")
_EVENTS = ("Installed", "Defect", "Repaired", "Repair failed", "Failure", "Inspection", "End of record")
_NOTES = (
    "Installed: a new unit. Defect: the day that a defect showed.",
    "Repaired, Repair failed: a PM that cured it, and one that did not.",
    "Failure: it failed, and was replaced.",
    "End of record: give one for each asset.",
    "Inspection: a look. List them all if only looks find defects.",
)
_ROWS = 25
"""Of the result of CBM_FIT."""
_ENDS = ("", " low", " high")
_LINES = (
    ("Mean time to defect", f"Mean time from new to a defect ({UNITS})", "Defects", "defects"),
    ("Mean warning time", f"Mean time from defect to failure ({UNITS})", "Failures", "failures"),
    ("PM success probability", "Chance that a PM cures a defect", "Repairs tried", "PMs"),
)
"""In the order of FITTED: its label in CBM_FIT and here, and the same for the count that it rests on."""


def log_sheets(book: Book) -> tuple[Sheet, Sheet]:
    results = book.sheet(
        "From a log",
        "From a log of defects to the policy",
        "Paste your log on the sheet Log. The visits, opportunities and costs are those on Answer."
        + _SYNTHETIC,
        widths=(42, *[14] * 5, 40),
        one_page=True,
        unless="No_log",
    )
    return results, events_sheet(book, "Log", "Log of defects", f"One row for each event.{_SYNTHETIC}")


def write_log(sheet: Sheet, events: Sheet, workings: Sheet) -> None:
    example = defect_log()
    log = write_events(events, "Log", [event_field(*_EVENTS)], example, _NOTES)
    sheet.step(
        "1 if the log is the example",
        f"=IFERROR(1*{still_holds(log.column(1), example)},0)",
        name="Log_is_example",
    )
    _write_fit(workings, log)
    sheet.goto("B7")
    fitted = _write_inputs(sheet, workings)
    found = write_sensitivity(workings, "CBM_SENSITIVITY(Log_inputs,Defer)", "Log_unfit")
    first = workings.step("Its first cell", f"=PM_PAD({found.whole.cell(0)},1,1)")
    faults = first_of(
        reason("Log_unfit"), reason("Problem"), (is_message(first), f"Check your {message(first)}")
    )
    sheet.step("Why the log gives no policy", faults, name="No_log")
    # The unscheduled policy comes first in POLICIES, as its name holds that of the scheduled one.
    words = {option: label for label, option in POLICIES.items()} | {"both": "Visits and chances"}
    chart = write_holding(sheet, found, words, rows=4, span=1, name="Log", width=900)
    sheet.charts(chart)
    _write_headline(sheet, found, fitted)


def _picked(label: str) -> str:
    return f'PM_GET(Log_fit,"{label}")'


def _write_fit(sheet: Sheet, log: Ref) -> None:
    unused = first_of(
        (f"COUNTA({log.body})=0", f"{NOT_IN_USE}: the sheet Log is empty."),
        (
            f"AND(Log_is_example>0,NOT({AS_PRINTED}))",
            f"{NOT_IN_USE}: Answer holds your inputs, and Log still holds the example.",
        ),
    )
    sheet.step("Why the log is not fitted", unused, name="Log_unused")
    sheet.heading("CBM_FIT")
    formula = unless("Log_unused", f"=PM_PAD(CBM_FIT(Log,Log_detection),{_ROWS},2)")
    fit = sheet.array(formula, size=(_ROWS, 2), name="Log_fit")
    unit = sheet.step("The log's unit", unless("Log_unused", f"={_picked('Time unit')}"))
    sheet.step("Its length in the time unit", f'=IFERROR({length_of(str(unit))},"")', name="Log_unit_length")
    faults = first_of(
        reason("Log_unused"),
        fault_in(sheet, log.sheet, fit, "log"),
        (
            "ISTEXT(Log_unit_length)",
            "Choose the time unit on Answer, and name it in the heading of any ages on Log.",
        ),
    )
    sheet.step("Why the log gives no inputs", faults, name="Log_unfit")


def _write_inputs(sheet: Sheet, workings: Sheet) -> Ref:
    """Show the fitted inputs and return them. Where the log cannot give one, that typed on Answer serves."""
    workings.heading("The log's inputs, and their ranges")
    values = [
        [
            unless(
                "Log_unfit",
                f'=IFERROR({_picked(label + end)}{"*Log_unit_length" * (label != _LINES[2][0])}+0,"")',
            )
            for end in _ENDS
        ]
        for label, *_ in _LINES
    ]
    fitted = workings.table([Column(["Fitted", "Low", "High"], values)]).body
    items: dict[str, str] = {}
    for row, (label, key) in enumerate(FITTED.items()):
        value, low, high = fitted.row(row).cells()
        workings.name(f"Log_{key}", value)
        used, is_rate = f"IF(ISNUMBER({value}),{value},{OWN.item(key)})", label.endswith("rate")
        for end, cell in zip(_ENDS, (used, high, low) if is_rate else (used, low, high), strict=True):
            known = f"ISNUMBER({value})" if end else "TRUE"
            items[label + end] = f'=IF({known},IFERROR({"1/" * is_rate}{cell}+0,""),"")'
    block = workings.table(
        [Column("Item", list(items), role="label"), Column("Value", list(items.values()))]
    ).body
    others = (
        "Opportunity rate",
        "Visit interval",
        "Scheduled PM cost",
        "Opportunistic PM cost",
        "Failure cost",
    )
    for label in others:
        workings.result(label, f"={OWN.item(label)}")
    workings.result("Time unit", UNITS)
    workings.name("Log_inputs", Ref(block.sheet, block.top, block.left, block.height + len(others) + 1, 2))

    sheet.heading("What the log gives, and how sure that is", gap=False)
    numbers = (WHOLE, WHOLE, "0%")
    shown = [[f"={cell}" for cell in fitted.column(end).cells()] for end in range(3)]
    sheet.table(
        [
            Column("Input", [words for _, words, *_ in _LINES], role="label"),
            Column("Fitted", shown[0], numbers, role="key", name="Log_fitted"),
            Column("90% range, from", shown[1], numbers, name="Log_low"),
            Column("to", shown[2], numbers, name="Log_high"),
            Column("It rests on", [f'={_picked(count)}&" {noun}"' for *_, count, noun in _LINES]),
        ]
    )
    hint = "Only for a log with Inspection rows: the chance that a look finds a defect that is there."
    sheet.input(
        Input(
            "Chance that a look finds a defect",
            None,
            "optional; if blank, 100%",
            between(0.05, 1),
            name="Log_detection",
            number="0%",
            hint=hint,
            as_printed=False,
        )
    )
    sheet.note("To use these on Answer and in the tables, clear the same three inputs there.")
    return fitted.column(0)


def _write_headline(sheet: Sheet, found: Sensitivity, fitted: Ref) -> None:
    policy, rate, how, cautions = (
        sheet.step(f"From the log: {label}", unless("No_log", f'=PM_GET({result},"{label}")'))
        for result, label in (
            ("CBM_POLICY(Log_inputs,Defer)", "Policy"),
            ("CBM_POLICY(Log_inputs,Defer)", "Saving rate"),
            ("Log_fit", "Defects found"),
            ("Log_fit", "Cautions"),
        )
    )
    saving = sheet.step("Its saving, rounded", unless("No_log", f"={three_digits(rate)}"))
    worth = only_if(f"SUM({saving})>0", f" That saves {amount(saving)} per {UNIT} against no PM.")
    sheet.goto("B4")
    top = sheet.note(
        only_if('No_log=""', found.doubt + live(policy) + worth), role="answer", lines=3, name="Log_answer"
    )
    sheet.colour(top, {NO_VERDICT: RED})
    borrowed = "What the log cannot give is taken from Answer, as certain. "
    looks = (
        "Your log finds defects by looking, and this policy assumes that a monitor shows them at once. "
        "For how often to look, use Which policy, where the life is the sum of the two mean times. "
    )
    words = f"{live(found.note)} " + only_if(f"COUNT({fitted})<{fitted.height}", borrowed)
    words += only_if(f'{how}="By looking"', looks) + live(cautions)
    sheet.note(only_if('No_log=""', words), role="caution", lines=4, name="Log_caution")
    _write_remark(sheet, found, f'{how}="By looking"')


def _write_remark(sheet: Sheet, found: Sensitivity, by_looking: str) -> None:
    """Write what Answer says of the user's own log: Log_doubt opens its headline, Log_remark its caution."""
    typed = ",".join(f"AND(LEN({OWN.item(key)})>0,ISNUMBER(Log_{key}))" for key in FITTED.values())
    remark = first_of(
        (f"NOT({LOG_IN_USE})", ""),
        (
            f"OR({typed})",
            "From a log gives other inputs. To use them, clear the first two times and the chance. ",
        ),
        (by_looking, "The inputs follow your log, but its defects are found by looking: see From a log. "),
        otherwise="The inputs follow your log. From a log says how sure they are. ",
    )
    sheet.step("What Answer says of the log", remark, name="Log_remark")
    doubt = only_if(f"AND({LOG_IN_USE},NOT(OR({typed})))", found.doubt)
    sheet.step("Its doubt of the policy", doubt, name="Log_doubt")
