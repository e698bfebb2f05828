"""The bundled rules of a check as they were last resolved, since reading and checking them all outweighs running them.

The key holds every file and function that a plugin gives, so whatever could change a rule makes it be read again.
"""

import base64
import io
import pickle
import sys
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import is_dataclass
from typing import Any

from codecheck import cache
from codecheck.language.check import Check
from codecheck.language.consistency import size_powers
from codecheck.language.function import Function
from codecheck.language.rule import Rule
from codecheck.registry.catalogue import Catalogue
from codecheck.registry.discovery import BUNDLED, is_bundled

# Only these and the language's own records are ever built. They are mere data, so a shared cache can run nothing.
_PLAIN = {"codecheck.errors": "Location", "fractions": "Fraction", "pathlib": "PosixPath WindowsPath"}
_PLAIN["pathlib._local"] = _PLAIN["pathlib"]


class StoredRules:
    """`rules` holds those that each code stands for."""

    def __init__(self, catalogue: Catalogue, check: str, basis: str) -> None:
        self._catalogue = catalogue
        functions = [(f.name, f.arguments, f.result, f.uses, f.scale_free) for f in catalogue.functions.values()]
        checks = {check, *(function.uses for function in catalogue.functions.values())}
        hooking = {p for p, hook in catalogue.given["provisions"] if p.origin == BUNDLED and hook.check in checks}
        hooks = [plugin.code_digest() for plugin in hooking]
        parts = (catalogue.digest, repr(functions), *sorted(hooks), check, basis)
        self._key = cache.digest(cache.source_digest("language", "registry"), *parts)
        self.rules: dict[str, list[Rule]] = {}
        if stored := cache.load("rules", self._key):
            with suppress(Exception):  # a fault in the cache costs only time
                self.rules = _Reader(base64.b64decode(stored), catalogue).load()

    def save(self, rules: Mapping[str, list[Rule]]) -> None:
        """A plugin's rule is left out: its hooks, and a parent that it names by path, can depend on anything."""
        new = {code: found for code, found in rules.items() if code not in self.rules and all(map(_is_bundled, found))}
        for rule in (rule for found in new.values() for rule in found):
            _work_out(rule)
        if new:
            _Writer(written := io.BytesIO(), self._catalogue).dump(self.rules | new)
            cache.store("rules", self._key, base64.b64encode(written.getvalue()).decode())


def _work_out(rule: Rule) -> None:
    """A rule remembers these, so what every run of it asks for is stored with it."""
    for each in (rule, *rule.companions.values()):
        _ = each.calculation_digest, each.reads, each.check.sizeless and size_powers(each)


def _is_bundled(rule: Rule) -> bool:
    return all(map(is_bundled, rule.files)) and all(map(_is_bundled, rule.companions.values()))


class _Writer(pickle.Pickler):
    """Writes the catalogue's own checks and functions by name."""

    def __init__(self, file: io.BytesIO, catalogue: Catalogue) -> None:
        super().__init__(file)
        self._catalogue = catalogue

    def persistent_id(self, item: Any) -> tuple[str, str] | None:
        if type(item) is Function:
            return "functions", item.name
        return ("checks", item.id) if type(item) is Check and item is self._catalogue.checks[item.id] else None


class _Reader(pickle.Unpickler):
    def __init__(self, stored: bytes, catalogue: Catalogue) -> None:
        super().__init__(io.BytesIO(stored))
        self._named: dict[str, Mapping[str, Any]] = {"checks": catalogue.checks, "functions": catalogue.functions}

    def persistent_load(self, named: tuple[str, str]) -> Any:
        return self._named[named[0]][named[1]]

    def find_class(self, module: str, name: str) -> type:
        found = vars(sys.modules[module])[name]
        is_record = isinstance(found, type) and (is_dataclass(found) or issubclass(found, tuple))
        if name in _PLAIN.get(module, "").split() or (is_record and found.__module__.startswith("codecheck.language.")):
            return found
        raise pickle.UnpicklingError(name)
