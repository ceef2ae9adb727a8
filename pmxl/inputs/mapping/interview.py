"""Collects, as an import goes, what was settled, what must be asked, and what the engineer should know."""

from collections.abc import Sequence
from dataclasses import replace

from pmxl.inputs.mapping import settings
from pmxl.inputs.mapping.answers import FORMAT_LABEL, FORMAT_VERSION, OrderMapping
from pmxl.inputs.mapping.matters import matter_of
from pmxl.inputs.mapping.proposal import MappingLine, OpenQuestionsError, Proposal
from pmxl.inputs.mapping.settings import SECTIONS, SETTINGS, Setting
from pmxl.notation.cells import Cell
from pmxl.notation.columns import key_of
from pmxl.notation.wording import counted, listing

_ONLY_WHEN_ASKED = (
    *(settings.DATE_ORDER, settings.DECIMAL_MARK, settings.UNREADABLE, settings.RENAME, settings.NO_POSITION),
    *(settings.ORDER_TYPE, settings.TABLE, settings.SYSTEM_STATUS, settings.NEVER_REPLACED),
    *(settings.REPEATED_ORDER, settings.METER_FALLS, settings.METER_LEAPS),
)
_MOST_MATTERS = 3
_SPARE_ROWS = {settings.WORDS: 3, settings.POSITION_WORDS: 2, settings.ORDER: 2}
_OPEN_ENDED = (
    settings.EXCEPT_WORDS,
    settings.MINIMUM_COST,
    settings.ORDER_COMPONENT,
    settings.ORDER_POSITION,
)


class Interview:
    def __init__(self, mapping: OrderMapping) -> None:
        self.mapping = mapping
        self.cautions: list[str] = []
        self.assumptions: list[str] = []
        self._lines: dict[Setting, dict[str, MappingLine]] = {setting: {} for setting in SETTINGS}
        self._matters: dict[Setting, str] = {}

    @property
    def is_open(self) -> bool:
        return any(map(self.asks, SETTINGS))

    def asks(self, setting: Setting) -> bool:
        return any(line.is_open for line in self._lines[setting].values())

    def show(
        self,
        setting: Setting,
        subject: str = "",
        default: Cell = None,
        *,
        orders: int | None = None,
        note: str = "",
        choices: Sequence[str] = (),
    ) -> None:
        """List a row with the engineer's answer, or else the one in force. An open question stays."""
        given = self.mapping.get(setting, subject)
        earlier = self._lines[setting].get(key_of(subject))
        if not (earlier and earlier.is_open):
            answer = given.value if given else default
            self._lines[setting][key_of(subject)] = MappingLine(
                setting.name, subject, answer, orders, note or setting.note, (*choices, *setting.choices)
            )

    def ask(
        self,
        setting: Setting,
        subject: str,
        question: str,
        *,
        orders: int | None = None,
        choices: Sequence[str] = (),
        matter: str = "",
    ) -> None:
        """List a row as a question. The first on a row stays. `matter` names it in the one-line error."""
        if matter:
            self._matters.setdefault(setting, matter)
        earlier = self._lines[setting].get(key_of(subject))
        if not (earlier and earlier.is_open):
            self._lines[setting][key_of(subject)] = MappingLine(
                setting.name, subject, None, orders, question, (*choices, *setting.choices), is_open=True
            )

    def stop_if_open(self) -> None:
        """Raise the open questions, if there are any."""
        if not self.is_open:
            return
        proposal = self.proposal()
        count = len(proposal.questions)
        matters = [self._matter(setting) for setting in SETTINGS if self.asks(setting)]
        named = "; ".join(matters[:_MOST_MATTERS] + ["and more"] * (len(matters) > _MOST_MATTERS))
        error = OpenQuestionsError(
            f"{counted(count, 'question')} {'is' if count == 1 else 'are'} open: {named}",
            f"Answer {'it' if count == 1 else 'them'} in the mapping",
        )
        error.proposal = proposal
        raise error

    def _matter(self, setting: Setting) -> str:
        subjects = [line.subject for line in self._lines[setting].values() if line.is_open and line.subject]
        return self._matters.get(setting) or matter_of(setting, listing(subjects, quote=True))

    def proposal(self) -> Proposal:
        """Return the mapping so far. Answers that this export did not need are kept for the next."""
        lines = [MappingLine(FORMAT_LABEL, answer=float(FORMAT_VERSION), note="Leave this row as it is.")]
        for section, heading in enumerate(SECTIONS):
            rows = [line for each in SETTINGS if each.section == section for line in self._lines_of(each)]
            if rows:
                lines += [MappingLine(heading, is_heading=True), *rows]
        return Proposal(tuple(lines))

    def _lines_of(self, setting: Setting) -> list[MappingLine]:
        shown = self._lines[setting]
        lines = list(shown.values())
        lines += [
            MappingLine(setting.name, given.subject, given.value, note=setting.note, choices=setting.choices)
            for given in self.mapping.every(setting)
            if key_of(given.subject) not in shown
        ]
        wanted = not lines and setting not in _ONLY_WHEN_ASKED
        spare = _SPARE_ROWS.get(setting, int(wanted or setting in _OPEN_ENDED))
        notes = [setting.note, *[""] * spare][:spare]
        lines += [MappingLine(setting.name, note=note, choices=setting.choices) for note in notes]
        invites = setting.section > 0 and setting.subject != "never" and setting not in _ONLY_WHEN_ASKED
        return [replace(line, wants_subject=True) for line in lines] if invites else lines
