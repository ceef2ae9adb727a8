"""Many two-parameter likelihood fits in one pass: a fleet, a bootstrap or a simulation."""

from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import ArrayLike

from pmxl.core.arrays import Bools, Floats, Indices, require
from pmxl.core.fitting import fit
from pmxl.core.fitting.likelihood import fit_likelihood
from pmxl.core.fitting.shape_equation import FROM_NEW, log_spans, solve_many
from pmxl.core.lives.life_data import LifeData
from pmxl.core.lives.weibull import MAX_SHAPE, MIN_SHAPE
from pmxl.errors import NoEstimateError, PmxlError


@dataclass(frozen=True)
class Fits:
    """One element for each sample. Where there is no estimate, the fitted values are NaN.

    Attributes
    ----------
    shape, scale, log_likelihood : of each two-parameter Weibull fit.
    failures, suspensions : each sample's counts.
    refusals : by position, why a sample has no estimate.

    >>> pmxl.fit_samples([[410, 620], [500, 500]]).found.tolist()
    [True, False]
    """

    shape: Floats
    scale: Floats
    log_likelihood: Floats
    failures: Floats
    suspensions: Floats
    refusals: dict[int, NoEstimateError] = field(default_factory=dict)

    @property
    def found(self) -> Bools:
        return ~np.isnan(self.shape)


def fit_samples(
    time: ArrayLike,
    failed: ArrayLike = True,
    *,
    count: ArrayLike = 1.0,
    entry: ArrayLike | None = None,
) -> Fits:
    """Return the likelihood fit of each row of a 2-D array of ages.

    The arguments broadcast together, so a bootstrap may give one list of ages and a row of counts for
    each resample. A count may be 0, or any weight above it.

    Parameters
    ----------
    time : a row of ages for each sample.
    failed : True for a failure and False for a suspension.
    count : how many units each age stands for.
    entry : the age when watching began.

    >>> fits = pmxl.fit_samples([[410, 620, 780], [41, 62, 78]])
    >>> fits.shape.round(2).tolist(), fits.scale.round().tolist()
    ([4.71, 4.71], [662.0, 66.0])
    """
    try:
        given = [np.asarray(item, dtype=float) for item in (time, count, 0.0 if entry is None else entry)]
        flags = np.asarray(failed)
        ages, counts, entries, ended = np.broadcast_arrays(*given, flags.astype(bool, copy=False))
    except (TypeError, ValueError):
        raise PmxlError("the arrays are not numbers of matching shapes", "Give a row per sample") from None
    require(ages.ndim == 2 and ages.size > 0, "is not a 2-D array", "Give a row of ages per sample", "time")
    require(flags.dtype == bool or (flags == ended), "is not True or False", "Mark failures True", "failed")
    for name, values in zip(("time", "count", "entry"), given, strict=True):
        require(values.min() >= 0 and values.max() < np.inf, "is not from 0 up", "Give finite numbers", name)
    if entry is not None or not given[0].all():
        require(
            np.where(ended, entries < ages, entries <= ages),
            "a life ends before it is watched, or fails at that moment",
            "Give failure ages above 0 and above the entry age",
        )
    sizes = np.full(ages.shape[0], ages.shape[1])
    late = None if entry is None else entries.ravel()
    return _fit_end_to_end(ages.ravel(), ended.ravel(), counts.ravel(), late, sizes)


def fit_groups(data: LifeData | ArrayLike) -> Fits:
    """Return the likelihood fit of each group, in the order of `data.group_names`.

    Parameters
    ----------
    data : lives with a `group` column. Without one they are a single group.

    >>> lives = pmxl.LifeData.from_columns([410, 620, 780, 50], [1, 1, 1, 0], group="AAAB")
    >>> fits = pmxl.fit_groups(lives)
    >>> fits.found.tolist(), fits.refusals[1].problem
    ([True, False], 'there are no failures, so there is no estimate')
    """
    data = fit.lives_of(data)
    group = np.zeros(data.time.size, dtype=np.intp) if data.group is None else data.group
    sizes = np.bincount(group, minlength=len(data.group_names) if data.group is not None else 1)
    rows = slice(None) if (group[1:] >= group[:-1]).all() else np.argsort(group, kind="stable")
    columns = [data.time[rows], data.failed[rows], data.count[rows]]
    entry = None if data.entry is None else data.entry[rows]
    if not sizes.all():
        # An empty group gets a row of count 0, and so is refused like any other without failures.
        places = np.cumsum(sizes)[sizes == 0]
        columns = [np.insert(column, places, 0) for column in columns]
        entry = None if entry is None else np.insert(entry, places, 0)
    fits = _fit_end_to_end(*columns, entry, np.maximum(sizes, 1))  # type: ignore[call-arg, arg-type]
    if data.last_good is not None:
        members = np.split(np.arange(group.size)[rows], np.cumsum(sizes))
        whole = replace(data, group=None, group_names=())
        for index in np.unique(group[data.last_good < data.time]).tolist():
            _refit(fits, index, whole.take(members[index]).tidied())
    return fits


def _refit(fits: Fits, index: int, data: LifeData) -> None:
    """Replace one group's fit by the slower one that its inspection intervals need."""
    fits.refusals.pop(index, None)
    try:
        own = fit_likelihood(data)
        values = (own.life.shape, own.life.scale, own.log_likelihood)
    except NoEstimateError as error:
        fits.refusals[index] = error
        values = (np.nan, np.nan, np.nan)
    fits.shape[index], fits.scale[index], fits.log_likelihood[index] = values


def _fit_end_to_end(time: Floats, failed: Bools, count: Floats, entry: Floats | None, sizes: Indices) -> Fits:
    starts = np.cumsum(sizes) - sizes
    units = np.add.reduceat(count, starts)
    weight = count * failed
    failures = np.add.reduceat(weight, starts)
    watched = (count > 0) & (time > (0.0 if entry is None else entry))
    span = None if entry is None else np.where(watched, log_spans(time, entry), FROM_NEW)
    with np.errstate(all="ignore"):
        x = np.log(time)
        if not watched.all():
            x, count = np.where(watched, x, -2 * fit.LARGEST_LOG), count * watched
        oldest = np.maximum.reduceat(x, starts)
        x -= np.repeat(oldest, sizes)
        weight *= x
        mean_failed = np.add.reduceat(weight, starts) / failures

        solvable = mean_failed < 0
        rows = slice(None) if solvable.all() else np.repeat(solvable, sizes)
        shape, log_sum = np.full(sizes.size, np.inf), np.zeros(sizes.size)
        if solvable.any():
            shape[solvable], log_sum[solvable] = solve_many(
                x[rows],
                None if span is None else span[rows],
                count[rows],
                sizes[solvable],
                mean_failed[solvable],
            )
        level = np.log(failures) - log_sum
        log_scale = oldest - level / shape
        log_likelihood = failures * (np.log(shape) + level + (shape - 1) * mean_failed - oldest - 1)
        fits = Fits(shape, np.exp(log_scale), log_likelihood, failures, units - failures)

    for lacking, refusal in (
        (~(np.abs(log_scale) < fit.LARGEST_LOG), fit.scale_out_of_range),
        (shape < MIN_SHAPE, fit.shape_vanishes),
        (shape > MAX_SHAPE, fit.shape_unbounded),
        (failures == 0, fit.no_failures),
    ):
        if lacking.any():
            fits.refusals.update(dict.fromkeys(np.flatnonzero(lacking).tolist(), refusal()))
    for column in (fits.shape, fits.scale, fits.log_likelihood):
        column[list(fits.refusals)] = np.nan
    return fits
