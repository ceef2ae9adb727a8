"""The one wording of errors: the place, what was found, and the remedy."""

import copy
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Self

PREFIX = "#PMXL! "


class PmxlError(ValueError):
    """Input that pmxl cannot use, in an engineer's words.

    It is a ValueError, and has the `problem`, the `remedy` and the `place` apart.

    >>> print(pmxl.PmxlError("row 3 adds up to 0.95", "Make each row add up to 1", place="matrix"))
    matrix: row 3 adds up to 0.95. Make each row add up to 1.
    """

    def __init__(self, problem: str, remedy: str, place: str = "") -> None:
        super().__init__(problem, remedy)
        self.problem = problem
        self.remedy = remedy
        self.place = place

    def at(self, place: str) -> Self:
        """Return this error inside a wider place, as "row 3" is inside "data"."""
        placed = copy.copy(self)
        placed.place = ", ".join(part for part in (place, self.place) if part)
        return placed

    def __str__(self) -> str:
        opening = f"{self.place}: {self.problem}" if self.place else self.problem
        return f"{_sentence(opening)} {_sentence(self.remedy)}"

    def as_cell(self) -> str:
        """Return the text that a worksheet cell shows."""
        return PREFIX + str(self)


class NoEstimateError(PmxlError):
    """The data are valid, but the method has no estimate for them.

    >>> try:
    ...     pmxl.fit_likelihood(pmxl.LifeData.of(failures=[], suspensions=[500, 900]))
    ... except pmxl.NoEstimateError as error:
    ...     print(isinstance(error, pmxl.PmxlError))
    True
    """


class PassedOnError(PmxlError):
    """Another pmxl formula's message, found in an argument and handed on unchanged."""

    def __str__(self) -> str:
        return self.problem.removeprefix(PREFIX)


@contextmanager
def placed(place: str) -> Iterator[None]:
    """Put any PmxlError that is raised inside within a wider place."""
    try:
        yield
    except PmxlError as error:
        raise error.at(place) from None


def quoted(value: object) -> str:
    """Return a user's value as a message shows it: short, and in quotes if it is text."""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        return f"{value:.10g}"
    text = " ".join(str(value).split())
    text = text if len(text) <= 40 else text[:37] + "..."
    return f'"{text}"' if isinstance(value, str) else text


def _sentence(text: str) -> str:
    return text if text.endswith((".", "?")) else text + "."
