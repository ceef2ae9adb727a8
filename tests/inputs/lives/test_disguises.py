"""Known lives in disguise give the right lives, or a question that names the column. Never other lives."""

import random

import pytest

import pmxl
from pmxl.functions import call
from tests.inputs.reading import ages_in

AGES = [
    "Hours",
    "Run time",
    "Betriebsstunden",
    "Life achieved",
    "TSN",
    "Durée (h)",
    "Godziny",
    "x",
    "hrs_in_svc",
]
STATUSES = [
    "Status",
    "Outcome",
    "Why removed",
    "Description",
    "Befund",
    "Wynik",
    "Col B",
    "End state",
    "Comments",
]
WORDS = [
    *(("F", "S"), ("Failed", "Running"), ("Panne", "En service"), ("Broken", "OK"), ("Worn", "Scheduled")),
    *(("Awaria", "Pracuje"), ("Failure", "Accident"), (1, 0), ("yes", "no"), ("Guasto", "Sospeso")),
    *(("Failed", None), (None, "Still running"), ("Dead", "Alive"), ("Leak", "No fault found")),
]
COUNTS = ["Count", "Qty", "No. of units", "n_units", "How many", "Anzahl Teile", "Units", "Freq.", "Nb"]
PARTS = ["Part", "Item", "Component type", "Bauteil", "Name", "What", "Spare", "Sub-assembly"]
EXTRAS = {
    "Serial": lambda rng, row: f"SN{1000 + 7 * row}",
    "Site": lambda rng, row: rng.choice(["North", "South"]),
    "Cost (EUR)": lambda rng, row: rng.randrange(200, 9000),
    "Work order": lambda rng, row: 4_000_000 + 13 * row,
    "Technician": lambda rng, row: rng.choice(["Max", "Ana", "Lee"]),
    "Row": lambda rng, row: row + 1,
    "Warranty": lambda rng, row: rng.choice(["yes", "no"]),
    "Load %": lambda rng, row: rng.randrange(40, 100),
}
TOTALS = ["Total", "Summe", "Grand total", "Totaal", "Average", "Moyenne", None]


def disguised(rng):
    """Return a table, each part's true failures and suspensions, and the headings that matter."""
    parts = ["Seal", "Bearing"][: rng.choice([1, 1, 2])]
    has_counts = rng.random() < 0.3
    lives = [
        (
            part,
            round(rng.weibullvariate(900 * n, 2.5)) + 20,
            row % 3 > 0,
            rng.choice([1, 1, 2, 7]) if has_counts else 1,
        )
        for n, part in enumerate(parts, 1)
        for row in range(rng.randrange(9, 25))
    ]
    rng.shuffle(lives)
    age, status, words = rng.choice(AGES), rng.choice(STATUSES), rng.choice(WORDS)
    columns = {age: [life[1] for life in lives], status: [words[not life[2]] for life in lives]}
    if has_counts:
        columns[rng.choice(COUNTS)] = [life[3] for life in lives]
    if len(parts) > 1:
        columns[rng.choice(PARTS)] = [life[0] for life in lives]
    matter = list(columns)
    for heading in rng.sample(sorted(EXTRAS), rng.randrange(4)):
        columns[heading] = [EXTRAS[heading](rng, row) for row in range(len(lives))]
    header = rng.sample(list(columns), len(columns))
    table = [header, *map(list, zip(*(columns[heading] for heading in header), strict=True))]
    if rng.random() < 0.5:
        label, total = rng.choice(TOTALS), sum(columns[age])
        row = [None] * len(header)
        row[header.index(age)] = round(total / len(lives), 1) if label in ("Average", "Moyenne") else total
        row[1 if header[0] == age else 0] = label
        table += [[None] * len(header)] * rng.randrange(2) + [row]
    if rng.random() < 0.3:
        table.insert(0, ["Export of 3 March", *[None] * (len(header) - 1)])
    truth = [
        tuple(
            sorted(t for p, t, f, n in lives for _ in range(n) if p == part and f == failed)
            for failed in (True, False)
        )
        for part in parts
    ]
    return table, sorted(truth), matter


@pytest.mark.parametrize("seed", range(6))
def test_a_disguised_table_gives_the_right_lives_or_a_question_that_names_the_column(seed):
    rng, read = random.Random(seed), 0
    for _ in range(100):
        table, truth, matter = disguised(rng)
        try:
            plan = pmxl.plan(table)
        except pmxl.OpenQuestionsError as error:
            assert any(f'"{heading}"' in " ".join(error.questions) for heading in matter), (error, table)
            assert "#PMXL!" in str(call("WEIBULL_FLEET", table)), table
        else:
            read += 1
            assert sorted(map(ages_in, plan.components)) == truth, (plan.notes, table)
            counts = sorted(row[1:3] for row in call("WEIBULL_FLEET", table)[1:])
            assert counts == sorted([len(failures), len(others)] for failures, others in truth)
    assert read >= 10
