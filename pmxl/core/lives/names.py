"""The distributions, as users name them."""

WEIBULL, EXPONENTIAL, LOGNORMAL, GAMMA = "Weibull", "Exponential", "Lognormal", "Gamma"
MODES, MIXTURE = "Competing modes", "Mixture"
DISTRIBUTIONS = (WEIBULL, EXPONENTIAL, LOGNORMAL, GAMMA, MODES, MIXTURE)
