"""Climbing from the pool towards a fault that is too narrow for a random specimen to land in."""

from collections.abc import Callable

import numpy as np

from codecheck.proofs.witnesses.columns import Specimens, number_of, take
from codecheck.proofs.witnesses.probe import Probe

CLIMBERS = 500
TRIES = 2  # by each climber at each step

Score = Callable[[Specimens], np.ndarray]  # positive at a fault, and NaN outside the scope or where it says nothing


def climb(probe: Probe, score: Score, steps: int) -> Specimens | None:
    """Specimens with a positive score, if any is reached. Each climber keeps to its own hill, as most end at zero."""
    if probe.is_slow or not probe.pool or not number_of(probe.pool):
        return None
    dice = np.random.default_rng(0)

    def height(specimens: Specimens) -> np.ndarray:
        found = score(specimens)
        return np.where(np.isfinite(found), found, -np.inf)

    heights = height(probe.pool)
    ranked = np.argsort(-heights, kind="stable")[: max(1, np.isfinite(heights).sum())]
    rows = ranked[(np.linspace(0, 1, CLIMBERS, endpoint=False) ** 2 * len(ranked)).astype(int)]
    climbers, heights, each = take(probe.pool, rows), heights[rows], np.arange(CLIMBERS)
    for _ in range(steps):
        if (heights > 0).any():
            break
        tried = _moved(probe, take(climbers, np.tile(each, TRIES)), dice)
        reached = height(tried).reshape(TRIES, CLIMBERS)
        best = reached.argmax(axis=0)
        is_higher = reached[best, each] > heights
        heights = np.where(is_higher, reached[best, each], heights)
        climbers = {n: np.where(is_higher, tried[n][best * CLIMBERS + each], climbers[n]) for n in climbers}
    return take(climbers, heights > 0) if (heights > 0).any() else None


def _moved(probe: Probe, specimens: Specimens, dice: np.random.Generator) -> Specimens:
    """Two or three variables of each are scaled, or now and then taken from another specimen."""
    count, moved = number_of(specimens), {}
    stride, share = 10 ** dice.uniform(-1.7, 0.1, count), 2.5 / len(specimens)
    donors = dice.integers(number_of(probe.pool), size=count)
    for name, column in specimens.items():
        variable, (chance, kind) = probe.domain.check.inputs[name], dice.random((2, count))
        scaled = np.clip(column * np.exp(stride * dice.standard_normal(count)), *variable.range)
        scaled = np.where((column == 0) | bool(variable.choices), column, scaled)
        moved[name] = np.where(chance < share, np.where(kind < 0.12, probe.pool[name][donors], scaled), column)
    return moved
