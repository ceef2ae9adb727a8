"""Tables whose rows are lives are never taken for orders."""

import pytest

from pmxl.errors import PmxlError
from pmxl.functions import call
from pmxl.inputs.records import read_books, read_records
from tests.inputs.orders.logs import ages, run, table

SPELLS = """
A|2024-01-01|2024-03-01|Failure
A|2024-03-01|2024-03-31|Preventive
A|2024-03-31||Running
B|2024-02-01|2024-05-01|Failure"""


@pytest.mark.parametrize(
    "headings",
    [
        *("Install date|Removal date", "Installed|Removed", "Date fitted|Date failed", "Date|Removed on"),
        *("Installed|Date", "Date in|Date out", "Start date|End date", "From|To", "Start|Failure date"),
        *("Einbaudatum|Ausbaudatum", "Fecha de montaje|Fecha de desmontaje", "Installed|Replacement date"),
        *(
            "Fecha de instalación|Fecha desinstalación",
            "Date de pose|Date de dépose",
            "Inbouwdatum|Uitbouwdatum",
        ),
        *("Data de instalação|Data de remoção", "Data montaggio|Data smontaggio"),
    ],
)
def test_rows_with_an_installation_and_a_removal_are_lives_and_never_orders(headings):
    rows = f"Asset|{headings}|Event{SPELLS}"
    # By the calendar. The part that still runs does so until the table's last date, 1 May.
    lives = read_records([[table(rows)]]).fleet.lives
    assert (lives.time.tolist(), lives.failed.tolist()) == ([60, 30, 31, 90], [True, False, False, True])
    with pytest.raises(PmxlError, match="so it is a life and not an order"):
        run(rows)


def test_naming_the_date_column_overrules_only_plain_headings():
    with pytest.raises(PmxlError, match="not an order"):
        run(f"Asset|Installed|Removed|Event{SPELLS}", ("Date column", "Removed"))
    assert ages(f"Asset|Start|End|Event{SPELLS}", ("Date column", "Start"))[0] == (60, "P")


def test_serial_dates_in_cells_are_read_too():
    cells = [["Asset", "Date installed", "Date removed", "Event"], ["A", 45300.0, 45400.0, "Failure"]]
    assert call("PM_LIVES", cells)[1][:3] == ["All", 100, "Failure"]
    assert "the part failed, but has no removal" in call(
        "PM_LIVES", [*cells, ["B", 45310.0, None, "Failure"]]
    )


def test_the_converted_table_is_read_as_lives(tmp_path):
    path = tmp_path / "seals.csv"
    rows = zip(SPELLS.strip().splitlines(), (60, 30, 31, 90), strict=True)
    path.write_text(
        "\n".join(["Asset|Install date|Removal date|Status|Time (days)", *(f"{r}|{n}" for r, n in rows)])
    )
    lives = read_records(read_books([path])).fleet.lives
    assert (lives.time.tolist(), lives.failures) == ([60, 30, 31, 90], 2)


@pytest.mark.parametrize(
    "rows",
    [
        "Asset|Installation date|Date|Event\nA|2010-01-01|2024-01-01|F\nA|2010-01-01|2024-01-31|F",
        "Asset|Date|End date|Event\nA|2024-01-01|2024-01-03|F\nA|2024-01-31|2024-02-01|F",
        "Asset|Date|Retired|Event\nA|2024-01-01|2025-01-03|F\nA|2024-01-31|2025-01-03|F",
        "Asset|Qty installed|Date|Event\nA|1|2024-01-01|F\nA|2|2024-01-31|F",
        "Asset|Date|Removed by|Event\nA|2024-01-01|Ana|F\nA|2024-01-31|Ben|F",
    ],
)
def test_an_assets_own_dates_and_the_end_of_a_job_leave_orders_as_they_are(rows):
    assert ages(rows) == [(30, "F")]


@pytest.mark.parametrize(
    "rows",
    [
        "Time|Status\n50|F\n30|S",
        "Group|Hours|Status\nSeal|50|1",
        "50\n30",
        "Asset|Time|Status\nA|50|F\nA|30|S",
    ],
)
@pytest.mark.parametrize("answer", [("Merge window", 1.0), ("Asset column", "Equipment")])
def test_lives_given_with_a_mapping_of_orders_are_not_taken_for_orders(rows, answer):
    with pytest.raises(PmxlError, match="holds lives"):
        run(rows, answer)


def test_a_log_of_one_assets_ages_works_once_its_column_is_named():
    answers = (("Age column", "Hours"), ("Asset column", "None"))
    assert ages("Hours|Event\n100|F\n250|P", *answers) == [(150, "P")]
