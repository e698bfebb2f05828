"""codecheck.audit"""

from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from contextlib import AbstractContextManager, nullcontext
from functools import partial

from codecheck import progress
from codecheck.commands.audit.result import AuditResult, described
from codecheck.commands.inputs import Folders, open_registry
from codecheck.errors import CodecheckError
from codecheck.language.rule import Rule
from codecheck.output.terminal import paragraph
from codecheck.proofs.answering import BUDGET, SEARCH, checked_budget
from codecheck.proofs.finding import Finding
from codecheck.proofs.notices.gathering import Noticer
from codecheck.proofs.plan import targets
from codecheck.proofs.run import run
from codecheck.proofs.workers import Workers, here, on_executor
from codecheck.registry.variants import Codes, split_codes


def audit(
    *codes: Codes,
    check: str | None = None,
    basis: str | None = None,
    all: bool = False,
    budget: float = BUDGET,
    executor: Executor | None = None,
    plugins: Folders = None,
) -> AuditResult:
    """Prove each property of some codes, or find a specimen that breaks it. With no code, audit them all.

    Every check, option and basis is examined unless `check` or `basis` names one. `all` prints what was proved too.
    `budget` is the seconds of computing for each check of each code, past which the rest is undecided.
    An `executor` shares out the proofs, and does not change the result.
    """
    return _audit(
        here if executor is None else partial(on_executor, executor), codes, check, basis, all, budget, plugins
    )


def audit_in_processes(
    *codes: Codes,
    check: str | None = None,
    basis: str | None = None,
    all: bool = False,
    budget: float = BUDGET,
    plugins: Folders = None,
) -> AuditResult:
    """As `audit`, for the command line, where processes can be started without a guard on __main__."""
    from codecheck.proofs.processes import ahead, in_processes

    return _audit(in_processes, codes, check, basis, all, budget, plugins, ahead)


def _audit(
    workers: Workers,
    codes: tuple[Codes, ...],
    check: str | None,
    basis: str | None,
    all: bool,
    budget: float,
    plugins: Folders,
    ahead: Callable[[Iterable[object]], AbstractContextManager] = nullcontext,
) -> AuditResult:
    """The notices need no SymPy, so `ahead` may gather them while that is still loading."""
    budget, registry = checked_budget(budget), open_registry(plugins)
    named = [code for given in codes if given is not None for code in split_codes(given)]
    notices = partial(Noticer(registry).notices, seconds=max(budget / 3, SEARCH))
    with ahead(map(notices, targets(registry, named or None, check, basis, examples=False))):
        if not (found := list(targets(registry, named or None, check, basis))):
            raise CodecheckError(" ".join(["there is no code to audit. Name a rule file.", *registry.problems]))
        problems = [
            *registry.problems,
            *(each for target in found for rule in target.variants for each in rule.notices),
        ]
        audited = run(found, workers, budget, _tell)
    return AuditResult(audited, problems, all, list(map(notices, progress.track(found, "Comparing", len(found)))))


def _tell(finding: Finding, rule: Rule) -> None:
    progress.say(paragraph(described(finding, rule.check)))
