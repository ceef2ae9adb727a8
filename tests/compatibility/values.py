"""What the worksheet functions gave when they were released: their numbers and their fixed texts.

A recorded result is never rewritten. One that was wrong is named in CORRECTED, with the reason.
"""

import json
import math
from pathlib import Path

from pmxl.functions import call, catalog

RECORD = Path(__file__).with_name("values.json")
ADVICE_FIGURES = dict.fromkeys(
    ("Saving", "Saving share", "Saving low", "Saving high", "First-step saving", "Chance of loss"),
    "It took the life to be Weibull. It now allows for every life that the data leave plausible.",
)
CORRECTED = {"PM_ADVICE": ADVICE_FIGURES, "PM_PLAN": ADVICE_FIGURES}
"""By function, the labels or column headings whose released value was wrong, each with the reason."""

_COSTS = [["Failure cost", 5000.0], ["PM cost", 1000.0]]
_INCOME = [*_COSTS, ["Income per hour", 6.0]]
_WEARS = [[round(1000 * (-math.log(1 - (i + 0.5) / 60)) ** 0.25, 1)] for i in range(60)]
_RANDOM = [[round(-1000 * math.log(1 - (i + 0.5) / 60), 1)] for i in range(60)]
_RUNNING = [["Hours", "Status"], *([age, "Failure"] for (age,) in _WEARS)]
_RUNNING += [[age, "Running"] for age in (10.0, 400.0, 900.0)]
_LOG = [
    ["Asset", "Component", "Date", "Event"],
    ["P1", "Seal", "2024-01-10", "Installed"],
    ["P1", "Seal", "2024-03-01", "Inspection"],
    ["P1", "Seal", "2024-06-28", "Failure"],
    ["P1", "Seal", "2024-06-28", "Preventive"],
    ["P1", "Seal", "2024-09-01", "Preventive"],
    ["P1", "Seal", "2024-11-01", "Installed"],
    ["P2", "Seal", "2025-01-01", "Failure"],
]
FIXED_TEXTS = {
    "Run to failure": ("PM_TAU_RATE", [[0.8, 1000.0]], _COSTS),
    "Any interval": ("PM_TAU", [[2.5, 1000.0]], _INCOME, 1.0, 400.0),
    "#PMXL! ": ("WEIBULL_MEAN", [[-1.0, 1000.0]]),
    "Start PM": ("PM_ADVICE", _WEARS, _COSTS),
    "Shorten": ("PM_ADVICE", _WEARS, _COSTS, 1100.0),
    "Lengthen": ("PM_ADVICE", _WEARS, _COSTS, 200.0),
    "Keep": ("PM_ADVICE", _WEARS, _COSTS, 540.0),
    "Too little data": ("PM_ADVICE", _WEARS[:2], _COSTS),
    "hours": ("PM_ADVICE", _RANDOM, _COSTS),
    "Due now": ("PM_DUE", _RUNNING, _COSTS),
    "Suspension": ("PM_LIVES", _LOG),
    "Merged": ("PM_AUDIT", _LOG),
}
"""Calls that give the texts on which users' formulas branch."""


def calls(examples):
    """Return each example, the same with every optional argument at its default, and the fixed texts."""
    found = {f"text {text}": list(arguments) for text, arguments in FIXED_TEXTS.items()}
    for name, function in catalog().items():
        found[name] = [name, *examples[name]]
        required = sum(not each.optional for each in function.arguments)
        if required < len(examples[name]):
            found[f"{name} by default"] = [name, *examples[name][:required]]
    return found


def recorded():
    return json.loads(RECORD.read_text(encoding="utf-8")) if RECORD.exists() else {}


def record_additions(examples):
    results = {key: call(*arguments) for key, arguments in calls(examples).items()} | recorded()
    lines = (f"{json.dumps(key)}: {json.dumps(results[key])}" for key in sorted(results))
    RECORD.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


def changes(name, old, new):
    """Return a line for each cell that is not what it was. Sentences may be reworded."""
    old, new = (each if isinstance(each, list) else [[each]] for each in (old, new))
    if (len(old), len(old[0])) != (len(new), len(new[0])):
        return [f"was {len(old)} x {len(old[0])}, is {len(new)} x {len(new[0])}"]
    corrected = CORRECTED.get(name, ())
    return [
        f"row {r + 1}, column {c + 1}: was {was!r}, is {now!r}"
        for r, rows in enumerate(zip(old, new, strict=True))
        for c, (was, now) in enumerate(zip(*rows, strict=True))
        if not _same(was, now) and not ((c and old[r][0] in corrected) or (r and old[0][c] in corrected))
    ]


def _same(was, now):
    if not (isinstance(was, str) and isinstance(now, str)):
        return type(was) is type(now) and math.isclose(was, now, rel_tol=1e-6, abs_tol=1e-9)
    if was.startswith("#PMXL! ") or now.startswith("#PMXL! "):
        return was[:7] == now[:7]
    return was == now or _is_sentence(was) or (not was and _is_sentence(now))


def _is_sentence(text):
    return len(text.split()) > 5 or text.endswith(".")
