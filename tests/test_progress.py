"""Progress reaches a terminal, even within one long step, and nothing else."""

import io
import sys
import threading

import pytest

from codecheck import progress


class Terminal(io.StringIO):
    def __init__(self):
        super().__init__()
        self.drawn = threading.Event()

    def isatty(self):
        return True

    def write(self, text):
        if "One [long] step" in text:
            self.drawn.set()
        return super().write(text)


@pytest.fixture(autouse=True)
def impatient(monkeypatch):
    monkeypatch.setattr(progress, "PATIENCE", 0)
    monkeypatch.setenv("TERM", "xterm")


@pytest.mark.parametrize("total", [1, 2])
def test_a_bar_appears_before_the_first_step_ends(capsys, monkeypatch, total):
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    threads = threading.active_count()
    for _ in progress.track(range(total), "One [long] step", total):
        assert terminal.drawn.wait(60)
    assert (sys.stderr, threading.active_count(), capsys.readouterr().out) == (terminal, threads, "")


def test_an_error_takes_down_a_bar_that_was_left_open(monkeypatch):
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    threads = threading.active_count()
    with pytest.raises(ZeroDivisionError), progress.working("Running"):
        next(steps := progress.track(range(2), "One [long] step", 2))
        assert terminal.drawn.wait(60)
        raise ZeroDivisionError
    assert (sys.stderr, threading.active_count()) == (terminal, threads)
    steps.close()


def test_a_bar_comes_back_after_a_pause_with_no_thread(monkeypatch):
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    threads = threading.active_count()
    with progress.working("One [long] step"):
        with progress.paused():
            assert threading.active_count() == threads
            terminal.drawn.clear()
        assert terminal.drawn.wait(60)
    assert threading.active_count() == threads


def test_a_pipe_gets_none(cli):
    done = cli("calc", "aci318-11", "flexure", "b=300", "d=450", "As=1500", "fc=40", "fy=420", "--format", "json")
    assert done.json
    assert "\x1b" not in done.err and "Running" not in done.err
