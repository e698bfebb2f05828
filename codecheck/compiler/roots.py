"""A bracketed root finder for whole arrays (Chandrupatla's blend of bisection and interpolation).

The method is Chandrupatla (1997), as the documentation of SciPy's find_root describes it.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

MAX_STEPS = 250
TOLERANCE = 2e-14

# Where a bracket is looked into, as shares of it, when its ends do not tell where the root is.
_SHARES = np.array([1e-7, 1e-5, 1e-3, *np.arange(1, 16) / 16, 1 - 1e-3, 1 - 1e-5, 1 - 1e-7])

_Residual = Callable[[np.ndarray, list[Any]], np.ndarray]


def find_roots(
    residual: Callable[..., np.ndarray],
    low: Any,
    high: Any,
    arguments: Sequence[Any] = (),
    *,
    partial: bool = False,
    at_ends: tuple[np.ndarray, np.ndarray] | None = None,
) -> np.ndarray:
    """For each element, the x between `low` and `high` at which residual(x, *arguments) is zero.

    `low` and `high` are one-dimensional; each argument is a matching array or a scalar. The answer is NaN
    where the ends have the same sign, or where the sign changes by a jump or through a pole. A root at an end
    is taken only if none is seen inside. An element's answer never depends on the other elements.

    With `partial`, the residual may be undefined towards the ends. `at_ends` are its values there, if known.
    """

    def at(x: np.ndarray, given: list[Any]) -> np.ndarray:
        value = residual(x, *given)
        return value if getattr(value, "shape", None) == x.shape else np.broadcast_to(value, x.shape)

    def end(x: np.ndarray, other: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """An end where the equation is 0/0, as at zero depth, is moved just inside."""
        if np.isnan(value := at(x, given)).any():
            x = np.where(np.isnan(value), x + 1e-12 * (other - x), x)
            value = at(x, given)
        return x, value

    a, b, given = np.array(low, dtype=float), np.array(high, dtype=float), list(arguments)
    with np.errstate(all="ignore"):
        (a, fa), (b, fb) = zip((a, b), at_ends, strict=True) if at_ends else (end(a, b), end(b, a))
        roots = _search(at, a, b, fa, fb, given)
        if (rows := np.flatnonzero(~(np.sign(fa) * np.sign(fb) < 0))).size:
            a, b, fa, fb = pick([a, b, fa, fb], rows)
            roots[rows] = np.where(fa == 0, a, np.where(fb == 0, b, np.nan))
            # Rounding can leave a root at an end a hair away from zero.
            doubtful = (fa == 0) | (fb == 0) | (np.minimum(abs(fa), abs(fb)) <= 1e-13 * np.maximum(abs(fa), abs(fb)))
            doubtful = (doubtful | (partial & np.isnan(fa + fb))) & (a != b) & np.isfinite(b - a)
            if (rows := rows[doubtful]).size:
                inner, several = _inside(at, a[doubtful], b[doubtful], pick(given, rows))
                roots[rows] = np.where(np.isnan(inner) & ~several, roots[rows], inner)
    return roots


def pick(values: Sequence[Any], rows: np.ndarray) -> list[Any]:
    """Some elements of each array. A scalar stands for all of them."""
    return [value[rows] if getattr(value, "ndim", 0) else value for value in values]


def _inside(at: _Residual, a: np.ndarray, b: np.ndarray, arguments: list[Any]) -> tuple[np.ndarray, np.ndarray]:
    """The root strictly inside each bracket if one change of sign is seen there, and whether several are."""
    size, each = len(a), np.arange(len(a))
    x = a + _SHARES[:, None] * (b - a)
    values = np.array(at(x.ravel(), pick(arguments, np.tile(each, len(_SHARES))))).reshape(-1, size)
    defined = ~np.isnan(values)
    for edge, way in ((defined.argmax(axis=0), -1), (len(x) - 1 - defined[::-1].argmax(axis=0), 1)):
        unseen = ~((values > 0).any(axis=0) & (values < 0).any(axis=0))
        if (rows := np.flatnonzero(unseen & (edge + way >= 0) & (edge + way < len(x)))).size:
            near, far = (edge[rows], rows), (edge[rows] + way, rows)
            x[far], values[far] = _towards_edge(at, x[near], values[near], x[far], pick(arguments, rows))
    signed = (values > 0) | (values < 0)
    latest = np.maximum.accumulate(np.where(signed, np.arange(len(x))[:, None], 0), axis=0)[:-1]
    changes = np.sign(values[latest, each]) * np.sign(values[1:]) < 0
    first, several = changes.argmax(axis=0), changes.sum(axis=0) > 1
    before, after = (latest[first, each], each), (first + 1, each)
    return _search(
        at, x[before], x[after], np.where(several, np.nan, values[before]), values[after], arguments
    ), several


def _towards_edge(
    at: _Residual, x: np.ndarray, value: np.ndarray, beyond: np.ndarray, arguments: list[Any]
) -> tuple[np.ndarray, np.ndarray]:
    """Halve the way from x to where the residual is undefined, until its sign changes. That place and its value."""
    sign, rows = np.sign(value), np.arange(len(x))
    for _ in range(24):
        middle = (x[rows] + beyond[rows]) / 2
        known = ~np.isnan(found := at(middle, pick(arguments, rows)))
        x[rows[known]], value[rows[known]], beyond[rows[~known]] = middle[known], found[known], middle[~known]
        if not (rows := rows[sign[rows] * value[rows] >= 0]).size:
            break
    return x, value


def _search(
    at: _Residual, a: np.ndarray, b: np.ndarray, fa: np.ndarray, fb: np.ndarray, arguments: list[Any]
) -> np.ndarray:
    """The root in each bracket whose ends differ in sign."""
    roots = np.full(a.shape, np.nan)
    rows = np.flatnonzero((np.sign(fa) * np.sign(fb) < 0) & np.isfinite(b - a))
    a, b, fa, fb, *arguments = pick([a, b, fa, fb, *arguments], rows)
    floor = np.abs(b - a) * 1e-30
    x = 0.5 * (a + b)
    for _ in range(MAX_STEPS):
        if not rows.size:
            break
        fx = at(x, arguments)
        crossed = (fx > 0) != (fa > 0)
        c, fc = np.where(crossed, b, a), np.where(crossed, fb, fa)
        b, fb = np.where(crossed, a, b), np.where(crossed, fa, fb)
        a, fa = x, fx
        width, rise, span = b - a, fb - fa, fb - fc
        place, level = width / (b - c), rise / span
        smooth = (level * level < place) & ((1 - level) ** 2 < 1 - place)
        interpolated = fa / span * (fc / rise * width - (c - a) * fb / (fc - fa))
        step = np.where(smooth, interpolated, 0.5 * width)
        x = a + step
        small = np.abs(step) <= TOLERANCE * np.abs(a) + floor
        done = small | ~(np.abs(fa) > 0)
        if (ended := done.nonzero()[0]).size:
            found = np.where(fa[ended] == 0, a[ended], x[ended] + 0 * fa[ended])
            if (unsure := (~smooth[ended] & (fa[ended] != 0)).nonzero()[0]).size:
                # Bisection closed in without interpolating: a true root is far smaller than its neighbours.
                near = ended[unsure]
                given, reach = pick(arguments, near), 1e6 * width[near]
                around = np.fmax(np.abs(at(a[near] + reach, given)), np.abs(at(a[near] - reach, given)))
                found[unsure[~(np.fmin(np.abs(fa[near]), np.abs(fb[near])) <= 0.02 * around)]] = np.nan
            roots[rows[ended]] = found
            left = (~done).nonzero()[0]
            rows, x, a, b, fa, fb, floor, *arguments = pick([rows, x, a, b, fa, fb, floor, *arguments], left)
    return roots
