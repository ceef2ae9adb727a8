import math

import mpmath
import pytest

from pmxl.core.lives.weibull import Weibull
from pmxl.core.policies.cycle import Cycle


def test_an_exponential_cycle_matches_a_hand_calculation():
    cycle = Cycle.of(3.0, Weibull(1.0, 1.0), 1.0)
    early, late = 1 - math.exp(-1), math.exp(-1) - math.exp(-3)
    assert list(vars(cycle).values()) == pytest.approx([early, late, early, late, 0, math.exp(-3)])


def test_a_pm_at_the_age_of_degradation_comes_first():
    assert Cycle.of(1.0, Weibull(2.0, 1.0), 1.0).degradation == 0


@pytest.mark.parametrize("shape", [0.1, 0.7, 2.0, 10.0, 100.0])
@pytest.mark.parametrize("age", [0.3, 1.0, 1.1, 30.0])
@pytest.mark.parametrize("until", [1.001, 2.0, math.inf])
def test_mean_further_running_holds_where_survival_underflows(shape, age, until):
    with mpmath.workdps(250):
        power, used = 1 / mpmath.mpf(shape), mpmath.mpf(age) ** shape
        tails = [
            mpmath.gammainc(power, mpmath.mpf(t) ** shape) if t < math.inf else 0 for t in (age, age * until)
        ]
        expected = float(power * (tails[0] - tails[1]) * mpmath.exp(used))
    assert Weibull(shape, 1.0).mean_further(age, age * until) == pytest.approx(expected, rel=1e-9, abs=0)
