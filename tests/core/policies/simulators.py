"""Each policy played out event by event, on lives drawn by numpy. Nothing here shares a formula with pmxl."""

import numpy as np

from pmxl import CompetingModes, Costs, Gamma, Lognormal, Mixture, Weibull

CYCLES = 60_000


def random_life(rng, kind, scale):
    """Return a life, and a function that draws so many ages from it."""
    shape, other, share, location = rng.uniform([0.6, 2, 0.1, 0], [4, 12, 0.5, scale / 2])

    def both(n):
        return location / 2 * rng.weibull(shape, n), scale * rng.weibull(other, n)

    parts = Weibull(shape, location / 2), Weibull(other, scale)
    return [
        (Weibull(shape, scale, location), lambda n: location + scale * rng.weibull(shape, n)),
        (Lognormal(scale, 2 * share), lambda n: scale * np.exp(2 * share * rng.normal(size=n))),
        (Gamma(shape, scale), lambda n: rng.gamma(shape, scale, n)),
        (Mixture(parts, [share]), lambda n: np.where(rng.random(n) < share, *both(n))),
        (
            CompetingModes([Weibull(shape, 2 * scale), parts[1]]),
            lambda n: np.minimum(2 * scale * rng.weibull(shape, n), both(n)[1]),
        ),
    ][kind % 5]


def random_costs(rng):
    failure, pm, repair_time, pm_time, parts, hourly = rng.uniform(
        [4e3, 300, 0, 0, 0, 0], [2e4, 1500, 60, 20, 200, 9]
    )
    return Costs(
        failure_cost=failure,
        pm_cost=pm,
        repair_time=repair_time,
        pm_time=pm_time,
        pm_parts_cost=parts,
        repair_cost_rate=hourly,
        income=30,
    )


def ratio(amounts, lengths):
    """Return the long-run rate, and four of its standard errors."""
    rate = amounts.sum() / lengths.sum()
    return rate, 4 * (amounts - rate * lengths).std() / lengths.mean() / np.sqrt(lengths.size)


def costed(costs, running, failures, pms, other=0.0):
    down = failures * costs.repair_time + pms * costs.pm_time
    spent = failures * (costs.failure_cost + costs.repair_cost_rate * costs.repair_time)
    return ratio(
        spent + pms * (costs.pm_cost + costs.pm_parts_cost) + other + costs.income * down, running + down
    )


def by_age(draw, costs, interval):
    ages = draw(CYCLES)
    return costed(costs, np.minimum(ages, interval), ages <= interval, ages > interval)


def on_fixed_dates(draw, costs, interval):
    clock, failures = draw(CYCLES), np.zeros(CYCLES)
    while (failed := clock < interval).any():
        failures += failed
        clock[failed] += draw(failed.sum())
    return costed(costs, interval, failures, 1)


def overhauled(draw, costs, interval):
    """A patched machine fails next as a new one would that happens to have survived as long."""
    pool = np.sort(draw(40 * CYCLES))
    rng, rank, failures = np.random.default_rng(0), np.zeros(CYCLES // 4, int), np.zeros(CYCLES // 4)
    while (failed := pool[rank := rng.integers(rank, pool.size)] < interval).any():
        failures += failed
    return costed(costs, interval, failures, 1)


def inspected(rng, defects, warnings, costs, look, chance, interval):
    """Return the cost rate with its margin, and the share caught."""
    defect = defects(CYCLES)
    failure = defect + warnings(CYCLES)
    finding_look = np.floor(defect / interval) + rng.geometric(chance, CYCLES)
    caught = finding_look * interval < failure
    looks = np.where(caught, finding_look, np.floor(failure / interval))
    running = np.where(caught, finding_look * interval, failure)
    return costed(costs, running, ~caught, caught, look * looks), caught.mean()


def proof_tested(rng, draw, inputs, interval):
    """Return the unavailability and the cost rate, each with its margin."""
    works = draw(CYCLES)
    tests = np.floor(works / interval) + rng.geometric(inputs.detection_chance, CYCLES)
    length = tests * (interval + inputs.test_time) + inputs.repair_time
    spent = tests * inputs.test_cost + inputs.repair_cost + inputs.failed_cost_rate * (length - works)
    return ratio(length - works, length), ratio(spent, length)
