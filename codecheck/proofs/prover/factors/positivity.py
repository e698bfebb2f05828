"""A quick proof that a polynomial is not negative, by removing one variable at a time between two of its bounds.

Say that p = sum of c_k x^k, of degree n, and that A / B <= x <= C / D with B, D >= 0 free of x. Every such x is
(A s + C t) / (B s + D t) for some s, t >= 0, and then

    p (B s + D t)^n  =  sum of c_k (A s + C t)^k (B s + D t)^(n - k)  =  sum of q_j s^(n - j) t^j.

So p is not negative if no q_j is, and the q_j are free of x. (For numbers as bounds they are Bernstein's coefficients.)
A bound is an end of the box, or any condition that is linear in x; D = 0 stands for no upper bound. It ends where all
coefficients are positive. The arithmetic is exact. Trial points only choose which bounds to take.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import islice, product
from typing import Any

import numpy as np

from codecheck.proofs.prover import smt
from codecheck.proofs.prover.factors.bounds import ROUNDING, Bound, Fact, Steering, between, leaves_fact
from codecheck.proofs.prover.factors.polynomials import ONE, Polynomial, TooLarge, constant, powers_of
from codecheck.proofs.prover.factors.trials import Trials

TRIED = 2  # ways of removing a variable, before a polynomial is given up
MAX_TERMS, MAX_DEGREE = 400, 8
SMALL = 3  # terms in a polynomial that z3 is asked about


class Positivity:
    def __init__(self, trials: Trials) -> None:
        self.trials = trials
        self.work = self.allowance = 0  # polynomials that may be looked at: for this claim, and for each
        self.calls = 0  # on z3, likewise

    def proves(self, claim: Polynomial, strict: bool, facts: Sequence[Fact]) -> bool:
        """Whether a polynomial is shown not to be negative, or if `strict` to be positive, where the facts hold."""
        self.work, self.calls = self.allowance, self.allowance // 20
        try:
            if self._plainly(claim, strict):
                return True
            inequalities = [fact for fact in facts if not fact.is_equation]
            for divide, other in self._divides(claim, facts):
                cases = ((claim, self.fact(divide, False)), (other, self.fact(-divide, True)))
                if all(self._from_fewest(each, strict, [*inequalities, side]) for each, side in cases):
                    return True
            return self._from_fewest(claim, strict, facts)
        except TooLarge:
            return False

    def _from_fewest(self, claim: Polynomial, strict: bool, facts: Sequence[Fact]) -> bool:
        """First without the long facts that no trial point shows a need for, since each one widens the search."""
        fewest = self._fewest(claim, facts, 2)
        if len(fewest) < len(facts):
            self.work, kept = self.work // 2, self.work // 2
            proved = self._proves(claim, strict, fewest)
            self.work = max(self.work, 0) + kept
            if proved:
                return True
        return self._proves(claim, strict, facts)

    def _divides(self, claim: Polynomial, facts: Sequence[Fact]) -> Iterator[tuple[Polynomial, Polynomial]]:
        """Where a term that changes sign is in both the claim and an equation: a factor that is not negative where
        the term helps, and the claim with the term taken out by the equation, for where it does not.

        This is taking moments about a force whose direction is not known.
        """
        for equation in [fact.polynomial for fact in facts if fact.is_equation][:1]:
            for variable in self.trials.ring.variables(equation):
                if not equation.degrees[variable] == claim.degrees.get(variable) == 1:
                    continue
                content, shared, divide = equation.coefficients(variable)[1].primitive()
                if len(divide) > SMALL or len({c > 0 for c in divide.terms.values()}) < 2:
                    continue
                scale = Polynomial({shared: content})
                if (times := claim.coefficients(variable)[1].over(divide)) and self._plainly(scale, True):
                    way = 1 if np.median(self.trials.of(times)[0]) > 0 else -1
                    yield divide.scaled(way), claim * scale + -(times * equation)
                    return

    def _fewest(self, claim: Polynomial, facts: Sequence[Fact], short: int) -> list[Fact]:
        """Less those that the trial points do without, but for any with as few terms as `short`."""
        value, size = self.trials.of(claim)
        broken, fewest = self.trials.everywhere & (value < -ROUNDING * size), list(facts)
        for fact in sorted(facts, key=lambda fact: -len(fact.polynomial)):
            rest = [other for other in fewest if other is not fact]
            if (len(fact.polynomial) > short or fact.is_equation) and not (broken & self._where(rest)).any():
                fewest = rest
        return fewest

    def is_plain(self, claim: Polynomial, strict: bool) -> bool:
        return self._plainly(claim, strict) or self.trials.least(claim) > 0

    def _plainly(self, claim: Polynomial, strict: bool) -> bool:
        """By the signs of its terms."""
        lows, is_positive = self.trials.lowest, False
        for monomial, coefficient in claim.terms.items():
            powers = powers_of(monomial)
            if coefficient < 0 or any(lows(variable) < 0 and exponent % 2 for variable, exponent in powers):
                return False
            is_positive = is_positive or all(lows(variable) > 0 for variable, _ in powers)
        return is_positive or not strict

    def _proves(self, claim: Polynomial, strict: bool, facts: Sequence[Fact]) -> bool:
        if self._plainly(claim, strict):
            return True
        if not claim:
            return False
        _, shared, rest = claim.primitive()
        claim = rest if self._plainly(Polynomial({shared: 1}), strict) else claim
        if any(fact.polynomial == claim and (fact.strict or not strict) for fact in facts):
            return True
        self.work, self.trials.spent = self.work - 1, self.trials.spent + 1
        if self.work < 0 or len(claim) > MAX_TERMS or not claim.degrees:
            return False
        if (low := self.trials.least(claim)) > 0 or (low == 0 and not strict):
            return True
        facts = _bearing_on(claim, facts)
        value, size = self.trials.of(claim)
        if (self._where(facts) & (value <= -ROUNDING * size if strict else value < -ROUNDING * size)).any():
            return False
        for parts, low_end, high_end, rest_facts in islice(self._removals(claim, facts), TRIED):
            if all(self._proves(part, False, rest_facts) for part in parts[1:-1]) and self._ends(
                parts, strict, low_end.strict, high_end.strict, rest_facts
            ):
                return True
        return len(claim) <= SMALL and self._by_solver(claim, strict, facts)

    def _by_solver(self, claim: Polynomial, strict: bool, facts: Sequence[Fact]) -> bool:
        """What is left may turn on which of two bounds is the tighter, which is work for z3."""
        if self.calls <= 0:
            return False
        needed = self._fewest(claim, [fact for fact in facts if not fact.is_equation], 0)
        names = {*claim.degrees, *(variable for fact in needed for variable in fact.polynomial.degrees)}
        kept = [fact for fact in facts if fact.polynomial.degrees.keys() <= names and not fact.is_equation]
        if len(kept) < 2 or len(names) > smt.MAX_VARIABLES:
            return False
        self.calls -= 1
        conditions = [((ONE, {fact.polynomial: 1}), ">" if fact.strict else ">=") for fact in kept]
        return (
            smt.ask(self.trials.ring, [*conditions, ((-ONE, {claim: 1}), ">=" if strict else ">")], self.trials.box)
            is None
        )

    def _ends(self, parts: list[Polynomial], strict: bool, has_t: bool, has_s: bool, facts: Sequence[Fact]) -> bool:
        """An open lower bound makes t positive, and an open upper one s. Otherwise one of the two is."""
        first, last = parts[0], parts[-1]
        if not strict:
            return self._proves(first, False, facts) and self._proves(last, False, facts)
        if self._proves(first, True, facts):
            return self._proves(last, not has_s, facts)
        return has_t and self._proves(last, True, facts) and self._proves(first, False, facts)

    def _where(self, facts: Sequence[Fact]) -> np.ndarray:
        found = self.trials.everywhere
        for fact in facts:
            found = found & fact.holds
        return found

    def _removals(
        self, claim: Polynomial, facts: Sequence[Fact]
    ) -> Iterator[tuple[list[Polynomial], Bound, Bound, list[Fact]]]:
        """The ways to remove a variable that the trial points allow, those that leave fewest negative terms first."""
        variables = self._ranked(claim)
        for equation in [fact.polynomial for fact in facts if fact.is_equation][:1]:
            linear = {v: len(equation.coefficients(v)[1]) for v, n in equation.degrees.items() if n == 1}
            variables.sort(key=lambda v: (v not in linear, claim.degrees[v], linear.get(v, 0)))
        for start in range(0, len(variables), 3):
            options: list[Any] = []
            for variable in variables[start : start + 3]:
                coefficients = claim.coefficients(variable)
                others = [fact for fact in facts if variable not in fact.polynomial.degrees]
                allowed = self._allowed(coefficients, *self._bounds(variable, facts, others), self._where(others))
                for low, high in islice(allowed, 3):
                    parts = between(coefficients, [low.above, high.above], [low.below, high.below])
                    negative = (part for part in parts if not self._plainly(part, False))
                    cost = sum(1 + sum(c < 0 for c in part.terms.values()) for part in negative)
                    options.append((cost, len(options), parts, low, high, others))
                    if not cost:
                        yield self._with_room(*options.pop()[2:])
            yield from (self._with_room(*option[2:]) for option in sorted(options, key=lambda option: option[:2]))

    def _with_room(
        self, parts: list[Polynomial], low: Bound, high: Bound, facts: list[Fact]
    ) -> tuple[list[Polynomial], Bound, Bound, list[Fact]]:
        """With the fact that two bounds leave behind: that the lower is not above the upper."""
        if leaves_fact(low, high) and (room := high.above * low.below + -(low.above * high.below)):
            facts = [*facts, self.fact(room, low.strict or high.strict)]
        return parts, low, high, facts

    def _allowed(
        self, coefficients: list[Polynomial], lows: list[Bound], highs: list[Bound], where: np.ndarray
    ) -> Iterator[tuple[Bound, Bound]]:
        """The pairs of bounds for which no q_j is negative at a trial point."""
        steering = Steering(self.trials, coefficients, where)
        return (pair for pair in product(lows, highs) if (pair[0].below or pair[1].below) and steering.allows(*pair))

    def fact(self, polynomial: Polynomial, strict: bool, is_equation: bool = False) -> Fact:
        _, shared, rest = polynomial.primitive()
        polynomial = rest if self._plainly(Polynomial({shared: 1}), True) else polynomial
        value, size = self.trials.of(polynomial)
        return Fact(
            polynomial, strict, self.trials.everywhere & (value > 0 if strict else value >= -1e-13 * size), is_equation
        )

    def _bounds(self, variable: int, facts: Sequence[Fact], others: Sequence[Fact]) -> tuple[list[Bound], list[Bound]]:
        """Lower and upper, with the simplest first."""
        (low, is_above), (high, is_below) = self.trials.ends(variable)
        lows = [Bound(constant(0), constant(1), bool(low > 0 or is_above))] if low >= 0 else []
        where = self._where(others)
        highs = [Bound(constant(1), constant(0), True)]
        for fact in sorted(facts, key=lambda fact: len(fact.polynomial)):
            if fact.polynomial.degrees.get(variable) == 1:
                rest, slope = fact.polynomial.coefficients(variable)
                values = self.trials.of(slope)[0]
                values = np.full(int(where.any()), values) if slope.is_constant else values[where]
                way = 1 if (values > 0).any() or self._plainly(slope, True) else -1
                if (way * values > 0).all() and self._proves(slope.scaled(way), True, others):
                    bound = Bound(rest.scaled(-way), slope.scaled(way), fact.strict, fact)
                    (lows if way > 0 else highs).append(bound)
        if low == -math.inf:
            lows.append(Bound(constant(-1), constant(0), True))
        elif low:
            lows.append(Bound(constant(low.numerator), constant(low.denominator), bool(is_above)))
        if high != math.inf:
            highs.append(Bound(constant(high.numerator), constant(high.denominator), bool(is_below)))
        return lows, highs

    def _ranked(self, claim: Polynomial) -> list[int]:
        """First the variables that tell each negative term from the positive terms most like it."""
        variables = [v for v in self.trials.ring.variables(claim) if claim.degrees[v] <= MAX_DEGREE]
        rows = np.array([[own.get(v, 0) for v in variables] for own in map(dict, map(powers_of, claim.terms))])
        is_negative = np.array([coefficient < 0 for coefficient in claim.terms.values()])
        votes = np.array([1000.0 * (self.trials.lowest(v) < 0) for v in variables])
        if variables and is_negative.any() and not is_negative.all():
            apart = rows[is_negative][:, None] != rows[~is_negative][None]
            distance = apart.sum(axis=2)
            nearest = distance == distance.min(axis=1, keepdims=True)
            votes += np.round((apart * (nearest / distance.clip(1))[..., None]).sum(axis=(0, 1)), 6)
        return [variables[i] for i in np.argsort(-votes, kind="stable")]


def _bearing_on(claim: Polynomial, facts: Sequence[Fact]) -> list[Fact]:
    """Less those that are no more than a bound on a variable that nothing else names."""
    while True:
        seen: dict[int, int] = dict.fromkeys(claim.degrees, 2)
        for fact in facts:
            for variable in fact.polynomial.degrees:
                seen[variable] = seen.get(variable, 0) + 1
        kept = [fact for fact in facts if len(fact.polynomial) > 2 or all(seen[v] > 1 for v in fact.polynomial.degrees)]
        if len(kept) == len(facts):
            return kept
        facts = kept
