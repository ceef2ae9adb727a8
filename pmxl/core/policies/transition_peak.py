"""The age that maximises income M - risk F, with M the mean running time and F the chance of failure.

The return over a number of transitions has this form. For a Weibull life the peak has a closed form.
"""

import numpy as np

from pmxl.core.arrays import Floats, Real
from pmxl.core.lives.life import Life
from pmxl.core.lives.weibull import Weibull
from pmxl.core.policies.cycle import NEVER
from pmxl.core.policies.lowest_dip import in_chunks, lowest, scan_ages, turning_points

UNREACHED = 700.0
"""The cumulative hazard past which the chance of survival is too small for a number."""


def transition_peak(life: Life, income: Real, risk: Real) -> Real:
    """Return the best age, or infinity. The risk is above 0."""
    if not isinstance(life, Weibull):
        return in_chunks(_highest_peak, life, income, risk)
    # The peak is where the hazard equals income / risk.
    scaled = (np.divide(income, risk) * life.scale / life.shape) ** np.divide(1.0, life.shape - 1)
    peak = np.where(scaled**life.shape < UNREACHED, life.location + life.scale * scaled, NEVER)
    stop_at_location = (life.location > 0) & (risk > income * (life.mean() - life.location))
    return np.where(life.shape > 1, peak, np.where(stop_at_location, life.location, NEVER))


def _highest_peak(size: int, life: Life, income: Real, risk: Real) -> Floats:
    def slope(age: Floats, life: Life, income: Real, risk: Real) -> Floats:
        return np.asarray(np.minimum(life.hazard(age) * age, 1e100) * risk - income * age)

    def loss(age: Floats) -> Real:
        return risk * life.unreliability(age) - income * life.mean_up_to(age)

    # As in the papers, an interval of 0 is no answer while running earns something.
    kinks: list[Real] = [np.where((kink > 0) | (income == 0), kink, NEVER) for kink in life.kinks()]
    peaks = turning_points(slope, scan_ages(life, kinks), size, life, income, risk)
    return lowest(loss, [NEVER, *kinks, *peaks], size)
