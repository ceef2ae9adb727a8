"""Parses the formulas that templates use: Excel's syntax without tables, spill references or unions."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

from xlsxwriter.utility import xl_cell_to_rowcol

from pmxl.notation.cells import Cell
from pmxl.workbooks.kit.references import BuildError, Ref

MAX_TEXT_IN_FORMULA = 255
MAX_FORMULA = 8192
"""Excel refuses to open a workbook that passes either limit."""


@dataclass(frozen=True)
class Constant:
    rows: tuple[tuple[Cell, ...], ...]


@dataclass(frozen=True)
class Name:
    name: str


@dataclass(frozen=True)
class Call:
    """A function or an operator. An omitted argument is a blank constant."""

    function: str
    arguments: tuple["Node", ...]


Node: TypeAlias = Constant | Name | Ref | Call

_TEXT = r'"(?:[^"]|"")*"'
_CELL = r"\$?[A-Z]{1,3}\$?\d+"
_TOKEN = re.compile(
    rf"""\s*(?:(?P<text>{_TEXT})
    |(?P<function>[A-Z][A-Z0-9_.]*)\(
    |(?P<reference>(?:(?:'(?:[^']|'')+'|\w+)!)?{_CELL}(?::{_CELL})?(?![\w.]))
    |(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)
    |(?P<name>[A-Za-z_]\w*)
    |(?P<sign><>|<=|>=|[-+*/^&=<>%(){{}},;]))""",
    re.VERBOSE,
)
_LOOSEST_FIRST = (("=", "<>", "<", ">", "<=", ">="), ("&",), ("+", "-"), ("*", "/"), ("^",))


def parse(formula: str, sheet: str) -> Node:
    """Return the tree of a formula that stands on the given sheet."""
    if len(formula) > MAX_FORMULA:
        raise BuildError(f"the formula is longer than {MAX_FORMULA} characters")
    parser = _Parser(formula, sheet)
    node = parser.expression()
    parser.expect("")
    return node


def walk(node: Node) -> Iterator[Node]:
    yield node
    if isinstance(node, Call):
        for argument in node.arguments:
            yield from walk(argument)


def literal(value: Cell) -> str:
    """Return a value as it is written inside a formula."""
    if isinstance(value, str):
        return '"' + value.replace('"', '""') + '"'
    return str(value).upper() if isinstance(value, bool) else f"{value:.15G}"


def three_digits(number: object) -> str:
    """Return a formula's part that rounds an estimate as the report does, and passes a text on."""
    return f"IF(ISNUMBER({number}),ROUND({number},2-INT(LOG10(ABS({number})+({number}=0)))),{number})"


def one_digit(number: object) -> str:
    """Return a formula's part that rounds a positive number to a step for a grid, such as 30 or 2,000."""
    return f"ROUND({number},-INT(LOG10({number})))"


def with_fresh_texts(formula: str) -> str:
    """Turn each ``A1="Keep"`` into ``A1&""="Keep"``, which means the same.

    Calc compares texts by their place in a pool, and does not pool those in an add-in's table: to it
    they never equal a typed text. Joining makes a pooled copy.
    """
    pattern = rf"""{_TEXT}|'(?:[^']|'')+'|[<>]=|(?<!&"")(?<!^)(?P<sign>=|<>)(?=\s*")"""
    return re.sub(pattern, lambda match: f'&""{match[0]}' if match["sign"] else match[0], formula)


def _tokens(formula: str) -> Iterator[tuple[str, str]]:
    text, position = formula.removeprefix("=").rstrip(), 0
    while position < len(text):
        match = _TOKEN.match(text, position)
        if match is None or match.lastgroup is None:
            raise BuildError(f"cannot read the formula from {text[position : position + 30]!r}")
        yield match.lastgroup, match[match.lastgroup]
        position = match.end()
    yield "sign", ""


class _Parser:
    def __init__(self, formula: str, sheet: str) -> None:
        self.sheet = sheet
        self.tokens = list(_tokens(formula))[::-1]

    def at(self, *signs: str) -> bool:
        kind, text = self.tokens[-1]
        return kind == "sign" and text in signs

    def expect(self, *signs: str) -> str:
        if not self.at(*signs):
            raise BuildError(f"expected one of {signs} in the formula, found {self.tokens[-1][1]!r}")
        return self.tokens.pop()[1]

    def expression(self, level: int = 0) -> Node:
        if level == len(_LOOSEST_FIRST):
            return self.signed()
        node = self.expression(level + 1)
        while self.at(*_LOOSEST_FIRST[level]):
            node = Call(self.tokens.pop()[1], (node, self.expression(level + 1)))
        return node

    def signed(self) -> Node:
        """A sign binds tighter than a power: -2^2 is 4 in a spreadsheet."""
        if self.at("-", "+"):
            sign, node = self.tokens.pop()[1], self.signed()
            return Call("-", (Constant(((0.0,),)), node)) if sign == "-" else node
        node = self.operand()
        while self.at("%"):
            self.tokens.pop()
            node = Call("/", (node, Constant(((100.0,),))))
        return node

    def operand(self) -> Node:
        if self.at("("):
            self.tokens.pop()
            node = self.expression()
            self.expect(")")
            return node
        if self.at("{"):
            return self.array()
        kind, text = self.tokens[-1]
        if kind == "function":
            return self.call()
        if kind == "reference":
            return self.reference()
        if kind == "name" and text not in ("TRUE", "FALSE"):
            return Name(self.tokens.pop()[1])
        return Constant(((self.constant(),),))

    def constant(self) -> Cell:
        kind, text = self.tokens.pop()
        if kind == "text":
            if len(text) - 2 > MAX_TEXT_IN_FORMULA:
                raise BuildError(f"a text in a formula is longer than {MAX_TEXT_IN_FORMULA} characters")
            return text[1:-1].replace('""', '"')
        if kind == "number":
            return float(text)
        if text == "-" and self.tokens[-1][0] == "number":
            return -float(self.tokens.pop()[1])
        if text in ("TRUE", "FALSE"):
            return text == "TRUE"
        raise BuildError(f"expected a value in the formula, found {text!r}")

    def array(self) -> Node:
        rows: list[list[Cell]] = []
        while (sign := self.expect("{", ",", ";", "}")) != "}":
            if sign != ",":
                rows.append([])
            rows[-1].append(self.constant())
        return Constant(tuple(map(tuple, rows)))

    def call(self) -> Node:
        function = self.tokens.pop()[1]
        arguments: list[Node] = []
        if self.at(")"):
            self.tokens.pop()
            return Call(function, ())
        while True:
            arguments.append(Constant(((None,),)) if self.at(",", ")") else self.expression())
            if self.expect(",", ")") == ")":
                return Call(function, tuple(arguments))

    def reference(self) -> Ref:
        sheet, _, cells = self.tokens.pop()[1].rpartition("!")
        if sheet.startswith("'"):
            sheet = sheet[1:-1].replace("''", "'")
        corners = [xl_cell_to_rowcol(cell) for cell in cells.split(":")]
        (top, left), (bottom, right) = corners[0], corners[-1]
        return Ref(sheet or self.sheet, top, left, bottom - top + 1, right - left + 1)
