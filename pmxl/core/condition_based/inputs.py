"""What the condition-based model is given: the unit, its costs, and a policy."""

from dataclasses import dataclass

import numpy as np

from pmxl.core.arrays import Bools, Real, common_shape, keep_numbers, real, require

_LIVES_BETWEEN_VISITS = 5


@dataclass(frozen=True, kw_only=True)
class CbmInputs:
    """A monitored unit and its costs, in the model of Drent, Kapodistria and Resing (2019).

    A defect is seen at once, and a failed unit is replaced at once. Rates and the interval share one unit
    of time. Any input may be a list, which makes this several cases. `fit_defects` finds three in a log.

    Parameters
    ----------
    defect_rate : 1 / the mean time from new to a defect; the paper's mu2.
    failure_rate : 1 / the mean time from a defect to a failure; mu1.
    opportunity_rate : the chance opportunities for PM in a unit of time, or 0; lambda.
    visit_interval : the time between scheduled visits; tau.
    success_probability : that a PM makes a defective unit as new, where otherwise it changes nothing; p.
    scheduled_cost, opportunistic_cost, failure_cost : of a PM at a visit, one at an opportunity, a failure.

    Examples
    --------
    >>> gearbox = pmxl.CbmInputs(
    ...     defect_rate=0.31, failure_rate=0.31, opportunity_rate=4, visit_interval=1,
    ...     success_probability=0.6, scheduled_cost=1000, opportunistic_cost=2000, failure_cost=300_000,
    ... )
    >>> gearbox.cautions()
    ()
    """

    defect_rate: Real
    failure_rate: Real
    opportunity_rate: Real
    visit_interval: Real
    success_probability: Real
    scheduled_cost: Real
    opportunistic_cost: Real
    failure_cost: Real

    def __post_init__(self) -> None:
        keep_numbers(self)
        for name, value in vars(self).items():
            if name == "opportunity_rate":
                require((value >= 0) & (value < np.inf), "is not a number from 0 up", "Give 0 or more", name)
            else:
                require((value > 0) & (value < np.inf), "is not a number above 0", "Give more than 0", name)
        require(self.success_probability <= 1, "is above 1", "Give at most 1", "success_probability")

    def cautions(self) -> tuple[str, ...]:
        """Return what looks wrong in one case's inputs."""
        check_one_case(self)
        found = []
        if max(self.scheduled_cost, self.opportunistic_cost) >= self.failure_cost:
            found.append("A PM costs as much as a failure or more: check the costs.")
        if self.visit_interval * min(self.defect_rate, self.failure_rate) > _LIVES_BETWEEN_VISITS:
            found.append(
                "The unit would fail several times between two visits: check that the rates and the visit "
                "interval are in the same unit, and that the rates are not mean times."
            )
        return tuple(found)


@dataclass(frozen=True)
class CbmPolicy:
    """When a defective unit gets PM. A unit without a defect never does.

    These are the control-limit policies of Drent, Kapodistria and Resing (2019).

    Parameters
    ----------
    at_visits : whether it gets PM at a scheduled visit.
    threshold : a chance opportunity is taken while more than this is left until the next visit. So 0 takes
        them all, and the visit interval or more takes none. Either may be a list.

    Examples
    --------
    >>> pmxl.CbmPolicy(at_visits=True, threshold=[0, 0.25]).threshold.tolist()
    [0.0, 0.25]
    """

    at_visits: bool | Bools = True
    threshold: Real = 0.0

    def __post_init__(self) -> None:
        visits, threshold = real(self.at_visits, "at_visits"), real(self.threshold, "threshold")
        common_shape(visits, threshold)
        vars(self).update(at_visits=visits != 0, threshold=threshold)
        require(self.threshold >= 0, "is not a number from 0 up", "Give a time of 0 or more", "threshold")


CORRECTIVE = CbmPolicy(at_visits=False, threshold=np.inf)
SCHEDULED = CbmPolicy(at_visits=True, threshold=np.inf)
UNSCHEDULED = CbmPolicy(at_visits=False, threshold=0.0)
BOTH = CbmPolicy(at_visits=True, threshold=0.0)
FIXED_POLICIES = {"corrective": CORRECTIVE, "scheduled": SCHEDULED, "unscheduled": UNSCHEDULED, "both": BOTH}


def cases_in(inputs: CbmInputs, policy: CbmPolicy = BOTH) -> tuple[int, ...]:
    """Return the shape of the cases in a caller's inputs and policy, or refuse them."""
    require(isinstance(inputs, CbmInputs), "is not a CbmInputs", "Make one with CbmInputs(...)", "inputs")
    require(isinstance(policy, CbmPolicy), "is not a CbmPolicy", "Make one with CbmPolicy(...)", "policy")
    return common_shape(*vars(inputs).values(), *vars(policy).values())


def check_one_case(inputs: CbmInputs, policy: CbmPolicy = BOTH) -> None:
    require(np.prod(cases_in(inputs, policy)) == 1, "holds several cases", "Give one", "inputs")
