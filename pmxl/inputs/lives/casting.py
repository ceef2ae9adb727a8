"""Which column serves as what: the state that the steps of judging a table share."""

from pmxl.core.cautions.caution import Caution
from pmxl.errors import PmxlError
from pmxl.inputs.lives.column import Column
from pmxl.inputs.lives.frame import Frame
from pmxl.inputs.mapping import column_roles as roles
from pmxl.inputs.mapping import settings
from pmxl.inputs.mapping.interview import Interview

STATUS_ROLES = (roles.STATUS, roles.FAILED, roles.CENSORED)
AGE_ROLES = (roles.LIFE, roles.CLOCK, roles.UPPER, roles.REMOVED_AT)
"""A table has its ages in one of these, or in dates, or in lists."""


class Casting:
    def __init__(self, frame: Frame, interview: Interview) -> None:
        self.interview = interview
        self.free = list(frame.columns)
        self.size = max((column.filled for column in frame.columns), default=0)
        """The rows in use, which a range may have blank ones below."""
        self.by_role: dict[str, Column] = {}
        self.lists: list[Column] = []
        self.cast: dict[Column, str] = {}
        self.answered: set[Column] = set()
        self.cautions: list[Caution] = []
        for column in frame.columns if interview.mapping.every(settings.COLUMN) else ():
            if answer := interview.mapping.get(settings.COLUMN, column.name):
                if answer.text in self.by_role:
                    raise answer.refused(f"is the answer for {self.by_role[answer.text]} too", "Keep one")
                self.take(column, answer.text)
                self.answered.add(column)

    def get(self, *wanted: str) -> Column | None:
        """Return the column of the first of some roles that has one."""
        return next((self.by_role[role] for role in wanted if role in self.by_role), None)

    def named(self, *wanted: str) -> list[Column]:
        """Return the free columns whose heading names one of some roles."""
        return [column for column in self.free if column.role in wanted]

    def numeric(self) -> list[Column]:
        """Return the free columns of numbers that are neither flags nor the rows' own numbers."""
        return [each for each in self.free if each.is_numbers and not (each.is_flags or each.is_row_numbers)]

    def take(self, column: Column, role: str) -> None:
        if column in self.free:
            self.free.remove(column)
        self.by_role.pop(self.cast.get(column, ""), None)
        role = roles.NOT_USED if role in self.by_role else role
        self.cast[column] = role
        if role == roles.LIST:
            self.lists.append(column)
        elif role != roles.NOT_USED:
            self.by_role[role] = column

    def ask(self, column: Column, problem: str, remedy: str, likely: str) -> None:
        """Ask what a column is, and go on with the likely answer, so that all questions come at once."""
        error = PmxlError(problem, remedy, str(column))
        self.interview.doubt(settings.COLUMN, column.name, error, likely)
        self.take(column, likely)
