"""Fits to life data, and the tables behind a probability plot."""

import math
from typing import Annotated

import numpy as np

from pmxl.core.arrays import Floats
from pmxl.core.fitting.batch import fit_groups
from pmxl.core.fitting.bounds import BOUND_METHODS, LIKELIHOOD_RATIO, weibull_bounds
from pmxl.core.fitting.fit import MAX_CONFIDENCE, MIN_CONFIDENCE, sample_cautions
from pmxl.core.fitting.from_count import MAX_STAND_IN_FAILURES, times_from_count
from pmxl.core.fitting.kaplan_meier import kaplan_meier
from pmxl.core.fitting.likelihood import fit_likelihood
from pmxl.core.fitting.ranks import RANKS, median_ranks, plot_height, plot_points
from pmxl.core.fitting.regression import REGRESSIONS, fit_regression
from pmxl.core.lives.life_data import LifeData
from pmxl.core.lives.weibull import MAX_SHAPE, MIN_SHAPE, Weibull
from pmxl.functions import examples
from pmxl.functions.catalog import worksheet_function
from pmxl.functions.readers.data import Data, GroupedData, Suspensions
from pmxl.functions.readers.values import Number, NumberList, Option
from pmxl.functions.results import ResultRows, check_size
from pmxl.inputs.fleet import Fleet
from pmxl.notation.cells import UNBOUNDED

HEIGHT = "ln(-ln(1-F))"
PLOT_FRACTIONS = (0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9, 0.95, 0.99, 0.999)

DataArgument = Annotated[LifeData, Data()]
SuspensionsArgument = Annotated[LifeData | None, Suspensions()]
ParametersArgument = Annotated[
    float, Number("2 (default), or 3 to fit a location too.", at_least=2, at_most=3, whole=True)
]
RanksArgument = Annotated[str, Option('"Benard" (default) or "exact" median ranks.', RANKS)]
FixedShapeArgument = Annotated[
    float | None,
    Number("A shape known from experience. Default: fitted.", at_least=MIN_SHAPE, at_most=MAX_SHAPE),
]
ConfidenceArgument = Annotated[
    float, Number("Of the two-sided bounds. Default: 0.9.", at_least=MIN_CONFIDENCE, at_most=MAX_CONFIDENCE)
]

_TWO_LISTS = (examples.AGES, examples.SUSPENSIONS)
_FLEET = [
    ["Group", *examples.LIVES[0]],
    *(["Seal", *row] for row in examples.LIVES[1:]),
    *(["Bearing", age, "Failure"] for age in (2100.0, 3400.0, 3900.0, 5200.0)),
]


@worksheet_function("WEIBULL_MRR", category="Life data", example=_TWO_LISTS)
def regression_fit(
    data: DataArgument,
    suspensions: SuspensionsArgument = None,
    parameters: ParametersArgument = 2,
    regression: Annotated[
        str,
        Option('"RRY" (default) regresses the ranks on the ages; "RRX" the ages on the ranks.', REGRESSIONS),
    ] = "RRY",
    ranks: RanksArgument = "Benard",
    fixed_shape: FixedShapeArgument = None,
) -> ResultRows:
    """Fits a Weibull life by median rank regression. Gives one row: shape, scale, location.

    This is the straight line through the probability plot, and the method of the papers. Suspensions
    adjust the ranks of later failures (Johnson's method). With 3 parameters the location is the one that
    makes the plot straight, or 0 if the plot does not bend downward.

    Ranks cannot use `Entry` or `Last good`; `WEIBULL_MLE` can. Prefer it too where most units are suspended.
    """
    fit = fit_regression(
        data.joined(suspensions),
        parameters=int(parameters),
        regression=regression,
        ranks=ranks,
        fixed_shape=fixed_shape,
    )
    return _life_row(fit.life)


@worksheet_function("WEIBULL_MLE", category="Life data", example=_TWO_LISTS)
def likelihood_fit(
    data: DataArgument,
    suspensions: SuspensionsArgument = None,
    parameters: ParametersArgument = 2,
    fixed_shape: FixedShapeArgument = None,
) -> ResultRows:
    """Fits a Weibull life by maximum likelihood. Gives one row: shape, scale, location.

    It uses every kind of data: suspensions, a `Count` of equal lives, an `Entry` age for a unit that was
    not watched from new, and a `Last good` age for a failure found at an inspection (0 if it was the first).
    With 3 parameters the location lies from 0 up to the first failure. Where the data allow no estimate,
    the cell says why.

    The row carries no unit. If the ages are not in hours, add `Time unit` to the costs that you use it with.
    """
    fit = fit_likelihood(data.joined(suspensions), parameters=int(parameters), fixed_shape=fixed_shape)
    return _life_row(fit.life)


