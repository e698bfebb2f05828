"""Processes for an audit at the command line, which end the moment that it does.

A process keeps to one check, since it holds that check's compiled rules and lemmas, and helps with another's stages
only when no check is left to begin. An executor could not arrange that.
"""

import gc
import math
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module
from multiprocessing.connection import Connection, wait
from typing import Any, cast

from codecheck import progress
from codecheck.compiler.runner import thread_count
from codecheck.errors import CodecheckError
from codecheck.language.check import resting_on
from codecheck.proofs.answering import Answer, Job, Sitting, Stage
from codecheck.proofs.questions import domain_for
from codecheck.proofs.workers import Answers, here, longest_first

FEW = 3  # checks, for which starting an interpreter anew would cost more than it saves


def in_processes(jobs: Sequence[Job]) -> Answers:
    with ExitStack() as ending:
        pipes = _started(jobs, ending)
        try:
            yield from _shared_out(jobs, pipes) if pipes else here(jobs)
        except (EOFError, ConnectionError):
            raise CodecheckError(
                "a process of the audit stopped, perhaps for want of memory. What it had proved is kept."
                " Run it again with CODECHECK_THREADS=1."
            ) from None


def _shared_out(jobs: Sequence[Job], pipes: list[Connection]) -> Answers:
    waiting = {place: list(range(len(jobs[place].stages))) for place in longest_first(jobs)}
    spent = [0.0] * len(jobs)
    places: dict[Connection, int] = {}  # the job that each busy process has

    def assign(pipe: Connection, own: int | None = None) -> None:
        """Its own job's next stage, or else a job that nobody has, or else the one with most stages left."""
        taken = set(places.values())
        left = (place for place, stages in waiting.items() if stages)
        place = max(left, key=lambda p: (p == own, p not in taken, p in taken and len(waiting[p])), default=None)
        if place is not None:
            places[pipe] = place
            waiting[place].remove(stage := _next_stage(jobs[place], waiting[place], spent[place]))
            pipe.send((place, spent[place], stage))

    for pipe in pipes:
        assign(pipe)
    while places:
        for ready in cast(list[Connection], wait(list(places))):
            message, seconds = ready.recv()
            spent[places[ready]] = max(spent[places[ready]], seconds)
            if isinstance(message, Exception):
                raise message
            if isinstance(message, Answer):
                yield places[ready], message
            else:
                assign(ready, places.pop(ready))


def _next_stage(job: Job, stages: list[int], spent: float) -> int:
    """While time is ample, the longest first, so that the processes end together."""
    return max(stages, key=lambda stage: _weight(job.stages[stage])) if spent < job.budget / 10 else stages[0]


def _weight(stage: Stage) -> float:
    """An accepted fall is quickly found. A slope takes the longer, the more variables and provisions move."""
    rule, question = stage[0]
    if not question.variable or question.excuses:
        return 0 if question.variable else math.inf
    following = domain_for(rule).following
    moved = {name for name in rule.check.inputs if question.variable in resting_on([name], following)}
    return len(moved) + sum(not moved.isdisjoint(rule.reach([name])) for name in rule.provisions)


def _serve(jobs: Sequence[Job], pipe: Connection, inherited: list[Connection]) -> None:
    """Each stage's answers and then None, each with the seconds that the job has had."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.freeze()  # a collection would copy every page that it shares with the audit
    for other in inherited:  # or it would not see the audit end
        other.close()
    sitting = None
    with suppress(EOFError, ConnectionError):
        while True:
            place, spent, stage = pipe.recv()
            if sitting is None or sitting.job is not jobs[place]:
                sitting = Sitting(jobs[place], spent)
            try:
                for answer in sitting.answers(sitting.job.stages[stage]):
                    pipe.send((answer, sitting.spent))
            except Exception as error:
                pipe.send((error, 0))
            pipe.send((None, sitting.spent))


def _started(jobs: Sequence[Job], ending: ExitStack) -> list[Connection]:
    """Copies of this process where that is safe, since they start at once. None where they would not repay."""
    if (count := min(thread_count(), sum(len(job.stages) for job in jobs))) < 2:
        return []
    # An outside plugin's function may have started threads that Python knows nothing of.
    if may_copy := sys.platform == "linux" and all(question.lasts for job in jobs for _, question in job.questions):
        import_module("codecheck.proofs.examine")  # once for them all
    pipes: list[Connection] = []
    with progress.paused(), _undisturbed(), suppress(OSError):
        is_copy = may_copy and threading.active_count() == 1
        context: Any = multiprocessing.get_context("fork" if is_copy else "spawn")
        for _ in range(count if is_copy or len(jobs) > FEW else 0):
            ours, theirs = context.Pipe()
            ending.enter_context(ours)
            with theirs:
                process = context.Process(target=_serve, args=(jobs, theirs, [*pipes, ours] * is_copy), daemon=True)
                process.start()
            ending.callback(process.join)
            ending.callback(process.kill)
            pipes.append(ours)
    return pipes


@contextmanager
def ahead(steps: Iterable[object]) -> Iterator[None]:
    """Have a copy of this process take some steps meanwhile. They can only fill the cache, so it may stop anywhere."""
    with ExitStack() as ending:
        with progress.paused(), _undisturbed(), suppress(OSError):
            if sys.platform == "linux" and thread_count() > 1 and threading.active_count() == 1:
                context = multiprocessing.get_context("fork")
                process = context.Process(target=_take, args=(steps, os.getpid()), daemon=True)
                process.start()
                ending.callback(process.join)
                ending.callback(process.kill)
        yield


def _take(steps: Iterable[object], parent: int) -> None:
    """In silence, since the audit will meet any fault itself."""
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    for _ in steps:
        if os.getppid() != parent:
            break


@contextmanager
def _undisturbed() -> Iterator[None]:
    """Put off Ctrl-C while the processes start, or one might be left running."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
