import pytest

from pmxl.errors import PmxlError
from pmxl.inputs.recognising import holds_orders
from tests.inputs.orders.logs import SAP, SAP_ANSWERS, SAP_LIVES, ages, questions, reasons, run, table

ENGLISH = SAP.strip().splitlines()[1]
PLAIN = "Asset|Component|Date|Event\nA|Seal|2024-01-01|Failure\n{}\nA|Seal|2024-01-31|Failure"


@pytest.mark.parametrize(
    "header",
    [
        ENGLISH,
        "Auftrag|Techn. Platz|Auftragsart|Eckstarttermin|Kurztext|Gesamtkosten Ist|Systemstatus",
        "Orden|Equipo|Clase de orden|Fe.inic.extrema|Texto breve|Cst.tot.reales|Status del sistema",
        "WONUM|ASSETNUM|WORKTYPE|ACTFINISH|DESCRIPTION|ACTTOTALCOST|STATUS",
        "Work order|Machine ID|Type|Date (dd.mm.yyyy)|Work done|Cost (EUR)|Status",
    ],
)
def test_each_system_and_language_gives_the_same_lives(header):
    assert ages(SAP.replace(ENGLISH, header), *SAP_ANSWERS) == SAP_LIVES


def test_the_audit_gives_every_row_its_reason_and_the_counts_add_up():
    history = run(SAP, *SAP_ANSWERS)
    assert reasons(history) == {
        1: "Above the header",
        3: "Begins a life",
        4: "Ends a life and begins the next",
        5: "Not a replacement",
        6: "Cancelled order",
        7: "Ends a life and begins the next",
        8: "Subtotal or note",
        9: "Repeated header",
        10: "Begins a life",
        11: "Not for a chosen component",
        12: "Open order",
    }
    counts = history.counts
    assert (counts.rows, counts.used, counts.merged, counts.left_out) == (11, 4, 0, 7)
    assert [life[-1] for life in history.lives[1:]] == ["3, 4", "4, 7", "7", "10"]


def test_booked_costs_are_medians_by_kind():
    booked = run(SAP, *SAP_ANSWERS).booked_costs["Seal"]
    assert (booked.failure, booked.preventive) == (2500, 1100.5)


def test_local_order_types_are_asked_about_with_counts_and_texts():
    asked = questions(SAP, SAP_ANSWERS[0])
    assert {subject for _, subject in asked} == {"PM01", "PM02", "PM03"}
    assert asked["Order type", "PM02"].orders == 2
    assert '"Change seal"' in asked["Order type", "PM02"].note


def test_a_type_that_no_chosen_order_has_is_not_asked_about():
    assert ages(SAP, *SAP_ANSWERS[:3], ("Except words", "inspect")) == SAP_LIVES


def test_an_unknown_status_word_is_asked_about_even_beside_a_known_one():
    orders = SAP.replace("TECO CNF PRC", "TECO VOID")
    assert set(questions(orders, *SAP_ANSWERS)) == {("Status", "VOID")}
    assert ages(orders, *SAP_ANSWERS, ("Status", "VOID", "No effect")) == SAP_LIVES
    assert ages(orders, *SAP_ANSWERS, ("Status", "VOID", "Cancelled"))[0] == (149, "P")


def test_rival_columns_are_asked_about_and_one_answer_settles_them():
    orders = "Asset|reportdate|actfinish|Event\nA|2024-01-01|2024-01-02|F\nA|2024-01-11|2024-01-22|F"
    assert set(questions(orders)) == {("Date column", "")}
    assert ages(orders, ("Date column", "actfinish")) == [(20, "F")]


def test_a_repeated_heading_is_told_apart_by_its_number():
    orders = "Asset|Date|Event|Description|Description\nA|2024-01-01|F|Pump|seal\nA|2024-01-11|F|Pump|seal"
    assert set(questions(orders, ("Words", "seal"))) == {("Text column", "")}
    assert ages(orders, ("Words", "seal"), ("Text column", "Description #2")) == [(10, "F")]


def test_unknown_headings_work_once_they_are_mapped():
    orders = "Report\nGerät|Wann|Was\nA|2024-01-01|F\nA|2024-01-11|F"
    assert set(questions(orders)) == {("Asset column", ""), ("All orders in", "orders.csv")}
    answers = (("Asset column", "Gerät"), ("Date column", "wann"), ("Type column", "Was"))
    assert ages(orders, *answers) == [(10, "F")]


def test_a_mapped_column_that_is_gone_is_asked_about():
    assert "has no column" in questions(PLAIN.format(""), ("Date column", "Finish"))["Date column", ""].note


def test_a_log_without_a_header_is_refused():
    with pytest.raises(PmxlError, match="no header row"):
        run("A|2024-01-01|Failure\nA|2024-01-11|Failure")


