"""Progress bars on standard error, for work that turns out to be slow.

A thread draws them, so they appear and move even while one long step, such as reading a workbook, is under way.
"""

import signal
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

T = TypeVar("T")

PATIENCE = 0.6  # seconds before a bar appears; quick work never pays for importing Rich
FRAME = 0.1  # seconds


@dataclass(eq=False)
class Task:
    """Work under way. With no `total`, its bar only shows that time is passing."""

    description: str
    total: int | None
    started: float
    done: int = 0


class _Watcher(threading.Thread):
    """The one live display, which the bars of nested work share."""

    def __init__(self, tasks: list[Task]) -> None:
        super().__init__(daemon=True)
        self.tasks, self.due = tasks, tasks[0].started + PATIENCE
        self.ended = threading.Event()
        self.console: Any = None

    def run(self) -> None:
        if hasattr(signal, "pthread_sigmask"):  # the working thread decides when Ctrl-C may come
            signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        if self.ended.wait(self.due - time.monotonic()):
            return
        with _bars() as bars:
            self.console, shown = bars.console, dict[Task, Any]()
            while not self.ended.is_set():
                self._draw(bars, shown)
                self.ended.wait(FRAME)

    def _draw(self, bars: Any, shown: dict[Task, Any]) -> None:
        """Each slow task that is counted or, failing those, the innermost that is not."""
        tasks = self.tasks[:]
        wanted = [task for task in tasks if task.total and time.monotonic() - task.started >= PATIENCE]
        wanted = wanted or [task for task in tasks if not task.total][-1:]
        for task in shown.keys() - wanted:
            bars.remove_task(shown.pop(task))
        for task in wanted:
            if task not in shown:
                shown[task] = bars.add_task("", total=None, elapsed="")
            minutes, seconds = divmod(int(time.monotonic() - task.started), 60)
            state = {"total": task.total, "completed": task.done, "elapsed": f"{minutes}:{seconds:02}"}
            bars.update(shown[task], description=task.description, **state)
        bars.refresh()


_watchers: list[_Watcher] = []


def _bars() -> Any:
    # An import gives up the interpreter at every file that it looks for, and would wait seconds in all to get it back.
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-4)
    try:
        from rich import progress
        from rich.console import Console
    finally:
        sys.setswitchinterval(usual)
    columns = [progress.TextColumn("{task.description}", markup=False), progress.BarColumn()]
    columns += [progress.TaskProgressColumn(), progress.TextColumn("{task.fields[elapsed]}")]
    quiet: dict[str, Any] = {"auto_refresh": False, "transient": True, "redirect_stdout": False}
    return progress.Progress(*columns, console=Console(stderr=True), **quiet)


def is_watched() -> bool:
    return sys.stderr is not None and sys.stderr.isatty()


def say(line: str) -> None:
    """Tell a person who is watching a bar of something found on the way. It stays above the bar."""
    if _watchers and (console := _watchers[0].console):
        console.print(line, markup=False, highlight=False, emoji=False)


@contextmanager
def working(description: str, total: int | None = None) -> Iterator[Task]:
    """A bar for the work within, once it has taken a while and a person is watching."""
    task = Task(description, total, time.monotonic())
    if not _watchers and not is_watched():
        yield task
        return
    tasks = _watchers[0].tasks if _watchers else []
    tasks.append(task)
    try:
        if is_outermost := not _watchers:
            _start(tasks)
        yield task
    finally:
        tasks.remove(task)
        if is_outermost:
            _stop()


@contextmanager
def paused() -> Iterator[None]:
    """With no thread drawing, as when the process is to be copied."""
    tasks = _watchers[0].tasks if _watchers else []
    _stop()
    try:
        yield
    finally:
        if tasks:
            _start(tasks)


def _start(tasks: list[Task]) -> None:
    _watchers.append(_Watcher(tasks))
    _watchers[0].start()


def _stop() -> None:
    if _watchers:
        watcher = _watchers.pop()
        watcher.ended.set()
        watcher.join()


def track(items: Iterable[T], description: str, total: int) -> Iterator[T]:
    """Yield the items, with a bar once they have taken a while and a person is watching."""
    with working(description, total if total > 1 else None) as task:
        for item in items:
            yield item
            task.done += 1
