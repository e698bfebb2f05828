"""Answering the questions about one check of one code, within its budget. This is what a worker is given."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import product
from typing import TYPE_CHECKING

from codecheck.errors import CodecheckError
from codecheck.language.rule import Rule
from codecheck.proofs.cached_findings import Record, record_of
from codecheck.proofs.claims import Claim
from codecheck.proofs.clock import Clock, OutOfTime, within
from codecheck.proofs.effort import Effort
from codecheck.proofs.finding import CLOCK, NO_PROOF, REFUTED, UNDECIDED, UNWORKABLE, Finding
from codecheck.proofs.questions import Question

if TYPE_CHECKING:
    from codecheck.proofs.domain import Domain
    from codecheck.proofs.examine import Examiner
    from codecheck.proofs.prover.model import Model

BUDGET = 60.0  # seconds of computing for one check of one code
SHARE = 1 / 6  # of the budget, that one property may take
SEARCH = 6.0  # seconds more, for witnesses alone
COSTLY = ("monotonic", "range", "undefined", "jump")
CLIMBS = 3  # further variants of an undecided property in which a narrow fall is looked for


@dataclass(frozen=True)
class Job:
    questions: tuple[tuple[Rule, Question], ...]
    claims: tuple[Claim, ...]
    budget: float
    lost: frozenset[tuple[str, str, str]] = frozenset()  # properties that cannot be proved, whatever the other variants


@dataclass(frozen=True)
class Answer:
    key: str
    record: Record
    lasts: bool  # whether it may be cached


def checked_budget(budget: float) -> float:
    if isinstance(budget, bool) or not isinstance(budget, int | float) or not budget >= 0:
        raise CodecheckError(f"the budget must be a number of seconds, not {budget}. The default is {BUDGET:g}.")
    return float(budget)


def cut_short(rule: Rule, question: Question, budget: float, started: bool) -> Finding | None:
    why = f"after {SHARE * budget:.3g} s, its share of" if started else "having used up"
    why = f"was cut short by the clock, {why} the rule's budget of {budget:g} s. Raise the seconds with --budget"
    return question.unanswered(rule, why, CLOCK)


def is_lost(record: Record) -> bool:
    """Whether the other variants can do without a proof, since a property takes its worst verdict."""
    is_refuted = record.get("verdict") == REFUTED and not record["sound_where"]
    return "sampled" not in record and (is_refuted or record.get("cause") in (NO_PROOF, CLOCK))


class _Sitting:
    """One job's clock, and its examiners."""

    def __init__(self, job: Job) -> None:
        self.job, self.clock = job, Clock()
        self._examiners: dict[Rule, Examiner] = {}
        self._models: dict[Domain, Model] = {}

    @property
    def left(self) -> float:
        return self.job.budget - self.clock.elapsed()

    def ask(self, rule: Rule, question: Question, effort: Effort) -> tuple[Finding | None, bool]:
        """The finding, and whether it came in time. Once the budget has gone, a little more goes on witnesses."""
        from codecheck.proofs.examine import Examiner

        left = self.left
        for in_time, seconds in ((True, min(left, SHARE * self.job.budget)), (False, min(left + SEARCH, SEARCH / 2))):
            if rule not in self._examiners:
                self._examiners[rule] = Examiner(rule, self.job.claims, self._models)
            spent = effort if in_time else min(effort, Effort.LOOK)
            try:
                found = within(seconds, partial(self._examiners[rule].answer, question, spent))
                break
            except OutOfTime:
                found = None
                if seconds > 0:  # it was stopped at any line, and may hold half of something
                    self._examiners, self._models = {}, {}
        if not in_time and (found is None or found.verdict == UNDECIDED):
            found = cut_short(rule, question, self.job.budget, left >= SHARE * self.job.budget)
        return found, in_time

    def in_order(self) -> Iterator[tuple[Rule, Question]]:
        """Where a fall is accepted, a variant that shows it goes first, which may spare the others a proof."""
        expected: dict[tuple[str, str, str], list[tuple[Rule, Question]]] = {}
        later = []
        for rule, question in self.job.questions:
            if question.kind != "monotonic":
                yield rule, question
            elif question.excuses and question.property not in self.job.lost:
                expected.setdefault(question.property, []).append((rule, question))
            else:
                later.append((rule, question))
        for group in expected.values():
            indices = range(len(group))
            tries = [*product(indices, [Effort.COUNT]), *product(indices[: 1 + CLIMBS], [Effort.CLIMB])]
            first = next((i for i, effort in tries if self._falls(*group[i], effort)), 0) if group[1:] else 0
            yield from (group[first], *group[:first], *group[first + 1 :])
        yield from later

    def _falls(self, rule: Rule, question: Question, effort: Effort) -> bool:
        found = self.ask(rule, replace(question, excuses=()), effort)[0]
        return bool(found and found.fails)


def answers(job: Job) -> Iterator[Answer]:
    sitting, lost = _Sitting(job), set(job.lost)
    shown: dict[tuple[str, str, str], bool] = {}  # the properties with a witness in words, and whether it fails
    climbs = Counter[tuple[str, str, str]]()
    for rule, question in sitting.in_order():
        effort, about = Effort.PROVE, question.property
        if question.kind in COSTLY and about in lost:
            climbs[about] += 1
            effort = Effort.COUNT if about in shown else Effort.CLIMB if climbs[about] <= CLIMBS else Effort.LOOK
        found, in_time = sitting.ask(rule, question, effort)
        if effort == Effort.COUNT and found and found.fails and not shown[about]:
            found, in_time = sitting.ask(rule, question, effort := Effort.LOOK)
        record, is_refuted = record_of(found, rule), bool(found and found.verdict == REFUTED)
        if found and (effort == Effort.COUNT or (effort < Effort.PROVE and not is_refuted)):
            record["sampled"] = True
        if is_lost(record):
            lost.add(about)
        if found and is_refuted:
            shown[about] = shown.get(about, False) or found.fails
        is_lasting = question.lasts and in_time and not (found and found.cause == UNWORKABLE)
        yield Answer(question.key, record, is_lasting)


def all_answers(job: Job) -> list[Answer]:
    return list(answers(job))
