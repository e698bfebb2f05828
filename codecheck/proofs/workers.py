"""Who answers an audit's questions: this thread, or a user's executor."""

from collections.abc import Callable, Generator, Sequence
from concurrent.futures import Executor, as_completed

from codecheck.proofs.answering import Answer, Job, answers

Answers = Generator[tuple[int, Answer], None, None]  # each with the place of its job
Workers = Callable[[Sequence[Job]], Answers]


def here(jobs: Sequence[Job]) -> Answers:
    return ((place, answer) for place, job in enumerate(jobs) for answer in answers(job))


def on_executor(executor: Executor, jobs: Sequence[Job]) -> Answers:
    futures = {executor.submit(_all_answers, jobs[place]): place for place in longest_first(jobs)}
    try:
        yield from ((futures[future], answer) for future in as_completed(futures) for answer in future.result())
    finally:
        for future in futures:
            future.cancel()


def longest_first(jobs: Sequence[Job]) -> list[int]:
    return sorted(range(len(jobs)), key=lambda place: -len(jobs[place].questions))


def _all_answers(job: Job) -> list[Answer]:
    return list(answers(job))