@worksheet_function("WEIBULL_FLEET", category="Life data", example=(_FLEET,))
def fleet_fits(data: Annotated[Fleet, GroupedData()]) -> ResultRows:
    """Fits a Weibull life to each group by maximum likelihood. Gives a table with a row per group.

    The columns are `Group`, `Failures`, `Suspensions`, `Shape`, `Scale`, `Note` and `Unit`. A group with a
    bad row or no estimate has the reason as its note, and does not stop the others. The table can be given
    as the life of other functions, which then convert their costs to its unit.

    With a `Failure mode` column there is a row for each mode, fitted with all other lives as suspensions.
    """
    data = data.by_mode()
    rows = {name: [name, None, None, None, None, fault] for name, fault in data.faults.items()}
    if names := [name for name in data.names if name not in data.faults]:
        fits = fit_groups(data.lives)
        notes = {count: " ".join(sample_cautions(count)) for count in set(fits.failures.tolist())}
        columns = np.column_stack([fits.failures, fits.suspensions, fits.shape, fits.scale]).tolist()
        rows |= {name: [name, *row, notes[row[0]]] for name, row in zip(names, columns, strict=True)}
        for name in data.cautions.keys() & set(names):
            rows[name][5] = " ".join([*data.cautions[name], str(rows[name][5])]).strip()
        for index, refusal in fits.refusals.items():
            rows[names[index]][3:] = [None, None, refusal]
    unit = data.lives.unit.name if data.lives.unit else ""
    return [
        ["Group", "Failures", "Suspensions", "Shape", "Scale", "Note", "Unit"],
        *([*rows[name], unit] for name in data.names),
    ]


@worksheet_function("WEIBULL_RANKS", category="Life data", example=_TWO_LISTS)
def rank_table(
    data: DataArgument,
    suspensions: SuspensionsArgument = None,
    location: Annotated[float, Number("Subtracted from the ages in the last column.", at_least=0)] = 0.0,
    ranks: RanksArgument = "Benard",
) -> ResultRows:
    """The table behind rank regression and the probability plot, with a row for each failure.

    | Column | Meaning |
    |---|---|
    | `Failure` | 1, 2, 3 and so on, youngest first |
    | `Time` | its age |
    | `Rank` | its rank among all units, adjusted for earlier suspensions |
    | `Fraction failed` | its median rank, F |
    | `ln(time)`, `ln(-ln(1-F))` | the plot's x and y. The line's slope is the shape |
    | `ln(time - location)` | the x of a three-parameter plot |
    """
    lives = data.joined(suspensions)
    header = ["Failure", "Time", "Rank", "Fraction failed", "ln(time)", HEIGHT, "ln(time - location)"]
    check_size(lives.failures + 1, len(header))
    points = median_ranks(lives, ranks=ranks)
    columns = [np.arange(1.0, points.time.size + 1), points.time, points.rank, points.fraction_failed]
    columns += [points.log_time(), points.height, points.log_time(location)]
    return [header, *np.column_stack(columns).tolist()]


@worksheet_function("WEIBULL_POINTS", category="Life data", example=_TWO_LISTS)
def point_table(data: DataArgument, suspensions: SuspensionsArgument = None) -> ResultRows:
    """The points of a probability plot, also for late entry or for failures found at inspections.

    The columns are `Time`, `Fraction failed`, `ln(time)` and `ln(-ln(1-F))`. The fractions are Benard's
    median ranks. With late entry, where ranks do not apply, they are the middles of the Kaplan-Meier steps.
    With `Last good` they are Turnbull's estimate at the inspection ages. It cannot use both at once.
    """
    points = plot_points(data.joined(suspensions))
    header = ["Time", "Fraction failed", "ln(time)", HEIGHT]
    check_size(points.time.size + 1, len(header))
    columns = [points.time, points.fraction_failed, points.log_time(), points.height]
    return [header, *np.column_stack(columns).tolist()]


