"""Seeded records whose truth is known, drawn event by event. They share no formula with the fits."""

import math

import numpy as np

GRADES = ["Good", "Fair", "Poor", "Failed"]
WITH_JUMPS = np.array([[0, 0.010, 0.001, 0.001], [0, 0, 0.016, 0.004], [0, 0, 0, 0.030], [0, 0, 0, 0]])
STEP_BY_STEP = np.diag([0.02, 0.02, 0.02], 1)
"""Moves per day. The second has equal rates, and no jump."""


def inspections(random, rates, rows, *, dated=False, grades=GRADES):
    """Return a table of at least so many looks, 10 to 50 days apart. A unit is watched for 250 days."""
    table, unit = [["Asset", "Age (days)", "Grade"]], 0
    while len(table) <= rows:
        unit += 1
        path, times = [0], [0.0]
        while (total := rates[path[-1]].sum()) > 0:
            times.append(times[-1] + random.exponential(1 / total))
            path.append(int(random.choice(len(rates), p=rates[path[-1]] / total)))
        look = 0.0
        while True:
            failed = look >= times[-1]
            grade = grades[path[np.searchsorted(times, look, side="right") - 1]]
            table.append([f"U{unit}", times[-1] if failed and dated else look, grade])
            if failed or look > 250:
                break
            look += random.uniform(10, 50)
    return table


def defect_log(random, units, *, every=None, detection=1.0, shapes=(1, 1), means=(400, 100), success=0.7):
    """Return 3,000 days of each unit's events. Looks come about `every` so many days; None is a monitor.

    A known defect gets a PM every 60 days or so. Where a look found it, the first is on that day.
    """
    table = [["Asset", "Age (days)", "Event"]]
    scales = [mean / math.gamma(1 + 1 / shape) for mean, shape in zip(means, shapes, strict=True)]
    for unit in range(units):
        events, now = [(0.0, "Installed")], 0.0
        while now < 3000:
            defect = now + scales[0] * random.weibull(shapes[0])
            failure = defect + scales[1] * random.weibull(shapes[1])
            if every is None:
                events.append((defect, "Defect"))
                now = defect + random.uniform(0, 120)
            while every and (now := now + every * random.uniform(0.5, 1.5)) < failure:
                events.append((now, "Inspection"))
                if now > defect and random.random() < detection:
                    events.append((now, "Defect"))
                    break
            while now < failure and random.random() > success:
                events.append((now, "Repair failed"))
                now += random.uniform(0, 120)
            now, ending = min((now, "Repaired"), (failure, "Failure"))
            events.append((now, ending))
        events = [*(each for each in events if each[0] < 3000), (3000.0, "End of record")]
        table += [[f"G{unit}", *each] for each in events]
    return table


def failure_ages(random, machines, failures, *, shape=1.0, gaps="exponential", spread=0.0):
    """Return each machine's failure ages and its last age. By the age 1,000 one has about `failures`.

    The gaps are drawn on the power law's clock. `spread` is the machines' coefficient of variation.
    """
    draw = {
        "exponential": lambda size: random.exponential(1, size),
        "regular": lambda size: random.weibull(3, size) / math.gamma(4 / 3),
        "uneven": lambda size: random.weibull(0.7, size) / math.gamma(1 + 1 / 0.7),
        "scattered": lambda size: random.lognormal(-1.125, 1.5, size),
    }[gaps]
    records = []
    for _ in range(machines):
        rate = failures * (random.gamma(spread**-2, spread**2) if spread else 1)
        ages = 1000 * (np.cumsum(draw(int(5 * rate) + 60)) / rate) ** (1 / shape)
        end = random.uniform(700, 1300)
        records.append((ages[ages < end], end))
    return records
