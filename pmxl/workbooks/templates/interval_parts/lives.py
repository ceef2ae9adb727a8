"""A scenario's life: the fit of its ages unless one is typed, and why it steps aside if it does.

With the suffix _A, the life in use is Life_A. Unfit_A says why there is no fit, Aside_A why there is no life,
and No_paper_A why the paper's method cannot be used. Each is empty if all is well.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from pmxl.core.advice.verdict import FEWEST_FAILURES
from pmxl.core.fitting.fit import FEW_FAILURES_FOR_LOCATION
from pmxl.workbooks.kit.banners import NOT_IN_USE
from pmxl.workbooks.kit.canvas import unless
from pmxl.workbooks.kit.inputs import NOT_NEGATIVE, POSITIVE, Field, Input, one_of, still_holds
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import AS_TYPED, TWO_DECIMALS, WHOLE
from pmxl.workbooks.kit.words import UNITS, first_of, is_message, live, message, only_if, reason
from pmxl.workbooks.templates.interval_parts.lines import line

CAPACITY = 500
"""Rows in each list of ages."""
LIFE_HEADERS = ("Shape", f"Scale ({UNITS})", f"Location ({UNITS})")
LIFE_NUMBERS = (TWO_DECIMALS, WHOLE, WHOLE)


@dataclass(frozen=True)
class Ages:
    """What is known of a scenario's failures. All are pieces of formula."""

    data: str
    """The first two arguments of a fit."""
    failures: str
    entries: str
    """How many of its cells are filled."""
    unchanged: str
    """Whether they are the paper's."""
    replaced: str
    """Whether they are another asset's, and not the paper's with a few changes."""
    faults: Sequence[tuple[str, str]] = ()
    """Cases for `first_of`."""
    recorded: bool = True
    """False if the ages are made up, so that they can prove nothing."""


@dataclass(frozen=True)
class Life:
    suffix: str
    label: str
    """Such as Scenario A. Empty if it is the only one."""
    printed: Sequence[float]
    ages: Ages
    """A location is fitted by default if the printed life has one."""

    @property
    def is_own(self) -> str:
        return f"COUNTA(Own_life{self.suffix})>0"


def age_list(sheet: Sheet, name: str, ages: Sequence[float], printed_rows: int) -> Ref:
    """Write a list of ages, and return it without its heading."""
    rows = [[age] for age in ages]
    listed = sheet.input_list(name, [Field(f"Age ({UNITS})")], rows, capacity=CAPACITY)
    sheet.print_first(printed_rows, listed.body)
    return listed.body


def recorded(
    suffix: str, failures: tuple[Ref, Sequence[float]], suspensions: tuple[Ref, Sequence[float]] | None = None
) -> Ages:
    """Describe the lists Failures and Suspensions with this suffix: their cells, and the paper's ages."""
    (cells, printed), lists = failures, [failures, *filter(None, [suspensions])]
    same = [still_holds(area, [ages]) for area, ages in lists]
    kept = f"SUMPRODUCT(COUNTIF({cells},{{{','.join(map(str, sorted(set(printed))))}}}))"
    replaced = f"2*{kept}<COUNT({cells})"
    stale = "The suspensions are still the paper's. On Data, clear them or paste your own."
    return Ages(
        f"Failures{suffix},{f'Suspensions{suffix}' if suspensions else 0}",
        f"COUNT({cells})",
        f"COUNTA({','.join(str(area) for area, _ in lists)})",
        f"AND({','.join(same)})",
        replaced,
        [(f"AND(Replaced{suffix}>0,{same[-1]})", stale)] if suspensions else [],
    )


def write_lives(sheet: Sheet, workings: Sheet, lives: Sequence[Life]) -> None:
    """Write each life down the sheet, from where it stands."""
    for life in lives:
        _write_fits(workings, life)
        _write_reasons(sheet, life, [other for other in lives if other is not life])
        _write_choice(sheet, life)
    shown = '""'
    for life in reversed(lives):
        shown = f'IF(Aside{life.suffix}="",WEIBULL_MEAN(Life{life.suffix}),{shown})'
    sheet.step("Mean of the first life in use", f"={shown}", name="Mean_life")


def _write_fits(workings: Sheet, life: Life) -> None:
    s, data = life.suffix, life.ages.data
    workings.heading(f"{life.label or 'The ages'}: fits by rank regression")
    line(workings, "", LIFE_HEADERS, role="header")
    for count, name in ((2, "Plain_fit"), (3, "Located_fit")):
        fit = f"=WEIBULL_MRR({data},{count})"
        line(workings, f"{count} parameters", fit, LIFE_NUMBERS, width=3, names=[name + s])
    if life.ages.recorded:
        low = f'=PM_GET(WEIBULL_REPORT({data}),"Shape low")'
        workings.result("Shape, least of its 90% range", low, number=TWO_DECIMALS, name=f"Shape_low{s}")


