"""A rule's result and its gradient as one array program, from the cache when it can be."""

from collections.abc import Collection, Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from codecheck import cache
from codecheck.compiler.compiled import CompiledRule, program_key, run
from codecheck.compiler.program import Program, output_key
from codecheck.compiler.runner import Runner
from codecheck.language.rule import RESULT


class Gradient:
    """The result, whether or not the rule applies, and x d(result)/dx for each input x in `names`.

    The other inputs in `given` stay fixed, and the variables derived from them follow. At a kink the slope is
    that of one side.
    """

    def __init__(self, compiled: CompiledRule, given: Collection[str], names: Sequence[str]) -> None:
        self.compiled, self.given, self.names = compiled, frozenset(given), tuple(names)

    def __call__(self, inputs: Mapping[str, Any]) -> tuple[np.ndarray, list[np.ndarray]]:
        result, *slopes = run(self._runner, inputs)
        return result, slopes

    def __reduce__(self) -> tuple[Any, ...]:
        return Gradient, (self.compiled, self.given, self.names)

    @cached_property
    def _runner(self) -> Runner:
        key = cache.digest(program_key(self.compiled.rule, self.given), *self.names)
        if (stored := cache.load("gradients", key)) is None:
            from codecheck.compiler.derivatives import differentiate

            build = self.compiled.build(self.given)
            system, slopes = differentiate(build.system, self.names)
            extra = {_slope_key(name): slope for name, slope in slopes.items()}
            stored = build.extended(system.steps, extra).to_json()
            cache.store("gradients", key, stored)
        outputs = [output_key(RESULT), *map(_slope_key, self.names)]
        return Runner(Program.from_json(stored), outputs, self.compiled.functions)


def _slope_key(name: str) -> str:
    return f"slope {name}"
