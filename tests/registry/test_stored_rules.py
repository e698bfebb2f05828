"""Rules from the cache. Oracle: the same rules read from their files."""

import base64
import pickle
from pathlib import Path

import pytest

from codecheck import cache
from codecheck.registry.rules import Registry


@pytest.fixture(autouse=True)
def empty_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("CODECHECK_CACHE", str(tmp_path / "cache"))


@pytest.mark.parametrize(("check", "basis"), [("flexure", "nominal"), ("shear", "design")])
def test_stored_rules_are_those_of_the_files(monkeypatch, check, basis):
    fresh = Registry().select(None, check, basis)
    read, expand = [], Registry.expand
    monkeypatch.setattr(Registry, "expand", lambda self, code, *more: read.append(code) or expand(self, code, *more))
    stored = (registry := Registry()).select(None, check, basis)
    assert read == stored.unfactored == fresh.unfactored
    assert [rule.label for rule in stored.rules] == [rule.label for rule in fresh.rules]
    for one, other in zip(stored.rules, fresh.rules, strict=True):
        assert (one.provisions, one.applies, one.notices) == (other.provisions, other.applies, other.notices)
        assert one.formula_digest == other.formula_digest
        assert one.own_variables or one.check is registry.check(check)
        assert all(function is registry.functions[name] for name, function in one.functions.items())


def test_an_edit_to_a_plugins_parent_shows_at_once(tmp_path, rule_file):
    (folder := tmp_path / "plugin").mkdir()
    rule_file("extends: ../parent.yaml", "shear").rename(folder / "mine.yaml")
    for number in ("1", "2"):
        rule_file(f"result: {number} kN", "shear", "parent")
        [mine] = [rule for rule in Registry([folder]).select(None, "shear").rules if rule.id == "mine"]
        assert mine.provisions["result"].formula.digits == number


def test_an_entry_that_holds_anything_but_rules_is_passed_over(tmp_path):
    class Touching:
        def __reduce__(self):
            return Path.touch, (tmp_path / "touched",)

    labels = [rule.label for rule in Registry().select(None, "deflection").rules]
    [entry] = (cache.folder() / "rules").iterdir()
    cache.store("rules", entry.stem, base64.b64encode(pickle.dumps(Touching())).decode())
    assert [rule.label for rule in Registry().select(None, "deflection").rules] == labels
    assert not (tmp_path / "touched").exists()
