import openpyxl
import pytest

from pmxl.errors import PmxlError
from pmxl.inputs.files.tables import read_tables
from pmxl.inputs.mapping.answers import read_mapping
from pmxl.inputs.mapping.proposal import OpenQuestionsError
from pmxl.inputs.orders.importing import import_orders
from pmxl.workbooks.mapping_sheet import write_mapping
from tests.inputs.orders.logs import SAP, SAP_ANSWERS, SAP_LIVES, run, table

RISKY = ["=1+1", "-2", "+cmd", "@SUM(A1)", "http://example.com", "<r>x</r>"]


def test_an_engineer_answers_the_proposed_workbook_from_its_drop_downs(tmp_path):
    with pytest.raises(OpenQuestionsError) as caught:
        run(SAP, SAP_ANSWERS[0])
    write_mapping(caught.value.proposal, path := tmp_path / "mapping.xlsx")
    book = openpyxl.load_workbook(path)
    sheet = book["Mapping"]
    answers = {subject: answer for _, subject, answer in SAP_ANSWERS}
    for subject, cell in [(row[2].value, row[3]) for row in sheet.iter_rows() if row[3].value == "?"]:
        rule = next(rule for rule in sheet.data_validations.dataValidation if cell.coordinate in rule.sqref)
        name, area = rule.formula1.split("!")
        cell.value = answers[subject]
        assert cell.value in [row[0].value for row in book[name][area]]
    book.save(path)
    lives = import_orders([table(SAP)], read_mapping(read_tables(path))).lives
    assert [(life[1], life[2][0]) for life in lives[1:]] == SAP_LIVES


@pytest.mark.parametrize("suffix", [".xlsx", ".csv"])
def test_codes_that_look_like_formulas_stay_text_and_are_read_back(tmp_path, suffix):
    orders = [["Asset", "Date", "Type"], *(["A", 45000.0 + day, code] for day, code in enumerate(RISKY))]
    history = run(orders, *(("Order type", code, "Failure") for code in RISKY))
    write_mapping(history.mapping, path := tmp_path / f"mapping{suffix}")
    tables = read_tables(path)
    assert import_orders([table(orders), *tables]).lives == history.lives
    if suffix == ".csv":
        assert not any(cell[0] in "=+-@" for row in tables[0].rows for cell in row if cell)
    else:
        cells = [cell for row in openpyxl.load_workbook(path)["Mapping"].iter_rows() for cell in row]
        assert not any(cell.data_type == "f" or cell.hyperlink for cell in cells)


def test_an_edited_mapping_is_not_replaced_unasked(tmp_path):
    (path := tmp_path / "mapping.csv").write_text("mine")
    with pytest.raises(PmxlError, match="already exists"):
        write_mapping(run(SAP, *SAP_ANSWERS).mapping, path)
    assert path.read_text() == "mine"
