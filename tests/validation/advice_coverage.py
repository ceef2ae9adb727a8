"""How often the advice is right, on synthetic lives whose truth is known.

    python -m tests.validation.advice_coverage ranges|verdicts [SAMPLES]

prints a table of docs/advice.md. The true optimum comes from a direct search over a quadrature, which
shares no formula with the product.
"""

import sys
from contextlib import suppress

import numpy as np
from scipy import integrate, optimize

from pmxl.core.advice.advise import advise
from pmxl.core.advice.result import Verdict
from pmxl.core.advice.verdict import FEWEST_FAILURES
from pmxl.core.advice.weibull_answers import weibull_answers
from pmxl.core.costs import Costs
from pmxl.core.fitting.likelihood import fit_likelihood
from pmxl.core.lives.life_data import LifeData
from pmxl.errors import NoEstimateError

FAILURES = (10, 30, 100)
SHAPES = (1.5, 2.5, 4.0)
CENSORINGS = ("random", "PM", "late entry", "inspections")
RATIOS = (3, 10)
"""The cost of a failure, in PMs."""
FAILED_BEFORE_PM = 0.3
RECOMMENDING = (Verdict.START_PM, Verdict.SHORTEN, Verdict.KEEP, Verdict.LENGTHEN)


def pm_age(shape):
    return (-np.log1p(-FAILED_BEFORE_PM)) ** (1 / shape)


def sample(rng, censoring, failures, shape):
    """Return lives of scale 1, of which about `failures` fail.

    random: half are suspended, at ages drawn from the same law. PM: 70% are removed at one age.
    late entry: as random, but half of the units are first watched at an age of up to 1.
    inspections: a failure is found at the next of four inspections, and 30% outlive the last.
    """
    if censoring == "PM":
        life = rng.weibull(shape, round(failures / FAILED_BEFORE_PM))
        return LifeData.from_columns(np.minimum(life, pm_age(shape)), life < pm_age(shape))
    if censoring == "inspections":
        life, gap = rng.weibull(shape, round(failures / 0.7)), (-np.log(0.3)) ** (1 / shape) / 4
        before, failed = np.minimum(np.floor(life / gap), 3), life < 4 * gap
        return LifeData.from_columns(
            (before + 1) * gap, failed, last_good=np.where(failed, before * gap, np.nan)
        )
    size = 2 * failures
    entry = rng.uniform(0, 1, size) * (np.arange(size) % 2) * (censoring == "late entry")
    life, removal = (entry**shape + rng.exponential(size=(2, size))) ** (1 / shape)
    return LifeData.from_columns(np.minimum(life, removal), life < removal, entry=entry)


def true_optimum(shape, ratio):
    def cost_rate(interval):
        running = integrate.quad(lambda age: np.exp(-(age**shape)), 0, interval)[0]
        return (ratio - (ratio - 1) * np.exp(-(interval**shape))) / running

    return optimize.minimize_scalar(cost_rate, bounds=(0.01, 4 ** (1 / shape)), options={"xatol": 1e-7}).x


def interval_ranges(samples, ratios):
    """Return the lows and highs that `advise` gives, by ratio and sample, without the rest of its work."""
    cases = [
        (lives, life, Costs(failure_cost=ratio, pm_cost=1)) for ratio in ratios for lives, life in samples
    ]
    with np.errstate(all="ignore"):
        ranges = [answer.interval_range for answer in weibull_answers(cases, 0.9)]
    return np.reshape(np.transpose(ranges), (2, len(ratios), -1))


def coverage(censoring, failures, shape, samples, ratios=RATIOS):
    """Return the shares of 90% ranges that hold the true optimum. A sample with no range is drawn again."""
    rng, fitted = np.random.default_rng([len(censoring), failures, round(10 * shape)]), []
    while len(fitted) < samples:
        lives = sample(rng, censoring, failures, shape)
        if lives.failures >= FEWEST_FAILURES:
            with suppress(NoEstimateError):
                fitted.append((lives, fit_likelihood(lives).life))
    low, high = interval_ranges(fitted, ratios)
    truth = np.array([[true_optimum(shape, ratio)] for ratio in ratios])
    return np.mean((low <= truth) & (truth <= high), axis=1)


def verdicts_without_wear_out(censoring, ratio, failures, samples, current=None):
    """Return the share of samples of shape 1 in which PM is recommended, even as a step toward less."""
    rng = np.random.default_rng([len(censoring), ratio, failures])
    recommended = 0
    for _ in range(samples):
        lives = sample(rng, censoring, failures, 1.0)
        advice = advise(lives, Costs(failure_cost=ratio, pm_cost=1), current_interval=current)
        recommended += advice.verdict in RECOMMENDING
    return recommended / samples


def print_row(*cells):
    print("|", " | ".join(cells), "|", flush=True)


def print_ranges(samples=None):
    print_row("Censoring", "Shape", *(f"{n} failures" for n in FAILURES))
    for censoring in CENSORINGS:
        size = samples or (1000 if censoring == "inspections" else 2500)  # Inspections are slow to fit.
        for shape in SHAPES:
            shares = (coverage(censoring, n, shape, size) for n in FAILURES)
            print_row(
                censoring, f"{shape:g}", *(", ".join(f"{100 * s:.1f}" for s in cell) for cell in shares)
            )


def print_verdicts(samples=400):
    print_row("Censoring", "Today", "Failure cost in PMs", *(f"{n} failures" for n in FAILURES))
    with_pm = [("random", 0.5, 20), ("PM", pm_age(1.0), 20), ("PM", pm_age(1.0), 5)]
    for censoring, current, ratio in [*((each, None, 20) for each in CENSORINGS), *with_pm]:
        shares = [verdicts_without_wear_out(censoring, ratio, n, samples, current) for n in FAILURES]
        cells = [f"{100 * share:.1f}" for share in shares]
        print_row(censoring, "PM" if current else "No PM", str(ratio), *cells)


if __name__ == "__main__":
    {"ranges": print_ranges, "verdicts": print_verdicts}[sys.argv[1]](*map(int, sys.argv[2:]))
