"""Reading a rule file into what it says, before inheritance and the choice of options."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from codecheck.errors import Location
from codecheck.language.reading.forms import Condition, Definition, Form, Reader, limited
from codecheck.language.reading.printed import plain_name
from codecheck.language.reading.variables import by_plain_name
from codecheck.language.syntax import Node
from codecheck.language.units import NEWER_UNITS
from codecheck.language.yaml_document import Entry, identifier

MAX_PROVISIONS = 500
MAX_VARIABLES = 50  # of a rule's own, in one file
BASES = ("nominal", "design")
CONFIRMATIONS = ("table", "peer", "none")


@dataclass(frozen=True)
class Example:
    """A worked example. Values stay as written, because their digits state their precision."""

    source: str
    given: dict[str, Entry]
    expect: dict[str, Entry]
    basis: str
    settings: dict[str, str]
    at: Location


@dataclass(frozen=True)
class Acceptance:
    """An audit finding that belongs to the code itself."""

    kind: str
    provision: str
    reason: str
    variable: str | None
    at: Location
    where: Node | None = None  # the specimens for which it is accepted


@dataclass(frozen=True)
class Confirmation:
    """What, outside this project, a rule's numbers were compared with."""

    by: str
    source: str


@dataclass(frozen=True)
class Section:
    """What one file says about one check."""

    at: Location
    extends: Entry | None = None
    definitions: dict[str, Definition] = field(default_factory=dict)
    result: Definition | None = None
    applies: tuple[Condition, ...] = ()
    settings: dict[str, Entry] = field(default_factory=dict)
    ignores: tuple[Entry, ...] = ()
    examples: tuple[Example, ...] = ()
    accept: tuple[Acceptance, ...] = ()
    confirmed: tuple[Confirmation, ...] = ()
    omits: tuple[str, ...] = ()
    meant_for: tuple[Condition, ...] | None = None  # the stated range, beyond which a specimen still gets a number
    note: str = ""
    variables: tuple[dict[str, Entry], ...] = ()  # the rule's own, file by file from the furthest parent
    replaces: tuple[Entry, ...] = ()  # the parent's newer names that it knows of
    newer: frozenset[str] = frozenset()  # the names that its bundled parent has gained since its release
    aside: dict[str, str] = field(default_factory=dict)  # the old name of each of those that made room for a child's
    added: frozenset[str] = frozenset()  # the provisions that children have added to such a parent

    def forms(self) -> Iterator[Form]:
        """Those of every provision and of the result, options included."""
        for definition in (*self.definitions.values(), *filter(None, [self.result])):
            yield from definition.form.walk()


@dataclass(frozen=True)
class RuleFile:
    """A rule file. Its sections are parsed when a check is asked for."""

    id: str
    title: str
    source: str
    note: str
    base: bool  # shared mechanics for other rules to extend, not a code
    path: Path
    checks: dict[str, Entry]
    current: bool = False  # the latest edition held of a code in force
    added: "dict[str, RuleFile]" = field(default_factory=dict)  # by check, the files that give it by `adds_to`
    _sections: dict[tuple[str, frozenset[str]], Section] = field(default_factory=dict, init=False, repr=False)

    def home(self, check: str) -> "RuleFile":
        """The file in which a check is written."""
        return self.added.get(check, self)

    def section(self, check: str, taken: frozenset[str] = frozenset()) -> Section:
        if (check, taken) not in self._sections:
            self._sections[check, taken] = read_section(
                self.checks[check], taken or self.names(check) & set(NEWER_UNITS)
            )
        return self._sections[check, taken]

    def names(self, check: str) -> set[str]:
        """Those of a check's provisions and own variables, known before any formula is read."""
        parts = (self.checks[check].mapping().get(key) for key in ("provisions", "variables"))
        return {name for part in parts if part for name in part.mapping()}


