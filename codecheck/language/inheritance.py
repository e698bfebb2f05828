"""Following `extends`, to merge a rule's section with its parents'."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

from codecheck.errors import listing
from codecheck.language.reading.newer_names import making_room
from codecheck.language.rulefile import Definition, RuleFile, Section
from codecheck.language.units import NEWER_UNITS
from codecheck.language.yaml_document import Entry

MAX_PARENTS = 20


@dataclass(frozen=True)
class Lineage:
    """A check's section with everything inherited, and the files it came from, its own first."""

    files: tuple[RuleFile, ...]
    section: Section


def inherit(
    file: RuleFile,
    check: str,
    parent_of: Callable[[Entry, RuleFile], RuleFile],
    hooked: Callable[[RuleFile, str], Mapping[str, Definition]],
    newer: Callable[[RuleFile, RuleFile, Section], frozenset[str]],
) -> Lineage:
    """Merge a section with its parents'.

    `hooked` gives the provisions that a file's plugin adds in Python, and `newer` the names of a parent's section that
    its child may not know of.
    """
    files = [file.home(check)]
    while extends := files[-1].checks[check].mapping().get("extends"):
        parent = parent_of(extends, files[-1]).home(check)
        if any(parent.path.resolve() == seen.path.resolve() for seen in files):
            chain = " extends ".join(f.id for f in (*files, parent))
            raise extends.error(f"a cycle: {chain}. Extend another rule.")
        if check not in parent.checks:
            raise extends.error(f"{parent.id} has no {check} check, only {listing(parent.checks)}. Extend another.")
        if len(files) > MAX_PARENTS:
            raise extends.error(f"the chain of parents is over the limit of {MAX_PARENTS}. Shorten it.")
        files.append(parent)
    hooks = [hooked(each, check) for each in files]
    taken = frozenset(NEWER_UNITS) & set().union(*hooks, *(each.names(check) for each in files))
    sections = []
    for each, added in zip(files, hooks, strict=True):
        section = each.section(check, taken)
        for name in added.keys() & section.definitions.keys():
            at = section.definitions[name].form.at
            raise Entry("", at).error(f"{name} is also given by the hook at {added[name].form.at}. Keep one.")
        sections.append(replace(section, definitions={**added, **section.definitions}))
    merged = sections.pop()
    for child, parent in reversed(list(pairwise(files))):
        merged = merge(replace(merged, newer=newer(child, parent, merged)), sections.pop())
    return Lineage(tuple(files), merged)


def merge(parent: Section, child: Section) -> Section:
    """The child's section on top of the parent's. Examples and confirmations are the child's alone."""
    parent = making_room(parent, child)
    inputs = {name for variables in child.variables for name in variables}
    definitions = {name: definition for name, definition in parent.definitions.items() if name not in inputs}
    for name, definition in child.definitions.items():
        stays_factor = definition.factor is None and name in definitions and definitions[name].factor
        definitions[name] = replace(definition, factor=True) if stays_factor else definition
    inherited = {name: entry for name, entry in parent.settings.items() if name not in {*child.definitions, *inputs}}
    return replace(
        child,
        variables=(*parent.variables, *child.variables),
        definitions=definitions,
        result=child.result or parent.result,
        applies=(*parent.applies, *child.applies),
        meant_for=parent.meant_for if child.meant_for is None else child.meant_for,
        settings=inherited | child.settings,
        ignores=(*parent.ignores, *child.ignores),
        accept=(*child.accept, *parent.accept),
        newer=parent.newer,
        aside=parent.aside,
        added=parent.added,
    )
