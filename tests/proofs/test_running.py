"""The audit as a command and a function: accept, exit status, plugins, the cache and executors."""

import json
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import pytest

import codecheck
from codecheck.proofs import examine as formulas
from codecheck.proofs.plan import Target
from codecheck.proofs.prover import lemmas
from codecheck.proofs.run import run

STEP = """
provisions:
  k:
    cases:
      fc <= 50 MPa: 1
      otherwise: 2
result: k * MPa * b * d
"""
ACCEPT = "accept:\n  - {kind: jump, provision: k, reason: It is so.}\n"
AS_NEW_INTERPRETERS = "import codecheck.proofs.processes as p; p.FEW = 0; p.sys = type('', (), {'platform': 'darwin'})"

PLUGIN = """
import codecheck

@codecheck.hookimpl
def codecheck_functions():
    return [codecheck.Function("twice", lambda x: 2 * x, ["MPa"], "MPa")]

@codecheck.hookimpl
def codecheck_properties():
    return [
        codecheck.Property("cap", "shear", "k <= 1", when="fc <= 50 MPa"),
        codecheck.Property("cap", "shear", "k <= 1"),
        codecheck.Property("absent", "shear", "nothing_has_this > 0"),
        codecheck.Property("broken", "shear", "k <="),
    ]
"""


def audit_rule(rule):
    return run([Target(rule.label, (rule,))])[0].findings


def test_exit_status_and_accept(cli, rule_file):
    refuted = cli("audit", rule_file(STEP, "shear"))
    assert refuted.status == 1 and "mine.yaml:10" in refuted.out and "fc=50MPa" in refuted.out
    accepted = cli("audit", rule_file(STEP + ACCEPT, "shear"), "--format", "json")
    [row] = [row for row in accepted.json["results"] if row["verdict"] != "proved"]
    assert accepted.status == 0 and (row["verdict"], row["accepted"], row["reason"]) == ("refuted", True, "It is so.")


def test_an_idle_accept_is_reported_unless_inherited(cli, rule_file):
    idle = cli("audit", rule_file(STEP.replace(": 2", ": 1") + ACCEPT, "shear"))
    assert idle.status == 1 and "matches nothing" in idle.out
    parent = rule_file(STEP + ACCEPT, "shear", "parent")
    assert cli("audit", rule_file(f"extends: {parent.name}\nprovisions:\n  k: 1", "shear")).status == 0


@pytest.mark.parametrize(
    "body",
    [
        "result: 0",
        "result: 5 kN",
        "result: fc",
        "result: sqrt(-1) * kN",
        "result: kN / (fc - fc) * MPa",
        "result: exp(exp(fc / MPa)) * kN",
        "result: (fc / MPa)^(d / mm) * kN",
        "result: 1e300 * 1e300 * fc * b * d",
        "result: unknown",
        "applies: 1 > 2\nresult: fc * b * d",
        "applies: fc > 3 mm\nresult: fc * b * d",
        "result:\n  cases:\n    1 > 2: 1 kN",
        "result:\n  solve: 0 * result = 1 kN\n  between: [0 kN, 0 kN]",
        "result: fc * b * d\nexamples:\n  - given: {x: 1}\n    expect: {y: z}",
        "result: fc * b * d\nexamples:\n  - given: {b: 1 mm}\n    set: {no: 1}\n    expect: {result: 1e999 kN}",
    ],
)
def test_no_rule_file_gives_a_traceback(cli, rule_file, body):
    for format in ("table", "json"):
        outcome = cli("audit", rule_file(body, "shear"), "--format", format)
        assert outcome.status == 0 if body == "result: 5 kN" else outcome.status in (1, 2)


def test_plugins_properties_and_numeric_functions(rule_file, tmp_path):
    (folder := tmp_path / "plugins").mkdir()
    (folder / "extra.py").write_text(PLUGIN)
    result = codecheck.audit(rule_file(STEP, "shear"), plugins=folder)
    assert [f.verdict for f in result.findings if f.kind in ("cap", "absent", "broken")] == ["proved", "refuted"]
    assert "broken" in result.notices[0]
    opaque = codecheck.audit(rule_file("result: twice(fc) * b * d", "shear"), plugins=folder)
    assert {f.verdict for f in opaque.findings if f.kind in ("undefined", "range", "monotonic")} == {"undecided"}


