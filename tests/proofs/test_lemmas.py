"""The prover's answers in the cache: they outlive the process, and are never taken for another question's."""

import pytest
import sympy

import codecheck
from codecheck.language.symbolic import symbol
from codecheck.proofs.prover import lemmas
from codecheck.proofs.prover.logic import Atom, Every, Some
from codecheck.proofs.prover.prover import Prover

# The least value of v is at fc = 30.85 MPa. It is 0.28 MPa with 952, and -1e-7 MPa with 951.7224999.
RULE = """
applies: {scope}
provisions:
  v: fc^2 / MPa - 61.7 * fc + {constant} MPa
result: {factor} * sqrt(v * MPa) * b * d
"""


@pytest.fixture
def audit(rule_file, tmp_path, monkeypatch):
    """As a new process would, with a cache that has the prover's answers and no verdicts."""
    monkeypatch.setattr(lemmas, "WORTH_A_FILE", -1)
    monkeypatch.setattr("codecheck.proofs.cached_findings.load", lambda *_: {})

    def run(cache="shared", scope="fc > 0 MPa", constant=952, factor=1):
        monkeypatch.setenv("CODECHECK_CACHE", str(tmp_path / cache))
        monkeypatch.setattr(lemmas, "_MEMORY", {})
        path = rule_file(RULE.format(scope=scope, constant=constant, factor=factor), "shear")
        return {(f.kind, f.provision, f.variable): (f.verdict, f.witness) for f in codecheck.audit(path).findings}

    return run


def test_an_edit_keeps_the_lemmas_that_it_does_not_feed(audit, monkeypatch):
    searches, search = [], Prover.search
    monkeypatch.setattr(Prover, "search", lambda *given: searches.append(1) or search(*given))

    def counted(**changes):
        searches.clear()
        return audit(**changes), len(searches)

    (first, cold), (again, warm) = counted(), counted()
    assert first == again and cold > warm == 0
    (edited, fewer), (afresh, all_of_them) = counted(factor=2), counted(cache="empty", factor=2)
    assert edited == afresh and fewer < all_of_them


@pytest.mark.parametrize("sound", [{"constant": 952}, {"constant": 951.7224999, "scope": "fc > 40 MPa"}])
def test_a_proof_is_not_lent_to_another_constant_or_scope(audit, sound):
    assert audit(**sound)["undefined", "result", None][0] == "proved"
    broken = audit(constant=951.7224999)
    verdict, witness = broken["undefined", "result", "fc"]
    assert verdict == "refuted" and witness["fc"] == pytest.approx(30.85, abs=4e-4)
    assert audit(constant=951.7224999) == broken  # from a remembered point


def test_unlike_questions_have_unlike_keys():
    x, y = symbol("x"), symbol("E")
    atoms = Atom(x, ">"), Atom(y, ">")
    questions = [*atoms, Atom(x, ">="), Atom(sympy.E, ">"), Every(atoms), Some(atoms), atoms, atoms[::-1], (atoms,)]
    assert len(set(map(lemmas.key_of, questions))) == len(questions)
