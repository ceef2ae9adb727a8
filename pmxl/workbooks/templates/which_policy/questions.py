"""The questions, which of them apply, and what is wrong with their answers."""

from dataclasses import dataclass, replace

from pmxl.workbooks.kit.inputs import NOT_NEGATIVE, Input, between, one_of
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.syntax import literal
from pmxl.workbooks.kit.units import NO_UNIT, USES, currency, time_unit, use_per_year, write_period
from pmxl.workbooks.kit.words import MONEY, UNITS, figure, first_of, only_if

WIDTHS = (41, 11, 17, 1, 32, 10, 12, 1, 16, 12, 12, 7)
TOP, BELOW = 6, 17
"""The rows of the headings above the questions, and of the chart."""
HIDDEN, PATCHED, RENEWED = (f'Kind="{kind}"' for kind in ("Hidden", "Patches", "Renews"))
WARNED = f'AND({RENEWED},Warning="Yes")'
RECORDED = 'Records<>""'
"""Records holds the name of the sheet whose list gives the life."""
PRICED = "COUNTA(Loss,Time_between_demands)>0"
"""Whether being failed unseen has a cost."""
FIXED_WARNING = 'Warning_varies="No"'

_WEAR = {"No": 1.0, "Slightly": 1.5, "Yes": 2.5, "Sharply": 4.0}
_SCATTER = {"Somewhat": 3.0, "Widely": 1.0}
"""Weibull shapes, by the answer."""
_ALWAYS, _NOT_USED = "TRUE", "not used"


@dataclass(frozen=True)
class _Question:
    item: Input
    applies: str = _ALWAYS
    wanted: str = ""
    """Names a number, in the message that it is missing. A choice needs none."""
    needed: str = _ALWAYS
    """Where it applies and is not needed, it may be blank."""

    def ask(self, sheet: Sheet) -> tuple[str, str]:
        """Write the question. Return the case, for `first_of`, of a missing or wrong answer."""
        item, rule = self.item, self.item.rule.validation
        unit = item.unit if self.applies == _ALWAYS else only_if(self.applies, item.unit, _NOT_USED)
        sheet.input(replace(item, unit=unit))
        if isinstance(options := rule.get("source"), list):
            known = [f"{item.name}={literal(option)}" for option in options]
            known += [f"SUM({item.name})>0"] * (not rule["show_error"])
            wrong, remedy = f"NOT(OR({','.join(known)}))", f'Answer "{item.label}" from its list.'
        else:
            may_be_0 = item.rule is NOT_NEGATIVE
            right = f"ISNUMBER({item.name})" if may_be_0 else f"SUM({item.name})>0"
            wrong = f"OR({self.needed},LEN({item.name})>0),NOT({right})"
            remedy = f"Type {self.wanted}, as a number{' above 0' * (not may_be_0)}."
        return f"AND({self.applies},{wrong})", remedy


def write_questions(sheet: Sheet) -> None:
    """Write the inputs, and the names Kind, Wear_shape, Warning_shape and Unanswered."""
    sheet.goto(f"B{TOP}")
    sheet.heading("How it fails", gap=False)
    sheet.input(time_unit("days", "of all times", USES))
    faults = [NO_UNIT, *(question.ask(sheet) for question in _failing())]
    sheet.input(use_per_year())
    sheet.goto(f"F{TOP}")
    sheet.heading("What things cost", gap=False)
    sheet.input(currency("EUR"))
    faults += [question.ask(sheet) for question in _costs()]
    faults.append(
        (
            f"AND({HIDDEN},NOT({PRICED}),LEN(Allowed)=0)",
            "For a hidden failure, type the loss and how often it is needed, or the share of time that it "
            "may be failed, or both.",
        )
    )
    write_period(sheet)
    sheet.step("The kind of part", '=IF(Shows="Hidden","Hidden",Repair&"")', name="Kind")
    sheet.step("The shape of the estimate", _shape("Wear", _WEAR, "SUM(Wear)"), name="Wear_shape")
    sheet.step("That of the warning", _shape("Warning_varies", _SCATTER, "1"), name="Warning_shape")
    sheet.step("What is wrong with the answers", first_of(*faults), name="Unanswered")


def _shape(answer: str, shapes: dict[str, float], otherwise: str) -> str:
    for words, shape in shapes.items():
        otherwise = f'IF({answer}="{words}",{shape},{otherwise})'
    return f"={otherwise}"