def test_the_cache_answers_until_the_rule_changes(registry, rule_file, monkeypatch):
    first = audit_rule(registry.rule(rule_file(STEP, "shear"), "shear"))
    monkeypatch.setattr(formulas.Examiner, "answer", lambda *_: 1 / 0)
    assert audit_rule(registry.rule(rule_file(STEP, "shear"), "shear")) == first
    with pytest.raises(ZeroDivisionError):
        audit_rule(registry.rule(rule_file(STEP.replace("50", "51"), "shear"), "shear"))


def test_any_executor_gives_the_result_of_one_process(tmp_path, monkeypatch):
    def cold(name, executor=None):
        monkeypatch.setenv("CODECHECK_CACHE", str(tmp_path / name))
        lemmas._MEMORY.clear()
        return codecheck.audit(
            "bs8110-85:reading=paper", "aci318-05:reading=paper", check="shear", executor=executor
        ).to_dict()

    alone = cold("alone")
    with ThreadPoolExecutor(3) as threads:
        assert cold("threads", threads) == alone
    monkeypatch.setenv("CODECHECK_CACHE", str(tmp_path / "processes"))
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as processes:
        assert cold("processes", processes) == alone


def test_a_dask_cluster_gives_the_result_of_one_process(tmp_path, monkeypatch):
    distributed = pytest.importorskip("distributed")
    alone = codecheck.audit("bs8110-85").to_dict()
    monkeypatch.setenv("CODECHECK_CACHE", str(tmp_path))
    local = {"n_workers": 1, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "local_directory": tmp_path}
    with distributed.LocalCluster(**local) as cluster, distributed.Client(cluster) as client:
        assert codecheck.audit("bs8110-85", executor=client.get_executor()).to_dict() == alone


def started(tmp_path, processes, *arguments, first="pass"):
    environment = os.environ | {"CODECHECK_CACHE": str(tmp_path / str(processes)), "CODECHECK_THREADS": str(processes)}
    program = f"import sys; from codecheck.commands.main import start; {first}; start()"
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    command = [sys.executable, "-c", program, "audit", *map(str, arguments)]
    return subprocess.Popen(command, env=environment, start_new_session=True, **pipes)


@pytest.mark.parametrize("first", ["pass", AS_NEW_INTERPRETERS])
def test_processes_that_share_a_check_give_the_result_of_one(tmp_path, first):
    arguments = ["aci318-05", "--check", "shear", "--format", "json"]
    runs = [started(tmp_path, count, *arguments, first=first) for count in (1, 3)]
    alone, shared = (json.loads(run.communicate()[0]) for run in runs)
    assert alone == shared and {row["verdict"] for row in alone["results"]} >= {"proved", "refuted"}


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.parametrize(("victim", "status"), [("all", 130), ("parent", -signal.SIGKILL), ("worker", 2)])
def test_no_worker_outlives_an_audit_that_is_stopped(tmp_path, victim, status):
    with started(tmp_path, 2, "--check", "punching") as run:
        children, workers = Path(f"/proc/{run.pid}/task/{run.pid}/children"), []
        while run.poll() is None and len(workers := children.read_text().split()) < 2:
            time.sleep(0.05)
        if victim == "all":
            os.killpg(run.pid, signal.SIGINT)
        else:
            os.kill(run.pid if victim == "parent" else int(workers[-1]), signal.SIGKILL)
        try:
            errors = run.communicate(timeout=30)[1]  # which ends only when every worker has
        finally:
            run.kill()
    assert run.returncode == status and "Traceback" not in errors
    assert ("CODECHECK_THREADS=1" in errors) == (victim == "worker")


AHEAD = """
import multiprocessing, pathlib, time
from codecheck.proofs.processes import ahead

def steps():
    yield print("heard", flush=True)
    yield pathlib.Path("taken").touch()
    yield time.sleep(600)

with ahead(steps()):
    while not pathlib.Path("taken").exists():
        time.sleep(0.01)
print(multiprocessing.active_children())
"""


@pytest.mark.skipif(sys.platform != "linux", reason="needs fork")
def test_work_done_ahead_is_silent_and_ends_with_the_audit(tmp_path):
    environment = os.environ | {"CODECHECK_THREADS": "2"}
    assert subprocess.check_output([sys.executable, "-c", AHEAD], cwd=tmp_path, env=environment, timeout=60) == b"[]\n"
