"""Lives with a known truth."""

from dataclasses import replace

import numpy as np

from pmxl.core.costs import Costs
from pmxl.core.lives.life_data import LifeData
from pmxl.core.lives.weibull import Weibull

COSTS = Costs(failure_cost=5000, pm_cost=1000)
YEAR = 8766.0


def ideal(shape, size=60, scale=1000.0):
    """Return failure ages that lie exactly on the Weibull curve."""
    return Weibull(shape, scale).life((np.arange(size) + 0.5) / size)


def marked(ages, statuses, **columns):
    """Return lives from ages and the letters F, P (preventive), R (running) and S."""
    letters = np.array(list(statuses))
    lives = LifeData.from_columns(ages, letters == "F")
    return replace(lives, preventive=letters == "P", running=letters == "R", **columns)


def under_pm(ages, due):
    return marked(np.minimum(ages, due), np.where(ages < due, "F", "P"))


def codes(advice):
    return [caution.code for caution in advice.cautions]