def _failing() -> list[_Question]:
    shows = (
        "Hidden: nobody would know until it is needed or tested, as with a relief valve or a standby pump."
    )
    repair = (
        "Renews: it is as good as new, as when a part is replaced. Patches: the machine is as old as it was, "
        "and only an overhaul renews it."
    )
    warning = "A sign that a look can find before it fails: noise, heat, a leak, a crack, metal in the oil."
    lasts = "The P-F time: from when a look can first find the sign until the failure, on average."
    varies = "Somewhat: mostly from half to one and a half times the mean. Widely: it is often very short."
    life = "On average, from new to failure, if no PM were done. It is not today's PM interval."
    wear = (
        "No: failures come at random. Yes: most fail between a third and 1.8 times the mean life. Sharply: "
        "between a half and 1.5 times. Or type a Weibull shape."
    )
    estimated, mean = (
        f"NOT({RECORDED})",
        "Mean time to " + only_if(PATCHED, "the first ") + "failure, with no PM",
    )
    shape = only_if("Wear_shape>0", f"a shape of {figure('Wear_shape')}")
    return [
        _Question(
            Input(
                "Does a failure show at once, or is it hidden?",
                "At once",
                "",
                one_of("At once", "Hidden"),
                name="Shows",
                hint=shows,
            )
        ),
        _Question(
            Input(
                "Does a repair renew it, or only patch it?",
                "Renews",
                "",
                one_of("Renews", "Patches"),
                name="Repair",
                hint=repair,
            ),
            f"NOT({HIDDEN})",
        ),
        _Question(
            Input(
                "Is there a warning that a look can find?",
                "Yes",
                "",
                one_of("Yes", "No"),
                name="Warning",
                hint=warning,
            ),
            RENEWED,
        ),
        _Question(
            Input("How long from the warning to the failure?", 45, UNITS, name="Warning_time", hint=lasts),
            WARNED,
            "the time from the warning to the failure",
        ),
        _Question(
            Input(
                "Does that time vary?",
                "Somewhat",
                "",
                one_of("No", *_SCATTER),
                name="Warning_varies",
                hint=varies,
            ),
            WARNED,
        ),
        _Question(
            Input(mean, 460, UNITS, name="Life_estimate", hint=life), estimated, "the mean time to failure"
        ),
        _Question(
            Input(
                "Do failures get likelier with age?",
                "Yes",
                shape,
                one_of(*_WEAR, strict=False),
                name="Wear",
                hint=wear,
            ),
            estimated,
        ),
    ]


def _costs() -> list[_Question]:
    failure = only_if(
        HIDDEN,
        "Mending one that a test finds failed",
        only_if(PATCHED, "One failure and its patch", "One failure and its repair"),
    )
    pm, look = only_if(PATCHED, "overhaul", "planned replacement"), only_if(HIDDEN, "test", "look")
    whole = "In all: parts, labour, damage and lost production."
    finds = "If there is a defect, or a hidden failure, to find. If blank, 100%."
    loss = "For a hidden failure: the damage done if it is needed while it is failed."
    demands = "For a hidden failure: the mean time between the occasions on which it must act."
    allowed = "For a hidden failure: your own limit on the share of time that it cannot act."
    looking, never = f"OR({HIDDEN},{WARNED})", "FALSE"
    return [
        _Question(
            Input(failure, 21_000, MONEY, NOT_NEGATIVE, name="Failure_cost", hint=whole),
            _ALWAYS,
            "the cost of one failure",
        ),
        _Question(
            Input(f"One {pm}", 2_600, MONEY, name="PM_cost", hint=whole),
            f"NOT({HIDDEN})",
            f"the cost of one {pm}",
        ),
        _Question(
            Input(f"One {look}", 90, MONEY, name="Look_cost", hint=whole), looking, f"the cost of one {look}"
        ),
        _Question(
            Input(
                f"Chance that one {look} finds it",
                0.9,
                "optional",
                between(0.05, 1),
                name="Detection",
                number="0%",
                hint=finds,
            ),
            looking,
            "the chance of finding it",
            never,
        ),
        _Question(
            Input("Loss if it is failed when needed", None, MONEY, name="Loss", hint=loss),
            HIDDEN,
            "the loss if it is failed when needed",
            PRICED,
        ),
        _Question(
            Input("It is needed once in", None, UNITS, name="Time_between_demands", hint=demands),
            HIDDEN,
            "how often it is needed",
            PRICED,
        ),
        _Question(
            Input(
                "Share of time it may be failed",
                None,
                "at most",
                between(0.000001, 0.99),
                name="Allowed",
                number="0.00%",
                hint=allowed,
            ),
            HIDDEN,
            "the share of time that it may be failed",
            never,
        ),
    ]
