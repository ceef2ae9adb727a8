"""The advice, and the figures of it that its verdict lets a reader see."""

from pmxl.core.advice.result import Verdict
from pmxl.planning.tables import LABELS, WORDS
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import GREY, ONE_DECIMAL, RED, TEXT, TWO_DECIMALS, WHOLE
from pmxl.workbooks.kit.syntax import three_digits
from pmxl.workbooks.kit.words import MONEY, first_of, live, message, only_if, reason
from pmxl.workbooks.report.component_sheet import NUMBER_FORMATS
from pmxl.workbooks.report.page import CHANCE

TOP, BELOW = 5, 20
"""The rows of the headings above the inputs, and below them."""
AGES = live("Age_unit")
_YEARLY, _EACH = f"{MONEY} a year", f"{MONEY} each"


def picked(label: str) -> str:
    return f'PM_GET(Advice,"{label}")'


def write_advice(sheet: Sheet) -> None:
    """Write the whole advice, and the names that say why some of it is not shown."""
    sheet.heading("PM_ADVICE")
    formula = f'=PM_PAD(PM_ADVICE(Lives,Costs,"",Confidence),{len(LABELS)},2)'
    numbers = [TEXT if label in WORDS else NUMBER_FORMATS.get(label, TWO_DECIMALS) for label in LABELS]
    first = sheet.array(formula, row_numbers=numbers, size=(len(LABELS), 2), name="Advice").cell(0)
    sheet.step(
        "What is wrong with the inputs",
        only_if(f'{first}<>"Verdict"', f"Check the {message(first)}"),
        name="Problem",
    )
    sheet.step("The unit of the ages", f'=IF(Problem="",{picked("Unit")},Time_unit&"")', name="Age_unit")
    thin = f'Verdict="{Verdict.TOO_LITTLE_DATA.value}"'
    unsure = (f'OR({thin},{picked("Interval low")}="")', "Too little is known.")
    sheet.step("Why no best interval is shown", first_of(reason("Problem"), unsure), name="No_optimum")
    same = (f'OR({thin},Verdict="{Verdict.KEEP.value}",{picked("Saving")}=0)', "No change is advised.")
    sheet.step("Why no saving is shown", first_of(reason("Problem"), same), name="No_change")


def write_results(sheet: Sheet) -> None:
    sheet.goto("B4", span=1)
    verdict = f'=IF(Problem="",{picked("Verdict")},"No answer yet")'
    shown = sheet.note(verdict, role="answer", lines=3, name="Verdict")
    sheet.colour(shown, {"No answer": RED, Verdict.TOO_LITTLE_DATA.value: RED})
    sheet.goto("C4")
    cautions = picked("Cautions")
    action = live(picked("Action")) + only_if(f"LEN({cautions})>0", " See the cautions below.")
    sheet.note(first_of(reason("Problem"), otherwise=action), role="answer", lines=3, name="Action")
    with sheet.unless("Problem"):
        _write_interval(sheet)
        _write_worth(sheet)
    sheet.goto(f"B{BELOW}")
    said = only_if('Problem=""', only_if(f"LEN({cautions})>0", live(cautions), "No cautions."))
    sheet.colour(sheet.note(said, role="caution", lines=4, name="Cautions"), {"No cautions": GREY})


def write_basis(sheet: Sheet) -> None:
    practice, basis, even = (
        live(picked(label)) for label in ("Current practice", "Basis", "Break-even meaning")
    )
    sheet.note(only_if('Problem=""', f"Today: {practice}. {basis}. {even}"), lines=2, name="Basis")


def _result(
    sheet: Sheet, words: str, formula: str, unit: str = "", number: str = WHOLE, name: str | None = None
) -> None:
    """A unit shows only beside a number."""
    unit = unit and only_if(f"ISNUMBER({sheet.beside.address()})", unit)
    sheet.result(words, f"={formula}", unit, number, name=name, key=name in ("Round_interval", "Saving"))


def _write_interval(sheet: Sheet) -> None:
    within = f"{live('FIXED(100*Confidence,0)')}% range"
    sheet.goto(f"F{TOP}")
    sheet.heading("Interval", gap=False)
    _result(sheet, "For the service calendar", picked("Round interval"), AGES, name="Round_interval")
    _result(sheet, "Today", picked("Current interval"), AGES, name="Interval_today")
    with sheet.unless("No_optimum"):
        _result(sheet, "Best in the long run", picked("Interval"), AGES, name="Interval")
        _result(sheet, f"{within}, from", picked("Interval low"), AGES)
        _result(sheet, f"{within}, to", picked("Interval high"), AGES)
        _result(sheet, "Within 2% of the best, from", picked("Near-best low"), AGES)
        _result(sheet, "Within 2% of the best, to", picked("Near-best high"), AGES)
        papers = picked("Papers' interval")
        _result(sheet, "Papers' interval (see About)", f'IF(SUM(Income)=0,"needs income",{papers})', AGES)
    sheet.heading("Evidence", gap=False)
    _result(sheet, "Failures", picked("Failures"))
    _result(sheet, "Lives that did not fail", picked("Suspensions"))
    _result(sheet, "Shape of their Weibull fit", picked("Shape"), number=TWO_DECIMALS, name="Shape")
    _result(sheet, "Its scale", picked("Scale"), AGES, name="Scale")
    with sheet.unless("No_optimum"):
        _result(sheet, "Confidence in wear-out", picked("Confidence in wear-out"), number=CHANCE)


def _write_worth(sheet: Sheet) -> None:
    step, whole, free = (
        sheet.step(label, f'=IF(No_change="",{picked(label)},"")')
        for label in ("First-step saving", "Saving", "Kaplan-Meier saving")
    )
    stepped = f"ISNUMBER({step})"
    sheet.goto(f"J{TOP}")
    sheet.heading("What it is worth", gap=False)
    with sheet.unless("No_change"):
        now = f"IF({stepped},{three_digits(step)},{three_digits(whole)})"
        _result(sheet, "Saving" + only_if(stepped, " from this step"), now, _YEARLY, name="Saving")
        _result(sheet, "Chance of a loss", picked("Chance of loss"), number=CHANCE)
        by_steps = only_if(stepped, "All steps,", "Saving")
        _result(sheet, f"{by_steps} by Kaplan-Meier", three_digits(free), _YEARLY)
    _result(sheet, "Cost today", picked("Cost today"), _YEARLY)
    _result(sheet, "One failure in all", picked("Cost of one failure"), _EACH)
    _result(sheet, "One PM in all", picked("Cost of one PM"), _EACH)
    _result(sheet, "Break-even failure cost", picked("Break-even failure cost"), _EACH)
    _result(
        sheet, only_if(stepped, "Saving after all steps"), f'IF({stepped},{three_digits(whole)},"")', _YEARLY
    )
    sheet.heading("If you follow the advice", gap=False)
    _result(sheet, "Units due now", picked("Units due"))
    _result(sheet, "Failures next year", picked("Failures next year"), number=ONE_DECIMAL)
    _result(sheet, "PMs next year", picked("PMs next year"), number=ONE_DECIMAL)
