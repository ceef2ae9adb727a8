"""Gauss's rule on panels, for the integrals over a life that have no formula."""

import numpy as np

from pmxl.core.arrays import Floats, Real

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)
_NODES, _WEIGHTS = (_NODES + 1) / 2, _WEIGHTS / 2


def even_nodes(start: Floats, end: Floats) -> tuple[Floats, Floats]:
    """Return points inside each panel, along a new first axis, and weights that add up to its width."""
    width = end - start
    return start + np.multiply.outer(_NODES, width), np.multiply.outer(_WEIGHTS, width)


def log_nodes(start: Floats, end: Floats) -> tuple[Floats, Floats]:
    """Return the same, spaced in the logarithm, for panels of positive ages that may span powers of ten."""
    shares = np.exp(np.multiply.outer(_NODES, np.log(start) - np.log(end)))
    weights = (shares.T * _WEIGHTS).T
    return end * shares, weights / weights.sum(axis=0) * (end - start)


def sharing(masses: Floats, weights: Floats, density: Real) -> Floats:
    """Return each panel's known chance shared among its points. It holds even for an infinite density."""
    shares = np.maximum(np.nan_to_num(weights * density, posinf=0.0), 1e-300)
    chances: Floats = shares / shares.sum(axis=0) * masses
    return chances