@worksheet_function("WEIBULL_BOUNDS", category="Life data", example=(*_TWO_LISTS, [[0.1], [0.5]]))
def bound_table(
    data: DataArgument,
    suspensions: SuspensionsArgument = None,
    fraction_failed: Annotated[
        Floats | None,
        NumberList("One or more; 0.1 gives the B10 life. Default: 15 from 0.1% to 99.9%.", above=0, below=1),
    ] = None,
    confidence: ConfidenceArgument = 0.9,
    method: Annotated[
        str, Option('"likelihood ratio" (default) or "Fisher".', BOUND_METHODS)
    ] = LIKELIHOOD_RATIO,
    fixed_shape: FixedShapeArgument = None,
) -> ResultRows:
    """The age by which each fraction has failed, with confidence bounds: B lives, or the line and band of a
    probability plot.

    The columns are `Fraction failed`, `Time`, `Time low`, `Time high` and the plot's y, `ln(-ln(1-F))`. They
    come from the two-parameter likelihood fit. Each row has the stated confidence on its own; the band as
    a whole has less. A side that the data leave open shows "No bound". Fisher bounds are too narrow when
    failures are few.
    """
    fractions = np.array(PLOT_FRACTIONS) if fraction_failed is None else fraction_failed
    ages = weibull_bounds(
        data.joined(suspensions), fractions, confidence=confidence, method=method, fixed_shape=fixed_shape
    ).ages
    rows = np.column_stack(
        [fractions, ages.estimate, ages.lower, ages.upper, plot_height(fractions)]
    ).tolist()
    return [
        ["Fraction failed", "Time", "Time low", "Time high", HEIGHT],
        *([fraction, age, bound_cell(low), bound_cell(high), y] for fraction, age, low, high, y in rows),
    ]


@worksheet_function("KAPLAN_MEIER", category="Life data", example=_TWO_LISTS)
def survival_table(
    data: DataArgument, suspensions: SuspensionsArgument = None, confidence: ConfidenceArgument = 0.9
) -> ResultRows:
    """Reliability against age straight from the data, with no assumed distribution. Gives a table with a row
    for each age at which a life ended.

    | Column | Meaning |
    |---|---|
    | `Time` | the age |
    | `At risk` | units being watched just before it |
    | `Failures`, `Suspensions` | lives that ended at it |
    | `Reliability` | the fraction that outlives it |
    | `Standard error` | of the reliability, by Greenwood's formula |
    | `Reliability low`, `Reliability high` | bounds on the ln(-ln) scale; blank at 0 and 1 |
    | `Note` | in the first row, any caution about gaps that late entry leaves |

    It allows for `Count` and `Entry`, but cannot use `Last good`.
    """
    curve = kaplan_meier(data.joined(suspensions), confidence=confidence)
    columns = {
        "Time": curve.time,
        "At risk": curve.at_risk,
        "Failures": curve.failures,
        "Suspensions": curve.suspensions,
        "Reliability": curve.reliability,
        "Standard error": curve.standard_error,
        "Reliability low": curve.lower,
        "Reliability high": curve.upper,
    }
    check_size(curve.time.size + 1, len(columns) + 1)
    numbers = np.column_stack(list(columns.values()))
    rows = np.where(np.isnan(numbers), "", numbers.astype(object)).tolist()
    rows[0].append(" ".join(curve.cautions))
    return [[*columns, "Note"], *rows]


@worksheet_function("WEIBULL_TIMES_FROM_COUNT", category="Life data", example=(16.0, 26400.0))
def stand_in_ages(
    failures: Annotated[
        float, Number("How many failures there were.", at_least=1, at_most=MAX_STAND_IN_FAILURES, whole=True)
    ],
    total_time: Annotated[float, Number("The running time of all the units together.", above=0)],
    spacing: Annotated[
        float | None, Number("The gap between the ages. Default: total time / failures squared.", above=0)
    ] = None,
) -> ResultRows:
    """Evenly spaced stand-in failure ages, for when only the number of failures and the total time are known.
    The shape fitted to them is an assumption, not evidence of wear: try other shapes.

    This is the method of the bypass-valve paper. The ages centre on the total time over the number of
    failures. With the default spacing the fitted shape depends on that number alone, and shows wear-out
    even if the failures came at random. Before you act, see how the interval moves with the `fixed_shape`
    of `WEIBULL_MRR`, and start recording ages.
    """
    return [[age] for age in times_from_count(int(failures), total_time, spacing).tolist()]


def bound_cell(bound: float) -> float | str:
    return bound if 0 < bound < math.inf else UNBOUNDED


def _life_row(life: Weibull) -> ResultRows:
    return [[life.shape, life.scale, life.location]]