def _write_reasons(sheet: Sheet, life: Life, others: Sequence[Life]) -> None:
    s, ages, owner = life.suffix, life.ages, life.label or "Data"

    def step(label: str, name: str, formula: str) -> None:
        sheet.step(f"{owner}: {label}", formula, name=name + s)

    step("failures", "Failures_seen", f"={ages.failures}")
    step("1 if the ages are the paper's", "Unchanged", f"=IFERROR(1*{ages.unchanged},0)")
    step("1 if they are another asset's", "Replaced", f"=IFERROR(1*({ages.replaced}),0)")
    left_over = [
        (
            f"AND(Unchanged{s}>0,OR(Replaced{other.suffix}>0,{other.is_own}))",
            f"{NOT_IN_USE}: {owner} still holds the paper's data, and {other.label} holds yours.",
        )
        for other in others
    ]
    fit, seen = f"INDEX(Plain_fit{s},1)", f"Failures_seen{s}"
    thin = (
        f"Too few failures for an answer: {live(seen)}, and a fit needs {FEWEST_FAILURES}. Record more, or "
        "type a life that you know on Data."
    )
    step(
        "why there is no fit",
        "Unfit",
        first_of(
            reason("Problem"),
            (f"{ages.entries}=0", f"{NOT_IN_USE}: {owner} has no failures."),
            *left_over,
            (
                f"AND(Unchanged{s}>0,{life.is_own})",
                f"{NOT_IN_USE}: you typed a life, and the ages are the paper's.",
            ),
            *ages.faults,
            (f"{seen}<{FEWEST_FAILURES}", thin),
            (is_message(fit), "Check the ages: " + message(f'SUBSTITUTE({fit},"data, ","")')),
        ),
    )
    whole = f"COUNT(INDEX(Own_life{s},1),INDEX(Own_life{s},2))=2"
    mean = sheet.step(f"{owner}: the mean of your own life", f'=IF({whole},WEIBULL_MEAN(0+Own_life{s}),"")')
    step(
        "why there is no life",
        "Aside",
        first_of(
            reason("Problem"),
            (f"NOT({life.is_own})", live(f"Unfit{s}")),
            (f"NOT({whole})", "Your own life on Data needs a shape and a scale. Type both, or clear it."),
            (f"NOT(ISNUMBER({mean}))", "Your own life on Data needs numbers above 0."),
        ),
    )
    step("why the paper's method is not used", "No_paper", first_of(reason(f"Aside{s}"), reason("No_income")))


def _write_choice(sheet: Sheet, life: Life) -> None:
    s, seen = life.suffix, f"Failures_seen{life.suffix}"
    sheet.heading(f"{life.label}: the Weibull life" if life.label else "The Weibull life")
    line(sheet, "", LIFE_HEADERS, role="header")
    wanted = f'Location{s}_in_use="Yes"'
    located = f"AND({wanted},COUNT(Located_fit{s})=3)"
    fitted = unless(f"Unfit{s}", f"=IF({located},Located_fit{s},Plain_fit{s})")
    line(sheet, "Fit of the ages", fitted, LIFE_NUMBERS, width=3, names=[f"Fitted_life{s}"])
    own = line(sheet, "Your own, if you know it", [], width=3)
    hint = "Optional. A shape and a scale replace the fit. A location is an age before which none fails."
    for cell, rule in zip(own.cells(), (POSITIVE, POSITIVE, NOT_NEGATIVE), strict=True):
        sheet.input_at(cell, Input("", None, rule=rule, number=AS_TYPED, hint=hint))
    sheet.name(f"Own_life{s}", own)
    rounded = f"AND(Unchanged{s}>0,LEN(Location{s})=0)"
    printed = "{" + ",".join(map(str, (*life.printed, 0)[:3])) + "}"
    in_use = unless(f"Aside{s}", f"=IF({life.is_own},0+Own_life{s},IF({rounded},{printed},Fitted_life{s}))")
    line(sheet, "In use", in_use, LIFE_NUMBERS, width=3, role="key", names=[f"Life{s}"])
    enough = (
        f"OR({seen}>={FEW_FAILURES_FOR_LOCATION},AND(Replaced{s}=0,{seen}>=15))"
        if life.ages.recorded
        else "TRUE"
    )
    hint = "A location is an age before which no unit fails. Few failures cannot show one."
    follows = f'IF({enough},"Yes","No")' if len(life.printed) > 2 else '"No"'
    rule = one_of("Yes", "No")
    sheet.input(
        Input("Fit a location", None, "optional", rule, name=f"Location{s}", hint=hint, follows=follows)
    )
    basis = f"In use: the rank regression of {live(seen)} failures." + only_if(
        f"AND({wanted},NOT({located}))", " They give no location, so it has none."
    )
    source = first_of(
        (f'Aside{s}<>""', only_if('Problem=""', live(f"Aside{s}"))),
        (life.is_own, "In use: your own life."),
        (rounded, "In use: the paper's rounded fit, for as long as the ages are the paper's."),
        otherwise=basis,
    )
    sheet.note(source, name=f"Life_source{s}")
