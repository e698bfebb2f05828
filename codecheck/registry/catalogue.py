"""What plugins contribute, by name: codes, checks, functions, commands, data sets and studies."""

import os
from collections import ChainMap
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, cast

import numpy as np

from codecheck.errors import CodecheckError, PluginFailure, listing, suggest
from codecheck.language.check import Check
from codecheck.language.function import Function
from codecheck.language.rulefile import RuleFile, read_rule_file
from codecheck.language.yaml_document import Entry
from codecheck.registry import hookspecs
from codecheck.registry.discovery import BUNDLED, FoundPlugin, plugin_folders
from codecheck.registry.manager import Plugins
from codecheck.registry.shelf import Checks, Filed, Shelf, gives_way, shelve

_NOUNS = {"rules": "code", "checks": "check", "datasets": "data set", "studies": "study"}


@dataclass(frozen=True, eq=False)
class Code:
    """A rule file with the checks that other files add to it, and the provisions that hooks do."""

    file: RuleFile
    origins: dict[str, str]  # of the plugin that gives each check
    hooks: list[tuple[FoundPlugin, hookspecs.Provision]] = field(default_factory=list)
    clashes: dict[str, str] = field(default_factory=dict)  # for each check that two files give, what to say


class PluginCall:
    """A plugin's numeric function. It pickles as where to find it, since its module may not be importable."""

    def __init__(self, plugin: FoundPlugin, function: Function, folders: list[Path]) -> None:
        self.plugin, self.function, self._folders = plugin, function, folders

    def __call__(self, *arguments: Any) -> Any:
        try:
            found = self.function.call(*arguments)
            if found is None:
                raise TypeError("it returned nothing")
            if np.iscomplexobj(found):
                raise TypeError("it returned complex numbers")
            return np.broadcast_to(
                np.asarray(found, float), np.shape(arguments[-1] if self.function.arguments else found)
            )
        except CodecheckError:
            raise
        except (Exception, SystemExit) as error:
            what = f"the function {self.function.name} of the plugin {self.plugin.name}"
            raise PluginFailure(f"{what} failed ({self.plugin.cause_of(error)}). Mend the plugin.") from error

    def __reduce__(self) -> tuple[Any, ...]:
        return _find_call, (tuple(folder.resolve() for folder in self._folders), self.function.name)


def _find_call(folders: tuple[Path, ...], name: str) -> Any:
    return Catalogue(folders).functions[name].call


