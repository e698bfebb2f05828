"""The Registry: from the name of a code to a Rule."""

import math
import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path

from codecheck.errors import CodecheckError, Location, listing, suggest
from codecheck.language import syntax
from codecheck.language.inheritance import Lineage, inherit, merge
from codecheck.language.reading.newer_names import gained
from codecheck.language.resolve import resolve, switches_of
from codecheck.language.rule import Rule
from codecheck.language.rulefile import BASES, Condition, Definition, RuleFile, Section, read_rule_file
from codecheck.language.yaml_document import Entry, read_document
from codecheck.registry.catalogue import Catalogue, Code, clash
from codecheck.registry.discovery import is_bundled
from codecheck.registry.hooked import hooked_definitions
from codecheck.registry.shelf import reserved
from codecheck.registry.stored_rules import StoredRules
from codecheck.registry.variants import Codes, Variant, read_variant, split_codes

MAX_VARIANTS = 500


@dataclass(frozen=True)
class Selection:
    """The rules to run, and those that a default selection passes over."""

    rules: list[Rule]
    unfactored: list[str]  # having no design basis
    special: list[Rule]  # having only_for, so wanted only where a specimen meets it


class Registry(Catalogue):
    def file(self, target: str, folder: Path = Path(), at: Location | None = None) -> RuleFile:
        """The rule file with this id, or at this path from `folder`."""
        if target in self.codes:
            return self.codes[target].file
        path = folder / os.path.expanduser(target)  # noqa: PTH111 (never raises)
        if os.path.isfile(path):  # noqa: PTH113 (never raises)
            return code.file if (code := self.code_at(path)) else self._unregistered(read_document(path))
        if path.suffix.lower() in (".yaml", ".yml") or "/" in target or os.sep in target:
            raise CodecheckError(f"there is no rule file {path}. Check the path.", at)
        known = [key for key, code in self.codes.items() if at or not code.file.base]
        raise CodecheckError(self.unknown("parent" if at else "code", target, known), at)

    def _unregistered(self, document: Entry) -> RuleFile:
        if "adds_to" not in document.mapping():
            return read_rule_file(document)
        added = self.read_addition(document, self.codes)
        code = self.codes[added.id].file
        for check in added.checks.keys() & code.checks.keys():
            if code.home(check).path.resolve() != added.path.resolve():
                raise CodecheckError(clash(code, added, check))
        return code.added.get(next(iter(added.checks)), added)

    def lineage(self, file: RuleFile, check: str, overrides: Section | None = None) -> Lineage:
        """A file's section for a check, merged with its parents' and its hooks', and with any `overrides` on top."""
        for name, entry in file.checks.items():
            if name not in self.checks:
                raise entry.error(self.unknown("check", name, self.checks))
        if check not in file.checks:
            message = f"{file.id} has no {check} check, only {listing(file.checks)}. Choose another code."
            raise CodecheckError(" ".join([message, *self.replacements]))

        def newer(child: RuleFile, parent: RuleFile, section: Section) -> frozenset[str]:
            return frozenset() if is_bundled(child.path) else _newer(parent, check, section)

        lineage = inherit(file, check, self._parent, self._hooked, newer)
        if overrides is None:
            return lineage
        merged = merge(replace(lineage.section, newer=_newer(lineage.files[0], check, lineage.section)), overrides)
        return replace(lineage, section=replace(merged, applies=overrides.applies or merged.applies))

    def newer_names(self, file: RuleFile, check: str) -> list[str]:
        """The provisions and switches that a child of this file replaces only by listing them."""
        lineage = self.lineage(file, check)
        return sorted(_newer(lineage.files[0], check, lineage.section) & _settable(lineage))

    def _replaced(self, target: str, asking: RuleFile) -> Code | None:
        """The bundled code that a bundled file means by an id which a plugin has taken."""
        return self.replaced_codes[target] if target in self.replaced_codes and is_bundled(asking.path) else None

    def _parent(self, entry: Entry, child: RuleFile) -> RuleFile:
        code = self._replaced(entry.text(), child)
        return code.file if code else self.file(entry.text(), child.path.parent, entry.at)

    def _hooked(self, file: RuleFile, check: str) -> Mapping[str, Definition]:
        code = self._replaced(file.id, file) or self.codes.get(file.id)
        if code is None or code.file.home(check) is not file:
            return {}
        if check in code.clashes:
            raise CodecheckError(code.clashes[check])
        return hooked_definitions(code, check)

    def rule(
        self,
        code: str | os.PathLike[str] | Variant,
        check: str,
        basis: str = "nominal",
        *,
        overrides: Section | None = None,
        strict: bool = True,
        file: RuleFile | None = None,
    ) -> Rule:
        """One rule. `overrides` is laid over it as a child's section would be, but any `applies` there replaces
        the rule's. `file` spares finding it again.

        With `strict` False, faults in dimensions are kept in the rule and a missing design basis is let pass.
        """
        if basis not in BASES:
            raise CodecheckError(f'there is no basis "{basis}". {suggest(basis, BASES)}')
        variant = code if isinstance(code, Variant) else read_variant(code)
        definition = self.check(check)
        file = file or self.file(variant.target)
        if file.base:
            mend = f'Read it in {file.path}, or write a rule file with "extends: {file.id}".'
            raise CodecheckError(f"{file.id} is a base, not a code. {mend}")
        for name, entry in variant.settings.items():
            if entry.value == "all":
                raise entry.error(f"{name}=all names several rules, but one is wanted here. Choose an option.")
        lineage = self.lineage(file, check, overrides)
        own, lent = self._share_settings(lineage, check, variant.settings)
        rule = resolve(lineage, definition, basis, own, self.functions, strict)
        companions = {
            used: self._companion(lineage, used, basis, lent, strict)
            for used in sorted({function.uses for function in rule.functions.values() if function.uses})
            if used != check
        }
        has_factor = rule.has_factor or any(companion.has_factor for companion in companions.values())
        if strict and basis == "design" and not has_factor:
            raise NoDesignBasis(f"{file.id} has no factor in {check}, so it has no design basis. Use --basis nominal.")
        rule = replace(rule, label=variant.label(file.id), companions=companions, has_factor=has_factor)
        return replace(rule, applies=tuple(dict.fromkeys((*_lent_scope(rule), *rule.applies))))

    def as_written(self, code: Variant, check: str) -> Rule:
        """A rule with its factors in place, whether or not it has any."""
        try:
            return self.rule(code, check, "design")
        except NoDesignBasis:
            return self.rule(code, check)

    def _share_settings(
        self, lineage: Lineage, check: str, settings: Mapping[str, Entry]
    ) -> tuple[dict[str, Entry], dict[str, Entry]]:
        """The settings for this check, and those that belong to a check which a numeric function uses."""
        lent: dict[str, Entry] = {}
        for used in {function.uses for function in self.functions.values()} - {check} if settings else ():
            if used and (file := self._nearest_with(lineage, used)):
                lent |= {name: entry for name, entry in settings.items() if name in _settable(self.lineage(file, used))}
        return {name: e for name, e in settings.items() if name not in lent or name in _settable(lineage)}, lent

    def _nearest_with(self, lineage: Lineage, check: str) -> RuleFile | None:
        for file in lineage.files:
            whole = self.codes[file.id].file if file.id in self.codes else file
            if check in (file := whole if file in whole.added.values() else file).checks:
                return file
        return None

    def _companion(self, lineage: Lineage, check: str, basis: str, lent: Mapping[str, Entry], strict: bool) -> Rule:
        if (file := self._nearest_with(lineage, check)) is None:
            message = f"a function here needs this code's {check} check. Add one to the file."
            raise CodecheckError(message, lineage.section.at)
        found = self.lineage(file, check)
        settings = {name: entry for name, entry in lent.items() if name in _settable(found)}
        return resolve(found, self.check(check), basis, settings, self.functions, strict)

    def expand(
        self,
        code: str | os.PathLike[str],
        check: str,
        basis: str = "nominal",
        *,
        overrides: Section | None = None,
    ) -> list[Rule]:
        """The rules that a name stands for: one, or with `:name=all` each distinct formula among the options."""
        variant = read_variant(code)
        file = self.file(variant.target)
        every = [name for name, entry in variant.settings.items() if entry.value == "all"]
        switches = switches_of(self.lineage(file, self.check(check).id).section) if every else {}
        for name in every:
            if name not in switches:
                raise variant.settings[name].error(f"{name} has no options in {check}. {suggest(name, switches)}")
        if math.prod(len(switches[name]) for name in every) > MAX_VARIANTS:
            raise CodecheckError(f"{code} is over the limit of {MAX_VARIANTS} variants. Fix some of the options.")
        distinct: dict[str, Rule] = {}
        for options in product(*(switches[name] for name in every)):
            chosen = {name: replace(variant.settings[name], value=o) for name, o in zip(every, options, strict=True)}
            settings = variant.settings | chosen
            rule = self.rule(Variant(variant.target, settings), check, basis, overrides=overrides, file=file)
            live = {switch for name in rule.needs & rule.provisions.keys() for switch in rule.provisions[name].switches}
            named = Variant(variant.target, {n: e for n, e in settings.items() if n not in every or n in live})
            distinct.setdefault(rule.formula_digest if every else "", replace(rule, label=named.label(file.id)))
        return list(distinct.values())

    def checks_for(self, variant: Variant, file: RuleFile) -> list[str]:
        """The file's checks that a variant's settings fit: all of them when there are none, or when none fits."""
        fitting = [name for name in file.checks if variant.settings.keys() <= _settable(self.lineage(file, name))]
        return fitting or list(file.checks)

    @property
    def bases(self) -> set[str]:
        """The files that hold shared mechanics rather than a code."""
        return {str(c.file.home(check).path) for c in self.codes.values() if c.file.base for check in c.file.checks}

    def having(self, check: str) -> list[str]:
        """The ids of the codes that have a check."""
        return [key for key, code in self.codes.items() if check in code.file.checks and not code.file.base]

    def named(self, codes: Codes, check: str | None = None) -> list[str | os.PathLike[str]]:
        """The codes that a user named, with "current" standing for those in force that have the check."""
        found: list[str | os.PathLike[str]] = []
        for code in split_codes(codes):
            is_group = code == "current" and code not in self.codes and not os.path.isfile(code)  # noqa: PTH113
            every = self.having(check) if check else self.codes
            found += [key for key in every if self.codes[key].file.current] if is_group else [code]
        return found

    def select(self, codes: Codes | None, check: str, basis: str = "nominal") -> Selection:
        """The named codes, or every code that has the check and is not broken."""
        self.check(check)
        if basis not in BASES:
            raise CodecheckError(f'there is no basis "{basis}". {suggest(basis, BASES)}')
        rules: dict[str, Rule] = {}
        unfactored = []
        stored = StoredRules(self, check, basis) if codes is None else None
        expanded = dict(stored.rules) if stored else {}
        for code in self.having(check) if codes is None else self.named(codes, check):
            try:
                found = expanded[str(code)] = expanded.get(str(code)) or self.expand(code, check, basis)
            except CodecheckError as error:
                if codes is not None:
                    raise
                if isinstance(error, NoDesignBasis):
                    unfactored.append(str(code))
                elif check not in self.codes[str(code)].clashes:
                    self.problems.append(f"The code {code} is broken and was skipped: {error}")
                continue
            for rule in found:
                if (first := rules.setdefault(rule.label, rule)).files[0].resolve() != rule.files[0].resolve():
                    both = f"{first.files[0]} and {rule.files[0]}"
                    raise CodecheckError(f'two rule files have the id "{rule.id}": {both}. Change the id of one.')
        if stored:
            stored.save(expanded)
        if not rules:
            reason = f"no code was selected for {check}. Name one with --codes."
            if unfactored:
                reason = f"no code has a factor in {check}, so there is no design basis. Use --basis nominal."
            raise CodecheckError(" ".join([reason, *self.problems]))
        general = [rule for rule in rules.values() if codes is not None or not rule.only_for] or list(rules.values())
        return Selection(general, unfactored, [rule for rule in rules.values() if rule not in general])


class NoDesignBasis(CodecheckError):
    """The design basis was asked of a rule with no factor."""


def _lent_scope(rule: Rule) -> Iterator[Condition]:
    """The limits of a rule's companions that can be stated in its own variables, and so are its limits too."""
    for companion in rule.companions.values():
        shared = (rule.check.inputs.keys() & companion.check.inputs) - {*rule.provisions, *companion.provisions}
        yield from (condition for condition in companion.applies if shared.issuperset(syntax.names(condition.node)))


def _newer(file: RuleFile, check: str, section: Section) -> frozenset[str]:
    """What a file's merged section has gained since its release. A rule that awaits its release has gained nothing."""
    released = reserved()["names"].get(check, {}).get(file.id) if is_bundled(file.path) else None
    return section.newer if released is None else gained(section, released.split())


def _settable(lineage: Lineage) -> set[str]:
    return {*lineage.section.definitions, *switches_of(lineage.section)}
