"""The one solver of the renewal equation, for a project that ends, fixed dates and the yearly outlook."""

import numpy as np
from numpy.typing import NDArray

from pmxl.core.arrays import Floats

_DAMPING = 20.0
"""Later laps of the Fourier transform leak in at exp(-this), and rounding errors grow by exp(this)."""


def renewals(first: Floats, later: Floats) -> Floats:
    """Return the expected renewals at each point of an even grid, which runs along the first axis.

    `first` is the chance that the first renewal has come by each point, and `later` the same for the gap
    from one renewal to the next. Their steps are power series, and the answer is first / (1 - later).
    """
    size = len(later)
    damping = np.exp(np.arange(size) * (-_DAMPING / size)).reshape(size, *[1] * (later.ndim - 1))

    def transform(cumulative: Floats) -> NDArray[np.complex128]:
        steps = cumulative.copy()
        steps[1:] -= cumulative[:-1]
        steps *= damping
        return np.fft.rfft(steps, axis=0)

    gaps = transform(later)
    found: Floats = np.fft.irfft((gaps if first is later else transform(first)) / (1 - gaps), size, axis=0)
    found /= damping
    return found
