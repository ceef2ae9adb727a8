"""Which column of a table of events is which, and whether the others could matter."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from pmxl.errors import PmxlError
from pmxl.inputs.mapping import settings
from pmxl.inputs.mapping.settings import Setting
from pmxl.inputs.orders.read import headers
from pmxl.inputs.orders.read.headers import Rank
from pmxl.inputs.orders.read.sheets import Sheet
from pmxl.notation.columns import Names, name_in
from pmxl.notation.event_words import CANCELLED, OPEN, state_named, status_words
from pmxl.notation.labels import fold
from pmxl.notation.log_words import logged_named
from pmxl.notation.units import unit_named
from pmxl.notation.vocabulary.lookup import meanings
from pmxl.notation.wording import listing

HEADINGS = meanings("LOG_HEADINGS")


@dataclass(frozen=True)
class Columns:
    """Each is a position in the sheet, or None where the table has no such column."""

    asset: int | None
    position: int | None
    date: int | None
    clock: int | None
    age: int | None
    unit: int | None
    event: int | None
    grade: int | None


def find_columns(sheet: Sheet, *, graded: bool) -> Columns:
    """Return the columns by their headings, and by their cells where a heading could mean two things."""
    samples = {index: list(map(name_in, sheet.sample(index))) for index in range(len(sheet.labels))}
    filled = [index for index, sample in samples.items() if sample]
    stems = {index: headers.stem_of(sheet.labels[index]) for index in filled}

    def headed(meaning: str) -> list[int]:
        return [index for index in filled if HEADINGS.get(stems[index]) == meaning]

    def best(role: Setting, worst: Rank = Rank.DOUBTFUL) -> list[int]:
        ranks = {i: rank for i, rank in sheet.candidates[role].items() if rank <= worst and i != unit}
        return [index for index, rank in ranks.items() if rank == min(ranks.values())]

    unit = next((i for i in filled if _holds_units(sheet.labels[i], samples[i])), None)
    date = _only(sheet, "Date", best(settings.DATE))
    ages = headed("Age") or best(settings.METER, Rank.USUAL) or (best(settings.AGE) if date is None else [])
    age = _only(sheet, "Age", [index for index in ages if index not in headed("Gap")])
    if age is None and date is None:
        remedy = 'Include the header, with a column headed "Date" or "Age". An age counts from new'
        raise PmxlError("has no column of dates or ages", remedy + ", not from the last failure")
    states = [index for index in filled if stems[index] in headers.STATUS_OR_TYPE]
    grade = _only(sheet, "Grade", headed("Grade") or states * graded)
    if graded and grade is None:
        raise PmxlError("has no column of grades", 'Head it "Grade"')
    typed = [index for index in best(settings.TYPE) if index != grade]
    worded = [index for index in filled if index != grade and _holds_events(sheet, index, samples[index])]
    event = _only(sheet, "Event", [i for i in typed if i in worded] or worded or typed * (grade is None))
    asset = _only(sheet, "Asset", best(settings.ASSET))
    position = _only(sheet, "Position", best(settings.POSITION, Rank.USUAL))
    clock = next(iter(best(settings.CLOCK)), None)
    columns = Columns(asset, position, date, clock, age, unit, event, grade)
    _check_others(sheet, columns, [index for index in filled if index not in vars(columns).values()])
    return columns


def _only(sheet: Sheet, role: str, found: list[int]) -> int | None:
    if len(found) > 1:
        labels = listing((sheet.labels[index] for index in found), quote=True)
        raise PmxlError(f"any of {labels} could be the {role}", f'Head just the one to use "{role}"')
    return found[0] if found else None


def _holds_units(heading: str, texts: list[str]) -> bool:
    """Return whether every cell names a unit. Lone letters do only under a heading such as Unit."""
    is_headed = meanings("MARKS").get(fold(heading)) == "unit"
    return all(map(unit_named, texts)) and (is_headed or max(map(len, texts)) > 1)


def _holds_events(sheet: Sheet, index: int, texts: list[str]) -> bool:
    """Return whether most of a column's cells name events. Free text and lone letters may by chance."""
    is_typed = index in sheet.candidates[settings.TYPE]
    if not is_typed and (index in sheet.candidates[settings.TEXT] or max(map(len, texts)) == 1):
        return False
    named = sum(count for text, count in Counter(texts).items() if logged_named(text) is not None)
    return named >= len(texts) * (0.5 if is_typed else 0.9)


def _check_others(sheet: Sheet, columns: Columns, others: Iterable[int]) -> None:
    """Refuse a column that is not used, unless its cells could not change the answer."""
    for index in others:
        label, names = sheet.labels[index], Names.of(sheet.column(index)).names[1:]
        names = [name for name in names if name != label]
        states = {state_named(word) for name in names[:200] for word in status_words(name)}
        if index in sheet.candidates[settings.STATUS] and states & {OPEN, CANCELLED}:
            raise PmxlError("has open or cancelled orders", "Delete their rows", label)
        if meanings("LIFE_HEADINGS").get(fold(label)) == "Count" and names != ["1"]:
            raise PmxlError(
                "counts several events in a row", "Give each its own row, or drop this column", label
            )
        if len(names) < 2:
            continue
        if sheet.candidates[settings.COMPONENT].get(index, Rank.DOUBTFUL) < Rank.DOUBTFUL:
            problem = f"has {listing(names, 3, quote=True)}, which would be fitted as one"
            raise PmxlError(problem, "Select the rows of one, or drop this column to pool them", label)
        if columns.asset is None:
            remedy = 'Head it "Asset". If all rows are of one asset, add such a column'
            raise PmxlError("has no column that names the asset", remedy)
        if columns.event is None and columns.grade is None:
            remedy = 'Head it "Event". If every row is a failure, add such a column that says Failure'
            raise PmxlError("has no column that says what happened", remedy)
