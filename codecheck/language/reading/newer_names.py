"""Keeping a child's names apart from those that a bundled parent has gained since its release.

The child may be older than such a name, so it means the parent's only if it lists it under `replaces`. Otherwise the
parent's steps aside to another name, and each file's formulas keep their meaning.
"""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from itertools import count

from codecheck.errors import listing
from codecheck.language import syntax
from codecheck.language.check import Check, Variable
from codecheck.language.reading.forms import Condition, Definition, Form, Options
from codecheck.language.rule import Rule
from codecheck.language.rulefile import Section
from codecheck.language.syntax import Node


def gained(section: Section, released: Collection[str]) -> frozenset[str]:
    """The names that a section defines or reads now, and did not when it was released."""
    return frozenset(defined(section) | read(section)).difference(released)


def defined(section: Section) -> set[str]:
    """The provisions, switches and own variables."""
    return {*section.definitions, *_switches(section), *(name for each in section.variables for name in each)}


def _switches(section: Section) -> set[str]:
    return {form.body.switch for form in section.forms() if isinstance(form.body, Options)}


def read(section: Section) -> set[str]:
    """The names in its formulas and conditions."""
    forms = list(section.forms())
    conditions = [*section.applies, *(section.meant_for or ()), *(c for form in forms for c in form.applies)]
    bodies = (form.body for form in forms if not isinstance(form.body, Options))
    ranges = (end for definition in section.definitions.values() for end in definition.range or ())
    return set(syntax.names(*bodies, *ranges, *(condition.node for condition in conditions)))


def making_room(parent: Section, child: Section) -> Section:
    """The parent, with other names for its newer ones that the child has for things of its own."""
    if not (parent.newer or child.replaces):
        return parent
    own, known = defined(child), defined(parent) | read(parent)
    meant = {entry.choice(known) for entry in child.replaces}
    # A variable is one column of the data, whoever declares it. Only a provision can hide it.
    variables = known - parent.definitions.keys() - _switches(parent)
    clashing = (parent.newer & own) - meant - (variables - child.definitions.keys())
    taken = known | own | read(child)
    names = {name: _unused(f"{name}_parent", taken) for name in sorted(clashing)}
    moved = _renamed(parent, names) if names else parent
    return replace(
        moved,
        newer=(parent.newer - own).union(names.values()),
        aside={names.get(new, new): old for new, old in parent.aside.items()}
        | {new: old for old, new in names.items() if old not in parent.aside},
        added=parent.added.union(child.definitions.keys() - moved.definitions.keys()),
    )


def with_hidden_variables(check: Check, section: Section) -> Check:
    """The check, with a second name for each variable that a child's provision hides from its parent."""
    found = {
        new: Variable(new, v.meaning, v.unit, v.range, v.typical, v.sign, (syntax.Name(old),), choices=v.choices)
        for new, old in section.aside.items()
        if (v := check.variables.get(old)) and new not in section.definitions
    }
    return replace(check, variables=check.variables | found) if found else check


def notices(section: Section, rule: Rule) -> Iterator[str]:
    """What an author who meant the parent's name, or who did not know of its factors, needs to hear."""
    if section.aside:
        olds, news = list(dict.fromkeys(section.aside.values())), listing(section.aside)
        yield (
            f"{section.at}: this rule's {listing(olds)} is kept apart from the newer one of its parent, which is "
            f'called {news} here. To replace the parent\'s, add "replaces: [{", ".join(olds)}]". If not, rename yours.'
        )
    factors = {name for name, provision in rule.provisions.items() if provision.factor and name in rule.needs}
    newer = sorted(factors & section.newer - rule.settings.keys())
    if rule.basis == "design" and newer and (own := sorted(factors & section.added)):
        yield (
            f"{section.at}: this rule's factor {listing(own)} applies on top of {listing(newer)}, which its parent "
            f'has gained. If yours stands for that, add "set: {{{", ".join(f"{name}: 1" for name in newer)}}}".'
        )


def _unused(name: str, taken: Collection[str]) -> str:
    return next(found for n in count(1) if (found := name + f"_{n}" * (n > 1)) not in taken)


def _renamed(section: Section, names: Mapping[str, str]) -> Section:
    def new(name: str) -> str:
        return names.get(name, name)

    def node(part: Node) -> Node:
        return syntax.Name(new(part.name)) if isinstance(part, syntax.Name) else syntax.rebuilt(part, node)

    def conditions(found: tuple[Condition, ...]) -> tuple[Condition, ...]:
        return tuple(replace(each, node=node(each.node)) for each in found)

    def form(old: Form) -> Form:
        body: Node | Options
        if isinstance(old.body, Options):
            body = Options(new(old.body.switch), {key: form(each) for key, each in old.body.choices.items()})
        else:
            body = node(old.body)
        numbers_in = {new(name): entry for name, entry in old.numbers_in.items()}
        return replace(old, body=body, applies=conditions(old.applies), numbers_in=numbers_in)

    def definition(old: Definition) -> Definition:
        ends = old.range and (node(old.range[0]), node(old.range[1]))
        return replace(old, name=new(old.name), form=form(old.form), range=ends)

    return replace(
        section,
        definitions={new(name): definition(each) for name, each in section.definitions.items()},
        result=section.result and definition(section.result),
        applies=conditions(section.applies),
        meant_for=section.meant_for and conditions(section.meant_for),
        settings={new(name): entry for name, entry in section.settings.items()},
        accept=tuple(replace(a, provision=new(a.provision), where=a.where and node(a.where)) for a in section.accept),
    )