class Catalogue(Plugins):
    """Everything that plugins contribute. A broken plugin or file lands in `problems`, and the rest go on."""

    def __init__(self, folders: Iterable[str | os.PathLike[str]] = ()) -> None:
        self.folders = plugin_folders(folders)
        super().__init__(self.folders)
        self._shelves: dict[str, Shelf] = {}
        self.commands = self._commands()

    def _shelf(self, kind: str) -> Shelf:
        if kind not in self._shelves:
            self._shelves[kind] = shelve(self.given[kind], kind, _NOUNS[kind], self.problems)
        return self._shelves[kind]

    @property
    def digest(self) -> str:
        """Of the name and content of every rule and check file."""
        return self._shelf("rules").digest + self._shelf("checks").digest

    def _for_checks(self, plugin: FoundPlugin, by_check: Mapping[str, Entry]) -> dict[str, Entry]:
        """Less what was written for a bundled check that a plugin's has replaced, where it would mean another thing."""
        return {check: entry for check, entry in by_check.items() if not self._displaced(plugin, "checks", check)}

    def _displaced(self, plugin: FoundPlugin, kind: str, name: str) -> bool:
        return plugin.origin == BUNDLED and name in self._shelf(kind).hidden

    @property
    def replacements(self) -> list[str]:
        """A sentence for each bundled name that a plugin has taken. That is no fault, so it is said only on request."""
        return [
            f"The {what} {key} is the one in {self._shelf(kind).found[key][1].at.file}, which replaces the bundled one."
            for kind, what in _NOUNS.items()
            for key in self._shelf(kind).hidden
        ]

    @cached_property
    def codes(self) -> dict[str, Code]:
        return {key: code for key, code in self._codes[0].items() if code.file.checks}

    @cached_property
    def replaced_codes(self) -> dict[str, Code]:
        """The bundled codes whose ids plugins have taken. Other bundled codes still extend them."""
        return self._codes[1]

    @cached_property
    def _codes(self) -> tuple[dict[str, Code], dict[str, Code]]:
        shelf = self._shelf("rules")
        codes, replaced = self._read_codes(shelf.found), self._read_codes(shelf.hidden)

        def seen_by(plugin: FoundPlugin) -> Mapping[str, Code]:
            return ChainMap(replaced, codes) if plugin.origin == BUNDLED else codes

        for plugin, document in shelf.additions:
            try:
                self._join(plugin, document, seen_by(plugin))
            except CodecheckError as error:
                self.problems.append(f"A file that adds to a code is broken and was skipped: {error}")
        for plugin, hook in self.given["provisions"]:
            if self._displaced(plugin, "checks", hook.check):
                continue
            if (code := seen_by(plugin).get(hook.code)) and code.origins.get(hook.check) == plugin.origin:
                code.hooks.append((plugin, hook))
                continue
            message = f"{hook.name} is for the {hook.check} check of {hook.code}, which this plugin does not give"
            mend = "To change another plugin's code, write a rule file that extends it."
            self.problems.append(f"A provision of the plugin {plugin.name} was skipped: {message}. {mend}")
        return codes, replaced

    def _read_codes(self, files: Mapping[str, Filed]) -> dict[str, Code]:
        codes = {}
        for key, (plugin, document) in files.items():
            try:
                file = read_rule_file(document)
                file = replace(file, checks=self._for_checks(plugin, file.checks))
                codes[key] = Code(file, dict.fromkeys(file.checks, plugin.origin))
            except CodecheckError as error:
                self.problems.append(f"The code {key} is broken and was skipped: {error}")
        return codes

    def _join(self, plugin: FoundPlugin, document: Entry, codes: Mapping[str, Code]) -> None:
        added = self.read_addition(document, codes)
        code = codes[added.id]
        for check, section in self._for_checks(plugin, added.checks).items():
            if check in code.file.checks:
                code.clashes[check] = clash(code.file, added, check)
                self.problems.append(f"The {check} check of {added.id} cannot be used: {code.clashes[check]}")
            else:
                code.file.checks[check], code.file.added[check] = section, added
                code.origins[check] = plugin.origin

    @cached_property
    def properties(self) -> list[tuple[FoundPlugin, hookspecs.Property]]:
        return [(p, item) for p, item in self.given["properties"] if not self._displaced(p, "checks", item.check)]

    def read_addition(self, document: Entry, codes: Mapping[str, Code]) -> RuleFile:
        """A file with `adds_to`, under the id and title of the code that it joins."""
        added = read_rule_file(document, codes[document.mapping()["adds_to"].choice(codes)].file)
        for name, entry in added.checks.items():
            if name not in self.checks:
                raise entry.error(f'there is no check "{name}". {suggest(name, self.checks)}')
        return added

    @cached_property
    def functions(self) -> dict[str, Function]:
        found: dict[str, Function] = {}
        for plugin, item in self.given["functions"]:
            if first := found.get(item.name):
                both = f"{cast(PluginCall, first.call).plugin.name} and {plugin.name}"
                raise CodecheckError(f'two plugins give the function "{item.name}": {both}. Rename one.')
            found[item.name] = replace(item, call=PluginCall(plugin, item, self.folders))
        return found

    def _commands(self) -> dict[str, hookspecs.Command]:
        """A reserved name stays the bundled command's. Where two plugins want one name, neither gets it."""
        rivals: dict[str, list[tuple[FoundPlugin, hookspecs.Command]]] = {}
        for plugin, item in sorted(self.given["commands"], key=lambda each: each[0].origin != BUNDLED):
            guarded = item if plugin.origin == BUNDLED else self._answerable(plugin, item)
            rivals.setdefault(item.name, []).append((plugin, guarded))
        for name, found in rivals.items():
            if found[1:] and gives_way("commands", name, found[0][0], found[1][0]):
                del found[0]
            if found[1:]:
                both = listing(plugin.name for plugin, _ in found)
                self.problems.append(f'Two plugins give the command "{name}": {both}. Rename one.')
        return {name: first[1] for name, (first, *rest) in rivals.items() if not rest or first[0].origin == BUNDLED}

    @cached_property
    def datasets(self) -> dict[str, Entry]:
        found = {}
        for key, (plugin, document) in self._shelf("datasets").found.items():
            if plugin.origin == BUNDLED and self._shelf("checks").hidden:
                tables = document.mapping()["tables"]
                if not (kept := self._for_checks(plugin, tables.mapping())):
                    continue
                document = replace(document, value=document.mapping() | {"tables": replace(tables, value=kept)})
            found[key] = document
        return found

    @cached_property
    def studies(self) -> dict[str, Entry]:
        return {key: document for key, (_, document) in self._shelf("studies").found.items()}

    @cached_property
    def checks(self) -> Checks:
        """The checks that rules can have, without the bases that they share."""
        return Checks(self._shelf("checks"), self.problems)

    def unknown(self, what: str, name: str, known: Iterable[str]) -> str:
        """A message for a name that nothing has, with any broken plugin that may have held it."""
        return " ".join([f'there is no {what} "{name}".', suggest(name, known), *self.problems])

    def check(self, name: str) -> Check:
        if name not in self.checks:
            raise CodecheckError(self.unknown("check", name, self.checks))
        return self.checks[name]

    def default_check(self, command: str) -> str:
        """The check that a command takes when none is named."""
        if (found := self.checks.default_for(command)) is None:
            raise CodecheckError(f"{command} needs a check. Name {listing(self.checks, 'or')}.")
        return found

    def code_at(self, path: Path) -> Code | None:
        """The registered code whose rule file this is, if any."""
        same_name = (code for code in self.codes.values() if code.file.path.name == path.name)
        return next((code for code in same_name if code.file.path.resolve() == path.resolve()), None)


def clash(code: RuleFile, added: RuleFile, check: str) -> str:
    both = f"{code.home(check).path} and {added.path}"
    return f'two files give {code.id} a {check} check: {both}. To change it, give yours an id and "extends: {code.id}".'
