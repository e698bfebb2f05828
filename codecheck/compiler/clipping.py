"""Recognising cases that only hold a formula between limits, which run much faster as a clip."""

from functools import lru_cache

import sympy
from sympy.core.relational import Relational

from codecheck.language.symbolic import Expr


@lru_cache(maxsize=256)
def as_clip(cases: Expr) -> tuple[Expr, Expr | None, Expr | None] | None:
    """(formula, low, high) if the cases equal that formula clipped, for every value of what they test."""
    pieces = [(piece, condition) for piece, condition in cases.args]
    relations = set().union(*(condition.atoms(Relational) for _, condition in pieces))
    sides = {side for relation in relations for side in relation.args}
    limits = sorted(side for side in sides if side.is_Rational)
    tested = sides - set(limits)
    formulas = [piece for piece, _ in pieces if not piece.is_Rational]
    if len(tested) != 1 or len(formulas) != 1 or not 1 <= len(limits) <= 2:
        return None
    [quantity], [formula] = tested, formulas
    if (line := _monotonic_form(formula, quantity, limits[0])) is None:
        return None

    def selected(x: Expr) -> Expr:
        truth = {r: r.func(*(x if side == quantity else side for side in r.args)) for r in relations}
        return next((piece for piece, condition in pieces if condition.xreplace(truth) is sympy.true), sympy.nan)

    below = limits[0] / 2 if limits[0] > 0 else limits[0] - 1
    inside = [below, *([sum(limits) / 2] if len(limits) == 2 else []), limits[-1] + 1]
    regions = [selected(x) for x in inside]
    if regions.count(formula) != 1 or (len(regions) == 3 and regions[1] != formula):
        return None
    levels = [level for level in regions if level != formula]
    for limit, level in zip(limits, levels, strict=True):
        if not level.is_Rational or line(limit) != level or selected(limit) not in (formula, level):
            return None
    if len(levels) == 2:
        return formula, min(levels), max(levels)
    above_level = line(inside[regions.index(formula)]) > levels[0]
    return (formula, levels[0], None) if above_level else (formula, None, levels[0])


def _monotonic_form(formula: Expr, quantity: Expr, lowest: Expr) -> Expr | None:
    """The formula as a function of the tested quantity, if it is linear in that or in its reciprocal."""
    if formula.has(sympy.Min, sympy.Max) or formula.count_ops() > 20:
        return None
    if any(abs(p.exp) != 1 for p in formula.atoms(sympy.Pow)):
        return None
    factor = next((part for part in sympy.Mul.make_args(quantity) if part.is_Symbol), None)
    if factor is None or (quantity / factor).has(factor):
        return None
    x = sympy.Dummy(positive=True)
    rewritten = sympy.expand_mul(formula.xreplace({factor: x * factor / quantity}))
    offset, rest = rewritten.as_coeff_Add()
    slope, shape = rest.as_coeff_Mul()
    if shape == x:
        return lambda value: offset + slope * value
    if shape == 1 / x and _never_negative(quantity) and lowest > 0:
        return lambda value: offset + slope / value
    return None


def _never_negative(quantity: Expr) -> bool:
    """Whether a product of powers can never be negative."""
    return all(part.as_base_exp()[0].is_nonnegative for part in sympy.Mul.make_args(quantity))
