"""The prover's answers, each worked out once for all the options, editions, edits and processes that ask for it.

An answer is a pure function of its question, since a symbol is named by what it stands for and a proof counts steps.
"""

import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import lru_cache
from typing import Any

import sympy

from codecheck import cache
from codecheck.language.symbolic import Expr, symbol
from codecheck.proofs.prover.logic import Atom, Every, Some, fingerprint
from codecheck.proofs.prover.smt import Point

WORTH_A_FILE = 0.005  # seconds that an answer took
MOST = 20_000  # kept in memory

_MEMORY: dict[str, Point | None] = {}


@lru_cache(maxsize=MOST, typed=True)
def key_of(part: Any) -> str:
    """A digest of formulas, expressions and plain values, in any tuples and sets. It is the same in every process."""
    match part:
        case sympy.Basic():
            return fingerprint(part)
        case Atom(value, relation):
            return cache.digest(relation, fingerprint(value))
        case Every(parts) | Some(parts) | tuple(parts):
            return cache.digest(type(part).__name__, *map(key_of, parts))
        case frozenset():
            return cache.digest("set", *sorted(map(key_of, part)))
    return repr(part)


def recalled(question: tuple, variables: Iterable[Expr], answer: Callable[[], Point | None]) -> Point | None:
    """None for a proof, or else a point in these variables and others."""
    key = cache.digest(cache.source_digest("language", "proofs"), key_of(question))
    if len(_MEMORY) > MOST:
        _MEMORY.clear()
    with suppress(KeyError):
        return _MEMORY[key]
    if (stored := cache.load("lemmas", key)) is None:
        start, point = time.perf_counter(), answer()
        stored = [point and {name.name: float(value) for name, value in point.items()}]
        if time.perf_counter() - start > WORTH_A_FILE:
            cache.store("lemmas", key, stored)
    named = {name.name: name for name in variables}
    found = _MEMORY[key] = stored[0] and {named.get(name, symbol(name)): x for name, x in stored[0].items()}
    return found
