"""Advice for each group of a table of lives. A fault in one group stays with that group."""

from dataclasses import dataclass, replace

from pmxl.core.advice.advise import advise
from pmxl.core.advice.result import Advice
from pmxl.core.fitting.likelihood import fit_likelihood
from pmxl.core.lives.life_data import LifeData
from pmxl.core.lives.weibull import Weibull
from pmxl.core.terms import Terms
from pmxl.errors import PmxlError
from pmxl.inputs.costs.book import CostBook
from pmxl.inputs.files.table import Progress
from pmxl.inputs.fleet import Fleet

MAX_COMPONENTS = 10_000


@dataclass(frozen=True)
class Component:
    """One group, as far as it could be taken."""

    name: str
    lives: LifeData | None = None
    """None if its rows could not be read."""
    terms: Terms | None = None
    life: Weibull | None = None
    """The likelihood fit, which needs no costs."""
    advice: Advice | None = None
    error: PmxlError | None = None
    """Why there is no advice; or, where no costs were given at all, why there is no fit."""
    cautions: tuple[str, ...] = ()
    """Those of the advice, or else those of the fit."""


def advise_on_terms(
    lives: LifeData, terms: Terms, current_interval: float | None, confidence: float
) -> Advice:
    """Return the advice. A current interval given here goes before one among the costs."""
    return advise(
        lives,
        terms.costs,
        current_interval=current_interval or terms.current_interval,
        confidence=confidence,
        units_in_service=terms.units_in_service,
        use_per_year=terms.stated_use,
        unit=terms.unit,
    )


def ranked_components(
    fleet: Fleet,
    costs: CostBook | None,
    current_interval: float | None = None,
    confidence: float = 0.9,
    progress: Progress | None = None,
) -> list[Component]:
    """Return every group: the changes by what they save now, then the rest."""
    if len(fleet.names) > MAX_COMPONENTS:
        raise PmxlError(
            f"holds {len(fleet.names):,} groups, and at most {MAX_COMPONENTS:,} can be planned at once",
            "Group the lives by kind of component, not by single unit",
            "data",
        )
    if costs is not None and costs.groups is None:
        costs.single()  # A fault in the only costs is nobody's in particular.
    groups = fleet.lives.by_group()
    components = []
    for number, name in enumerate(fleet.names, 1):
        if progress and (number % max(1, len(fleet.names) // 20) == 0 or number == 1):
            progress(f"Analysing component {number:,} of {len(fleet.names):,}")
        if name in fleet.faults:
            components.append(Component(name, error=fleet.faults[name].at("data")))
        else:
            components.append(_component(name, groups[name], costs, current_interval, confidence))
    return sorted(components, key=_rank)


def _component(
    name: str, lives: LifeData, costs: CostBook | None, current_interval: float | None, confidence: float
) -> Component:
    component = Component(name, lives)
    if costs is not None:
        try:
            terms = costs.for_group(name)
            advice = advise_on_terms(lives, terms, current_interval, confidence)
        except PmxlError as error:
            component = replace(component, error=error)
        else:
            return Component(name, lives, terms, advice.life, advice, cautions=advice.cautions)
    try:
        fit = fit_likelihood(lives)
    except PmxlError as error:
        return replace(component, error=component.error or error)
    return replace(component, life=fit.life, cautions=fit.cautions)


def saving_now(advice: Advice | None) -> float | None:
    """Return the yearly saving of the change advised now: where that is a step, of the step alone."""
    if not (advice and advice.is_change and advice.saving):
        return None
    return advice.saving.first_step if advice.is_step else advice.saving.expected


def _rank(component: Component) -> tuple[int, float, float]:
    """The one ranking: changes by what they save now, then the rest by what the best interval would save."""
    advice = component.advice
    if advice is None or advice.saving is None:
        return 4 if advice is None else 3, 0.0, 0.0
    whole = advice.saving.expected
    if (now := saving_now(advice)) is not None:
        return 0, -now, -(whole or 0.0)
    return (2, -advice.saving.share, 0.0) if whole is None else (1, -whole, 0.0)
