"""Filling in the templates."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

import jinja2

from codecheck.language import units
from codecheck.language.check import Check
from codecheck.language.drafting import as_yaml, form
from codecheck.language.parser import NAME
from codecheck.language.rule import RESULT, Rule

SCHEMA = Path(__file__).with_name("rule.schema.json")


def starter_files(
    code: str,
    parents: Sequence[Rule],
    extends: str,
    newer: Mapping[str, Sequence[str]],
    check: Check,
    bases: set[str],
    rival: str,
    package: bool,
    schema: bool,
) -> dict[str, str]:
    """Each file's text by its path. With `parents` the rule extends them; otherwise it is a first rule for `check`."""
    module = "codecheck_" + re.sub(r"[^a-z0-9]+", "_", code.lower()).strip("_")
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent), trim_blocks=True, undefined=jinja2.StrictUndefined
    )
    section = "" if parents else check.starter or _placeholder(check)
    plain = re.search(r"^  (\w+): ([A-Za-z_]\w*(?: [-+*/] [A-Za-z_]\w*)+)$", section, re.M) if package else None
    values = {
        "id": code,
        "file": f"{code}.yaml",
        "module": module,
        "package": package,
        "schema": SCHEMA.name if schema else "",
        "parents": parents,
        "extends": extends if re.fullmatch(r"[\w./-]+", extends) else json.dumps(extends),
        "newer": newer,
        "check": check.id,
        "verb": "compare" if check.measured else "predict",
        "section": section.replace(plain[0], f"  # {plain[1]} comes from the hook in __init__.py.")
        if plain
        else section,
        "hooked": plain and (plain[1], NAME.sub(r"n.\g<0>", plain[2])),
        "rival": rival,
        "variables": check.inputs,
        "settings": {rule.check.id: _settings(rule) for rule in parents},
        "inherited": {rule.check.id: list(_provision_lines(rule, bases)) for rule in parents},
    }
    folder = f"{code}/{module}/" if package else ""
    names = {f"{folder}{code}.yaml": "starter.yaml"}
    if package:
        names |= {f"{folder}__init__.py": "hooks.py", f"{code}/pyproject.toml": "pyproject.toml"}
        names |= {f"{code}/tests/test_rules.py": "test.py"}
    files = {
        path: templates.get_template(f"{name}.jinja").render(values).rstrip() + "\n" for path, name in names.items()
    }
    return files | ({f"{folder}{SCHEMA.name}": SCHEMA.read_text("utf-8")} if schema else {})


def _placeholder(check: Check) -> str:
    """A formula of the right dimension that moves as the check expects, for its author to replace."""

    def written(value: float, unit: str) -> str:
        return f"{value / units.unit(unit).factor:.6g} {unit}".strip()

    moved = dict.fromkeys(check.rises_with, 1) | dict.fromkeys(check.falls_with, -1)
    quantities = [name for name in check.independent if not check.variables[name].choices]
    variables = [check.variables[name] for name in moved or quantities[:1]]
    usual = {v.name: written(v.typical, v.unit) for v in variables if v.sign == "positive" and not v.needed_when}
    typical = check.variables[check.measured].typical if check.measured else 0
    reference = written(float(f"{typical:.1g}") or units.unit(check.unit).factor, check.unit)
    terms = [f"({name} / ({at}))" if moved.get(name, 1) > 0 else f"({at} / {name})" for name, at in usual.items()]
    lines = [
        "note: A placeholder that predicts nothing. Replace it, and this note.",
        "# Named formulas, in any order. Numbers carry their units, which are checked.",
        f"provisions:\n  reference: {reference}\nresult: {' * '.join(['reference', *terms])}",
        "# The audit runs these. They catch a mistyped constant, which no proof can.",
        "examples:\n  - source: By hand",
        f"    given: {{{', '.join(f'{name}: {at}' for name, at in usual.items())}}}",
        f"    expect: {{result: {reference}}}",
    ]
    return "\n".join(lines)


def _settings(rule: Rule) -> dict[str, str]:
    return dict(part.split("=", 1) for part in rule.label.split(":")[1:])


def _provision_lines(rule: Rule, bases: set[str]) -> Iterator[str]:
    """The code's own provisions as YAML, without those of the base that it stands on."""
    for name, provision in rule.provisions.items():
        if name != RESULT and provision.at.file not in bases:
            stated = form(provision.formula)
            yield from as_yaml({name: stated["value"] if stated.keys() == {"value"} else stated}).splitlines()
