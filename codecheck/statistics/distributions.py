"""The normal, Student's and the chi-squared distribution. They spare importing SciPy."""

import math
from functools import lru_cache
from typing import Any

import numpy as np

_STEPS = 400
_UNDERFLOW = -37  # standard deviations, just short of where the chance is too small for a float


def student_tail(t: Any, freedom: Any) -> np.ndarray:
    """The chance of exceeding t. With t = sqrt(freedom) tan(angle), the density is cos(angle)^(freedom - 1)."""
    t, freedom = np.broadcast_arrays(np.asarray(t, float), np.asarray(freedom, float))
    middles = (np.arange(_STEPS) + 0.5) / _STEPS

    def beyond(start: np.ndarray) -> np.ndarray:
        width = np.minimum(np.pi / 2 - start, 7 / np.sqrt(freedom))  # past which the density is nothing
        return width * (np.cos(start[..., None] + width[..., None] * middles) ** (freedom[..., None] - 1)).sum(axis=-1)

    tail = beyond(np.arctan(np.abs(t) / np.sqrt(freedom))) / beyond(np.zeros(t.shape)) / 2
    return np.where(t < 0, 1 - tail, tail)


def log_normal_below(u: np.ndarray) -> np.ndarray:
    """The logarithm of the chance that a standard normal variable is below u, to full precision in both tails."""
    sizes = np.abs(u).ravel() / math.sqrt(2)
    tail = np.fromiter(map(math.erfc, sizes.tolist()), float, sizes.size).reshape(np.shape(u)) / 2
    with np.errstate(all="ignore"):
        found = np.where(u > 0, np.log1p(-tail), np.log(tail))
        if np.any(far := u < _UNDERFLOW):  # Abramowitz and Stegun, 26.2.12
            series = np.polyval([-945, 105, -15, 3, -1, 1], 1 / (u * u))
            found = np.where(far, np.log(series / -u / math.sqrt(2 * math.pi)) - u * u / 2, found)
    return found


@lru_cache(maxsize=4096)
def student_point(tail: float, freedom: float) -> float:
    """The t that is exceeded with this chance, which is below a half."""
    angles = np.linspace(0, min(np.pi / 2, 9 / np.sqrt(freedom)), 4 * _STEPS + 1)
    density = np.cos((angles[1:] + angles[:-1]) / 2) ** (freedom - 1)
    beyond = np.concatenate([[0], np.cumsum(density[::-1])])
    return float(np.sqrt(freedom) * np.tan(np.interp(2 * tail * beyond[-1], beyond, angles[::-1])))


@lru_cache(maxsize=4096)
def chi_squared_point(below: float, freedom: float) -> float:
    """The value, over its freedom, that has this chance below it. Its logarithm x has density exp(f (x - e^x) / 2)."""
    logs = np.linspace(-30 / freedom - 8 / np.sqrt(freedom), np.log1p(30 / freedom + 8 / np.sqrt(freedom)), 4 * _STEPS)
    middles = (logs[1:] + logs[:-1]) / 2
    total = np.concatenate([[0], np.cumsum(np.exp(freedom * (1 + middles - np.exp(middles)) / 2))])
    return float(np.exp(np.interp(below * total[-1], total, logs)))
