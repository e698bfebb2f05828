"""The fragments in the language's page, which are no whole files, run as provisions. Values are by hand."""

import re
import textwrap
from pathlib import Path

import pytest

from codecheck.compiler.compiled import CompiledRule

PAGE = (Path(__file__).parents[2] / "docs" / "rule-files.md").read_text("utf-8")
FRAGMENTS = re.findall(r"(?<!-->\n)^```yaml\n(.*?)^```$", PAGE, re.MULTILINE | re.DOTALL)
BEAM = {"b": 300, "d": 400, "fc": 16, "rho": 0.01, "rho_v": 0.004, "fyv": 500}
AT = 0.0980665  # MPa in a kgf/cm²
BY_HAND = [
    {"Vs": 240_000, "k": 1, "fct": 1.2, "x": 400 * (0.1449**0.5 - 0.07), "kv": 180 / 1450},
    {"vc": 0.94 * (16 / AT) ** (1 / 3) * 2.5**0.25 * AT},
    {"cot_theta": 3**0.5, "V_s": 216_000 * 3**0.5, "V_max": 216_000 * 3**0.5},
]


@pytest.mark.parametrize(("fragment", "wanted"), list(zip(FRAGMENTS, BY_HAND, strict=True)), ids=range(len(BY_HAND)))
def test_a_fragment(fragment, wanted, registry, rule_file):
    rule = registry.rule(rule_file(f"provisions:\n{textwrap.indent(fragment, '  ')}result: 1 N", "shear"), "shear")
    assert set(rule.provisions) == {*wanted, "result"}
    assert not rule.notices
    found = CompiledRule(rule).values(list(wanted), BEAM)
    assert {name: value.item() for name, value in found.items()} == pytest.approx(wanted, rel=1e-11)
