"""The bounds between which a variable is removed from a polynomial, and which of them the trial points allow."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from codecheck.proofs.prover.factors.polynomials import Polynomial
from codecheck.proofs.prover.factors.trials import Trials

ROUNDING = 1e-9
STEERING = 400  # trial points that a choice of bounds is tested at


@dataclass(frozen=True, eq=False)
class Fact:
    """That a polynomial is not negative, or if `strict` that it is positive."""

    polynomial: Polynomial
    strict: bool
    holds: np.ndarray  # at each trial point
    is_equation: bool = False  # whether its opposite is a fact too


@dataclass(eq=False)
class Bound:
    """One polynomial over another. A zero below stands for infinity."""

    above: Polynomial
    below: Polynomial
    strict: bool
    source: Fact | None = None


class Steering:
    """A polynomial's coefficients in one variable, at some trial points. Each has its values above its sizes."""

    def __init__(self, trials: Trials, coefficients: list[Polynomial], where: np.ndarray) -> None:
        self.trials, self.rows = trials, where.nonzero()[0][:STEERING]
        self._values: dict[Polynomial, np.ndarray] = {}
        self._negative: dict[Bound, np.ndarray | None] = {}
        self.numbers = [self._at(each) for each in coefficients]

    def allows(self, low: Bound, high: Bound) -> bool:
        """Whether no q_j is negative at a point that has room between the bounds."""
        if not self.rows.size:
            return True
        room = None
        for negative in self._negatives(low, high):
            if negative is not None:
                if not leaves_fact(low, high):
                    return False
                room = self._room(low, high) if room is None else room
                if (negative & room).any():
                    return False
        return True

    def _negatives(self, low: Bound, high: Bound) -> Iterator[np.ndarray | None]:
        """The first q_j and the last are the polynomial on each bound, which other pairs share."""
        yield from map(self._on, (low, high))
        if len(self.numbers) > 2:
            above, below = ([self._at(getattr(end, part)) for end in (low, high)] for part in ("above", "below"))
            yield from map(_negative, between(self.numbers, above, below)[1:-1])

    def _on(self, bound: Bound) -> np.ndarray | None:
        if bound not in self._negative:
            if bound.source is None and not bound.above:
                total = self.numbers[0]
            else:
                above, total = self._at(bound.above), self.numbers[-1]
                power = below = self._at(bound.below)
                for order, number in enumerate(self.numbers[-2::-1]):
                    power = power * below if order else power
                    total = total * above + number * power if bound.below else total * above
            self._negative[bound] = _negative(total)
        return self._negative[bound]

    def _room(self, low: Bound, high: Bound) -> np.ndarray:
        upper, lower = self._at(high.above) * self._at(low.below), self._at(low.above) * self._at(high.below)
        room, size = upper[0] - lower[0], upper[1] + lower[1]
        return room > 1e-13 * size if low.strict or high.strict else room >= -1e-13 * size

    def _at(self, polynomial: Polynomial) -> np.ndarray:
        if (found := self._values.get(polynomial)) is None:
            value, size = self.trials.of(polynomial)
            pair = [[value], [size]] if polynomial.is_constant else [value[self.rows], size[self.rows]]
            found = self._values[polynomial] = np.array(pair)
        return found


def _negative(pair: np.ndarray) -> np.ndarray | None:
    """The points at which a value is negative by more than rounding, or None if there are none."""
    found = pair[0] < -ROUNDING * pair[1]
    return found if np.count_nonzero(found) else None


def leaves_fact(low: Bound, high: Bound) -> bool:
    return bool((low.source or high.source) and low.below and high.below)


def between(coefficients: list[Any], above: list[Any], below: list[Any]) -> list[Any]:
    """The q_j, by Horner's rule. It serves for polynomials and for their values alike."""

    def times(form: list[Any], pair: list[Any]) -> list[Any]:
        inner = (a * pair[0] + b * pair[1] for a, b in zip(form[1:], form, strict=False))
        return [form[0] * pair[0], *inner, form[-1] * pair[1]]

    total, power = [coefficients[-1]], None
    for coefficient in reversed(coefficients[:-1]):
        power = below if power is None else times(power, below)
        total = [part + coefficient * scale for part, scale in zip(times(total, above), power, strict=True)]
    return total
