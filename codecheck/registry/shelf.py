"""The files that one hook names, by id, and which of two with one id stands."""

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache as remember
from pathlib import Path
from typing import Any

from codecheck import cache
from codecheck.errors import CodecheckError
from codecheck.language.check import Check, read_check
from codecheck.language.yaml_document import Entry, identifier
from codecheck.registry.discovery import BUNDLED, BUNDLED_ROOT, FoundPlugin, yaml_files
from codecheck.registry.documents import Documents

Filed = tuple[FoundPlugin, Entry]


@dataclass
class Shelf:
    found: dict[str, Filed] = field(default_factory=dict)
    hidden: dict[str, Filed] = field(default_factory=dict)  # bundled files whose id a plugin has taken
    additions: list[Filed] = field(default_factory=list)  # rule files with `adds_to`
    digest: str = ""  # of every file's name and content


def shelve(given: Iterable[tuple[FoundPlugin, Any]], kind: str, what: str, problems: list[str]) -> Shelf:
    """`given` is what the hook for a `kind` returned, and `what` is one of them in messages."""
    shelf, documents = Shelf(), Documents()
    files: dict[str, tuple[FoundPlugin, Path]] = {}
    for plugin, named in given:
        try:
            for path in yaml_files([named]):
                files.setdefault(os.path.realpath(path), (plugin, path))
        except OSError as error:
            problems.append(f"The folder {named} of the plugin {plugin.name} cannot be read ({error.strerror}).")
    for plugin, path in sorted(files.values(), key=lambda file: (file[0].origin != BUNDLED, str(file[1]))):
        try:
            document = documents.read(path)
            if kind == "rules" and "adds_to" in document.mapping():
                shelf.additions.append((plugin, document))
                continue
            key = identifier(document.fields(("id",), document.mapping())["id"])
        except CodecheckError as error:
            problems.append(f"A {what} file of the plugin {plugin.name} is broken and was skipped: {error}")
            continue
        if first := shelf.found.get(key):
            if not gives_way(kind, key, first[0], plugin):
                both = f"{first[1].at.file} and {path}"
                raise CodecheckError(f'two plugins give the {what} "{key}": {both}. Change the id of one.')
            shelf.hidden[key] = first
        shelf.found[key] = (plugin, document)
    documents.save()
    shelf.found = dict(sorted(shelf.found.items()))
    shelf.digest = cache.digest(*(part for pair in documents.digests.items() for part in pair))
    return shelf


def gives_way(kind: str, name: str, first: FoundPlugin, second: FoundPlugin) -> bool:
    """Whether a bundled name yields to a plugin's, so that a new release never breaks an older plugin."""
    return first.origin == BUNDLED != second.origin and name not in reserved()[kind].split()


@remember
def reserved() -> dict[str, Any]:
    """The bundled names as they were released."""
    import tomllib

    return tomllib.loads((BUNDLED_ROOT / "data" / "reserved.toml").read_text("utf-8"))


class Checks(Mapping[str, Check]):
    """The checks that rules can have. Once these very files are known to be sound, each is read only if it is used."""

    def __init__(self, shelf: Shelf, problems: list[str]) -> None:
        self._shelf = shelf
        self._read: dict[str, Check] = {}  # by file
        self._ids: list[str] = cache.load("checks", shelf.digest) or []
        if self._ids:
            return
        before = len(problems)
        for key, filed in shelf.found.items():
            try:
                self._ids += [] if self._load(filed, ()).base else [key]
            except CodecheckError as error:
                problems.append(f"The check {key} is broken and was skipped: {error}")
        if len(problems) == before:
            cache.store("checks", shelf.digest, self._ids)

    def _load(self, filed: Filed, children: tuple[Entry, ...]) -> Check:
        plugin, document = filed
        chain = (*children, document)

        def parent(entry: Entry) -> Check:
            known = self._shelf.found | (self._shelf.hidden if plugin.origin == BUNDLED else {})
            if any((found := known[entry.choice(known)])[1] is each for each in chain):
                names = [*(each.mapping()["id"].text() for each in chain), entry.text()]
                raise entry.error(f"a cycle: {' extends '.join(names)}. Extend another check.")
            return self._load(found, chain)

        if document.at.file not in self._read:
            self._read[document.at.file] = read_check(document, parent)
        return self._read[document.at.file]

    def __getitem__(self, key: str) -> Check:
        if key not in self._ids:
            raise KeyError(key)
        return self._load(self._shelf.found[key], ())

    def __contains__(self, key: object) -> bool:
        return key in self._ids

    def __iter__(self) -> Iterator[str]:
        return iter(self._ids)

    def __len__(self) -> int:
        return len(self._ids)

    def default_for(self, command: str) -> str | None:
        """The check that names this command under `default_for`. A bundled one comes first."""
        for key in sorted(self, key=lambda key: self._shelf.found[key][0].origin != BUNDLED):
            if "default_for" in self._shelf.found[key][1].mapping() and command in self[key].default_for:
                return key
        return None
