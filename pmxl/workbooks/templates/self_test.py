"""Self-test: every function's example against stored values, with one verdict at the top."""

from pmxl.functions import call, catalog
from pmxl.functions.catalog import Function
from pmxl.notation.cells import Cell, Cells
from pmxl.workbooks.kit.book import Book
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import AMBER, GREEN, RED, TEXT, WHOLE, Role
from pmxl.workbooks.kit.syntax import literal
from pmxl.workbooks.kit.tables import Column

RELATIVE_TOLERANCE, ABSOLUTE_TOLERANCE = 1e-6, 1e-9
COMPARED_LETTERS = 200
"""Excel cuts a text in a table at 255."""


def build() -> Book:
    book = Book("Self-test")
    top = book.sheet(
        "Self-test",
        "Self-test",
        "Every pmxl function, calculated on this computer and compared with stored values",
        widths=(32, 18, 12, 12, 12),
        landscape=False,
        one_page=True,
    )
    cases = book.sheet(
        "Cases", "Cases", "Arguments, stored values and live results", widths=[32, *[16] * 9], hidden=True
    )
    functions = list(catalog().values())
    stored, live = zip(*(_add_case(cases, function) for function in functions), strict=True)

    verdict = top.note(
        '=IF(Recalculated=0,"NOT RUN",IF(COUNTIF(Results,"pass")=ROWS(Results),"PASS","FAIL"))',
        role="answer",
        name="Verdict",
    )
    top.note(
        '=IF(Verdict="PASS","All "&ROWS(Results)&" functions give their stored values. pmxl works here. '
        'Close this workbook now: while it is open, it runs again after every edit.",'
        'IF(Verdict="FAIL",COUNTIF(Results,"FAIL")&" of "&ROWS(Results)&" functions fail. If all do, the '
        'add-in is not loaded: install pmxl and restart. If some do, unhide the sheet Cases to see why.",'
        '"Nothing has been calculated yet. Enable editing, then press Ctrl+Alt+F9 in Excel or '
        'Ctrl+Shift+F9 in Calc."))',
        role="text",
        lines=2,
    )
    top.heading("Functions")
    results = top.table(
        [
            Column("Function", [function.name for function in functions], TEXT),
            Column("Category", [function.category for function in functions], TEXT),
            Column("Cells", [area.height * area.width for area in stored], WHOLE),
            Column("Agreeing", list(map(_agreeing, stored, live)), WHOLE),
            Column(
                "Result",
                ['=IF(Recalculated=0,"not run",IF([Agreeing]=[Cells],"pass","FAIL"))'] * len(functions),
                name="Results",
            ),
        ]
    )["Result"]
    for area in (verdict, results):
        top.colour(area, {"PASS": GREEN, "FAIL": RED, "NOT RUN": AMBER})
    top.heading("Settings")
    top.result("Relative tolerance", RELATIVE_TOLERANCE, number="0E+00", name="Relative_tolerance")
    top.result("Absolute tolerance", ABSOLUTE_TOLERANCE, number="0E+00", name="Absolute_tolerance")
    top.result("Recalculated here", "=IF(NOW()>0,1,0)", "1 = yes", name="Recalculated")
    book.about(
        "Proves that pmxl is installed, and that it calculates here what it calculated when it was released.",
        steps=["Choose Self-test on the pmxl ribbon tab or menu.", "Read PASS or FAIL at the top."],
        notes=[
            "Every case depends on the clock, so it is calculated afresh on opening.",
            "This tests the installation. The models are checked against the papers in the other templates.",
        ],
    )
    return book


def _add_case(sheet: Sheet, function: Function) -> tuple[Ref, Ref]:
    """Write one function's example, and return the cells of its stored and its live result."""
    sheet.heading(function.name)
    arguments = [
        str(_add_block(sheet, argument.name, value, "cell")) if isinstance(value, list) else _typed(value)
        for argument, value in zip(function.arguments, function.example, strict=False)
    ]
    result = call(function.name, *function.example)
    rows: Cells = [list(row) for row in result] if isinstance(result, list) else [[result]]
    stored = _add_block(sheet, "Stored", rows, "quiet")
    sheet.note("Live")
    formula = f'=IF(Recalculated>=0,{function.name}({",".join(arguments)}),"")'
    return stored, sheet.array(formula, TEXT, size=(stored.height, stored.width))


def _typed(value: Cell) -> str:
    return "" if value is None else literal(value)


def _add_block(sheet: Sheet, label: str, rows: Cells, role: Role) -> Ref:
    sheet.note(label)
    area = Ref(sheet.page.name, sheet.row, sheet.column, len(rows), len(rows[0]))
    for row, cells in enumerate(rows):
        for column, value in enumerate(cells):
            sheet.put(area.cell(row, column).address(), value, TEXT, role=role)
    sheet.gap(len(rows))
    return area


def _agreeing(stored: Ref, live: Ref) -> str:
    close = f"ABS({live}-{stored})<=Relative_tolerance*ABS({stored})+Absolute_tolerance"
    same_text = f"LEFT({live},{COMPARED_LETTERS})=LEFT({stored},{COMPARED_LETTERS})"
    return f"=SUM(IFERROR(IF(ISNUMBER({stored}),ISNUMBER({live})*({close}),1*({same_text})),0))"
