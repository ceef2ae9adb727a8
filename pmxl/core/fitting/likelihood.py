"""The maximum-likelihood fit of one sample, for every kind of life data."""

from pmxl.core.fitting.fit import Fit, check_options, sample_cautions
from pmxl.core.fitting.location import fit_with_location
from pmxl.core.fitting.maximum import maximise
from pmxl.core.lives.life_data import LifeData
from pmxl.core.lives.weibull import Weibull


def fit_likelihood(data: LifeData, *, parameters: int = 2, fixed_shape: float | None = None) -> Fit:
    """Return the Weibull life under which the data are most likely.

    Suspensions, counts, late entry and failures between inspections are all allowed for. With 3
    parameters the location lies from 0 up to the first failure. Where the likelihood has no maximum
    this raises NoEstimateError.
    """
    check_options(data, parameters, fixed_shape)
    if parameters == 3:
        life, log_likelihood = fit_with_location(data, fixed_shape)
    else:
        shape, scale, log_likelihood = maximise(data, fixed_shape)
        life = Weibull(shape, scale)
    return Fit(life, log_likelihood, sample_cautions(data.failures, parameters, fixed_shape is not None))