def read_rule_file(document: Entry, adds_to: RuleFile | None = None) -> RuleFile:
    naming, optional = (("adds_to",), ("note",)) if adds_to else (("id", "title"), ("note", "base", "current"))
    fields = document.fields(("format", *naming, "source", "checks"), optional)
    if not fields.under("checks"):
        raise fields["checks"].error("checks is empty. Add one: `codecheck list` names them.")
    return RuleFile(
        id=adds_to.id if adds_to else identifier(fields["id"]),
        title=adds_to.title if adds_to else fields.text("title"),
        source=fields.text("source"),
        note=fields.text("note"),
        base=adds_to.base if adds_to else fields.flag("base"),
        current=adds_to.current if adds_to else fields.flag("current"),
        path=Path(document.at.file),
        checks=dict(fields.under("checks")),
    )


def read_section(entry: Entry, taken: Collection[str] = ()) -> Section:
    """`taken` are the newer units whose names the rule has for things of its own."""
    keys = ["extends", "replaces", "only_for", "applies", "variables", "provisions", "result", "examples", "accept"]
    fields = entry.fields(optional=[*keys, "set", "ignores", "confirmed", "omits", "note", "meant_for"])
    provisions = by_plain_name(limited(fields["provisions"], MAX_PROVISIONS) if "provisions" in fields else {})
    variables = by_plain_name(limited(fields["variables"], MAX_VARIABLES) if "variables" in fields else {})
    for name in variables.keys() & {*provisions, "result"}:
        raise variables[name].error(f"{name} is both a variable and a provision. Rename one.")
    reader = Reader(taken)
    return Section(
        at=entry.at,
        extends=fields.get("extends"),
        replaces=tuple(replace(item, value=plain_name(item.text())) for item in fields.each("replaces")),
        variables=(variables,) if variables else (),
        definitions={name: reader.provision(name, item) for name, item in provisions.items()},
        result=reader.definition("result", fields["result"]) if "result" in fields else None,
        applies=(
            *(replace(c, special=True) for c in reader.conditions(fields, "only_for")),
            *reader.conditions(fields),
        ),
        settings=by_plain_name(fields.under("set")),
        ignores=tuple(fields.each("ignores")),
        examples=tuple(map(_example, fields.each("examples"))),
        accept=tuple(_acceptance(item, reader) for item in fields.each("accept")),
        confirmed=tuple(map(_confirmation, fields.each("confirmed"))),
        omits=fields.texts("omits"),
        meant_for=reader.conditions(fields, "meant_for") if "meant_for" in fields else None,
        note=fields.text("note"),
    )


def read_definition(name: str, entry: Entry) -> Definition:
    """One provision."""
    return Reader().provision(name, entry)


def _example(entry: Entry) -> Example:
    fields = entry.fields(("given", "expect"), ("source", "basis", "set"))
    if not fields.under("expect"):
        raise fields["expect"].error("expect is empty. Name a provision, or result, and its printed value.")
    return Example(
        source=fields.text("source", "no source given"),
        given=by_plain_name(fields.under("given")),
        expect=by_plain_name(fields.under("expect")),
        basis=fields["basis"].choice(BASES) if "basis" in fields else "nominal",
        settings={name: item.text() for name, item in by_plain_name(fields.under("set")).items()},
        at=entry.at,
    )


def _acceptance(entry: Entry, reader: Reader) -> Acceptance:
    fields = entry.fields(("kind", "provision", "reason"), ("variable", "where"))
    kind, provision, reason, variable = map(fields.text, ("kind", "provision", "reason", "variable"))
    where = reader.condition(fields["where"]).node if "where" in fields else None
    return Acceptance(kind, plain_name(provision), reason, plain_name(variable) or None, entry.at, where)


def _confirmation(entry: Entry) -> Confirmation:
    fields = entry.fields(("by", "source"))
    return Confirmation(fields["by"].choice(CONFIRMATIONS), fields.text("source"))