@pytest.mark.parametrize(
    ("row", "fault"),
    [
        ("A|Seal|31.02.2024|Failure", 'The date cannot be read, as in "31.02.2024": row 3'),
        ("A|Seal||Failure", "The date is blank: row 3"),
        ("|Seal|2024-01-11|Failure", "The asset is blank: row 3"),
        ("A|#N/A|2024-01-11|Failure", 'under Component holds an error, as in "#N/A": row 3'),
        ("A|Seal|outer|2024-01-11|Failure", "shifted against the header: row 3"),
    ],
)
def test_an_unreadable_replacement_is_never_dropped_unasked(row, fault):
    assert fault in questions(PLAIN.format(row))["Unreadable rows", ""].note
    history = run(PLAIN.format(row), ("Unreadable rows", "Leave out"))
    assert fault in history.cautions[0]
    assert [life[1] for life in history.lives[1:]] == [30]


@pytest.mark.parametrize(
    "row", ["Total|||", "A|||", "||2024-01-15|", "Summe A|Seal||", "Printed||2025-01-01|"]
)
def test_subtotals_and_footers_are_no_orders(row):
    history = run(PLAIN.format(row))
    assert reasons(history)[3] == "Subtotal or note"
    assert [life[1] for life in history.lives[1:]] == [30]


def test_an_order_with_no_event_or_no_component_is_asked_about():
    assert set(questions(PLAIN.format("A|Seal|2024-01-11|"))) == {("Order type", "(blank)")}
    assert set(questions(PLAIN.format("A||2024-01-11|Failure"))) == {("Component", "(blank)")}
    assert len(ages(PLAIN.format("A||2024-01-11|Failure"), ("Component", "(blank)", "Seal"))) == 2


def test_a_shifted_row_that_lost_its_last_cell_is_reported_and_asked_about_only_if_it_matters():
    rows = (
        "Date|Asset|Text|Type|Cost\n2024-01-01|A|seal|PM01|5\n2024-01-11|A|seal|PM01|5\n2024-01-05|A|{}|PM01"
    )
    answers = (("Words", "seal"), ("Order type", "PM01", "Failure"))
    assert "shifted against the header: row 4" in run(rows.format("won|t start"), *answers).cautions[0]
    assert set(questions(rows.format("won|t seal"), *answers)) == {("Unreadable rows", "")}


def test_a_number_with_two_readings_is_asked_about():
    orders = "Asset|Date|Event|Meter\nA|2024-01-01|F|1,200\nA|2024-03-01|F|1,700"
    assert set(questions(orders)) == {("Decimal mark", "")}
    assert ages(orders, ("Decimal mark", "Point")) == [(500, "F")]
    assert ages(orders, ("Decimal mark", "Comma")) == [(0.5, "F")]


def test_a_sheet_of_notes_beside_the_orders_is_left_out_and_counted():
    history = run((table(SAP), table("Author|Plant\nPlanning|North", "notes")), *SAP_ANSWERS)
    assert history.counts.reasons["Its table holds no orders"] == 2
    assert "notes" in history.cautions[0]


AGE_LOG = "id|time|status\n" + "".join(f"{n}|{n}0|1\n{n}|{n}5|1\n{n}|90|0\n" for n in range(1, 5))
METER_LOG = "Asset|Date|Hours|Event\n" + "".join(f"A|2024-01-1{n}|{n}00|Failure\n" for n in range(1, 9))


@pytest.mark.parametrize(
    "rows", [SAP, PLAIN.format(""), "datetime|machineID|comp\n2020-01-05 06:00|1|comp4", AGE_LOG, METER_LOG]
)
def test_logs_are_recognised(rows):
    assert holds_orders(table(rows))


@pytest.mark.parametrize(
    "rows",
    [
        "fail|time\nF|57\nS|7",
        "410\n620\n780",
        "Asset|Hours|Status\n" + "".join(f"A{n % 2}|{n}00|{'FS'[n % 3 == 0]}\n" for n in range(1, 13)),
        "Asset|Date|Hours|Status\n" + "".join(f"A|2024-01-1{n}|{n * 7 % 10}00|F\n" for n in range(1, 9)),
        "Asset|Failure date|Hours to failure\nA|2024-01-01|410\nA|2024-03-01|620",
        "Anlage|Datum|Standzeit (h)|Status\nA|2024-01-01|410|F\nB|2024-03-01|620|S",
        run(SAP, *SAP_ANSWERS).lives,
        run(SAP, *SAP_ANSWERS).audit,
    ],
)
def test_lives_are_not_taken_for_logs(rows):
    assert not holds_orders(table(rows))


def test_lives_are_not_differenced_as_if_they_were_the_assets_ages():
    orders = "Asset|Hours|Event\nA|500|F\nA|200|F\nA|900|F"
    assert set(questions(orders)) == {("Age column", "")}
    assert ages(orders, ("Age column", "Hours")) == [(300, "F"), (400, "F")]


def test_labour_hours_are_not_taken_for_ages_when_the_dates_have_a_strange_heading():
    orders = "Asset|Wann|Hours|Event\nA|2024-01-01|2|F\nA|2024-01-11|3|F"
    assert ages(orders) == ages(orders, ("Date column", "Wann")) == [(10, "F")]


def test_planned_beside_an_order_type_is_a_status_to_ask_about():
    orders = "Asset|Date|Event|Status\nA|2024-01-01|F|Planned\nA|2024-01-11|F|Planned"
    assert set(questions(orders)) == {("Status", "Planned")}
