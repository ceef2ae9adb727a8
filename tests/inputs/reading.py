"""Reads a table as a user would who takes every answer that pmxl proposes."""

import re

import pmxl
from pmxl.inputs.mapping.proposal import MAPPING_HEADER

FAILURES = [410, 1190, 780, 1610, 620, 905, 1340, 1030]
SUSPENSIONS = [700, 1200, 1250]
LIVES = (sorted(FAILURES), SUSPENSIONS)


def rows_of(text):
    return [[cell.strip() or None for cell in line.split("|")] for line in text.strip("\n").splitlines()]


def with_statuses(header, failed, survived):
    """Return the usual lives under two headings, with the given cells as their statuses."""
    rows = [[age, failed] for age in FAILURES]
    for place, age in zip((2, 5, 10), SUSPENSIONS, strict=True):
        rows.insert(place, [age, survived])
    return [header, *rows]


def answered(source, **others):
    """Return the plan after at most one round of questions, and that round's message.

    `others` answers, by setting, the questions that have no likely answer.
    """
    try:
        return pmxl.plan(source), ""
    except pmxl.OpenQuestionsError as error:
        mapping = [list(MAPPING_HEADER)]
        for line in error.proposal.lines:
            likely = re.match(r"Likely: (.*?)\. ", line.note)
            own = others.get(line.setting.replace(" ", "_")) or (likely and likely[1])
            mapping.append([line.setting, line.subject, own if line.is_open else line.answer])
        return pmxl.plan(source, mapping=mapping), error.problem


def ages_in(component):
    lives = component.lives
    ages = lives.time.repeat(lives.count.astype(int)).round(6)
    failed = lives.failed.repeat(lives.count.astype(int))
    return sorted(ages[failed].tolist()), sorted(ages[~failed].tolist())


def read(source):
    """Return the failures and suspensions of a table of one component that needs no question."""
    (component,) = pmxl.plan(source).components
    return ages_in(component)


def asked(source, naming):
    """Return the lives of one component, after a question that must match a pattern."""
    plan, message = answered(source)
    assert re.search(naming, message), message
    (component,) = plan.components
    return ages_in(component)
