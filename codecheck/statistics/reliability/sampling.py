"""Monte Carlo estimates of the reliability index, by importance sampling at the design point."""

import math
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor, Future
from dataclasses import dataclass, replace

import numpy as np

from codecheck.progress import track
from codecheck.statistics.reliability.form import Points
from codecheck.statistics.reliability.limit_state import LimitState

BLOCK = 16_384  # samples in memory at once
BATCH = 16 * BLOCK  # samples in one task
WINDOW = 128  # tasks handed to an executor at once


@dataclass(frozen=True)
class Sampling:
    samples: int  # for each problem
    seed: int = 0
    executor: Executor | None = None


@dataclass(frozen=True)
class Estimates:
    """For each problem. `beta` and `se` are NaN where it was not sampled, or where under two samples failed."""

    beta: np.ndarray
    se: np.ndarray
    undefined: np.ndarray  # samples at which the rule has no value; they count as failures


@dataclass(frozen=True)
class _Task:
    problem: int
    state: LimitState  # of that problem alone
    centre: np.ndarray
    unsafe: bool  # the mean itself fails, so survival is the rare event
    samples: int
    seed: np.random.SeedSequence


def estimate(state: LimitState, points: Points, sampling: Sampling) -> Estimates:
    """Sample around each design point. Every task has its own seed, so where it runs changes nothing."""
    from scipy.special import ndtri_exp

    problems, unsafe = np.flatnonzero(points.converged).tolist(), points.beta < 0
    starts = range(0, sampling.samples, BATCH)

    def tasks() -> Iterator[_Task]:
        for problem in problems:
            one = state.take(np.array([problem]))
            one = replace(one, resistance=state.resistance.of_specimen(one.specimens[0]), specimens=np.zeros(1, int))
            for start in starts:
                seed = np.random.SeedSequence(sampling.seed, spawn_key=(problem, start // BATCH))
                samples = min(BATCH, sampling.samples - start)
                yield _Task(problem, one, points.u[:, [problem]], bool(unsafe[problem]), samples, seed)

    totals = np.zeros((4, state.size))
    for problem, sums in track(_run(tasks(), sampling.executor), "Sampling", len(problems) * len(starts)):
        totals[:, problem] += sums
    weights, squares, hits, undefined = totals
    with np.errstate(all="ignore"):
        mean = np.where(hits > 1, weights / sampling.samples, np.nan)
        error = np.sqrt((squares / sampling.samples - mean**2) / (sampling.samples - 1))
        shift = (points.u**2).sum(axis=0) / 2
        beta = -ndtri_exp(np.log(mean) - shift)
        se = error * math.sqrt(2 * math.pi) * np.exp(beta**2 / 2 - shift)
    return Estimates(np.where(unsafe, -beta, beta), se, undefined)


def _run(tasks: Iterable[_Task], executor: Executor | None) -> Iterator[tuple[int, np.ndarray]]:
    """The results in the order of the tasks. `Executor.map` would hold every task in memory at once."""
    if executor is None:
        yield from map(_sample, tasks)
        return
    pending: deque[Future[tuple[int, np.ndarray]]] = deque()
    try:
        for task in tasks:
            pending.append(executor.submit(_sample, task))
            if len(pending) >= WINDOW:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()


def _sample(task: _Task) -> tuple[int, np.ndarray]:
    """Sums of the weights and their squares, less the factor exp(-beta^2 / 2) that would underflow, and counts."""
    generator, sums = np.random.default_rng(task.seed), np.zeros(4)
    with np.errstate(all="ignore"):
        for start in range(0, task.samples, BLOCK):
            offsets = generator.standard_normal((len(task.centre), min(BLOCK, task.samples - start)))
            resistance, load = task.state.sides(task.centre + offsets)
            rare = (resistance > load) == task.unsafe
            weights = np.exp(-(task.centre * offsets).sum(axis=0)[rare])
            sums += weights.sum(), (weights**2).sum(), weights.size, np.isnan(resistance).sum()
    return task.problem, sums
