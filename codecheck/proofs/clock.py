"""A limit on the time that a piece of work may take, which holds even inside SymPy."""

import ctypes
import threading
import time
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import TypeVar

from codecheck.proofs.room import with_room

T = TypeVar("T")

TICK = 0.05  # seconds between looks at the clock
AGAIN = 1.0  # seconds until the exception is raised anew, since one that lands in a destructor is lost
IDLE = 20  # waiting, as on a busy machine, counts this many times less than computing

_waited = threading.local()


class OutOfTime(BaseException):
    """Not an Exception, so that no library swallows it."""


class Clock:
    """The seconds that the thread which made it has computed, or has had the solver compute."""

    def __init__(self) -> None:
        has_own = hasattr(time, "pthread_getcpuclockid")
        own = time.pthread_getcpuclockid(threading.get_ident()) if has_own else None
        self._read = time.process_time if own is None else lambda: time.clock_gettime(own)
        self._solver = _waited.__dict__.setdefault("seconds", [0.0])
        self._start = (self._read() + self._solver[0], time.monotonic())

    def elapsed(self) -> float:
        return max(self._read() + self._solver[0] - self._start[0], (time.monotonic() - self._start[1]) / IDLE)


def charge(seconds: float) -> None:
    """Count work that another process did for this thread."""
    _waited.__dict__.setdefault("seconds", [0.0])[0] += seconds


def uninterrupted() -> AbstractContextManager:
    """Holds the clock off while this thread starts a process or another thread."""
    return _waited.__dict__.setdefault("turn", threading.RLock())


def within(seconds: float, work: Callable[[], T]) -> T:
    """The result of some work, or OutOfTime. A second thread watches, and raises the exception in this one."""
    if seconds <= 0:
        raise OutOfTime
    clock, thread = Clock(), ctypes.c_ulong(threading.get_ident())
    ended, turn = threading.Event(), uninterrupted()

    def watch() -> None:
        limit = seconds
        while not ended.wait(TICK):
            with turn:
                # Until a new thread runs it bears its parent's id, and would take the exception in its place.
                is_quiet = all(each.ident for each in threading.enumerate())
                if clock.elapsed() > limit and is_quiet and not ended.is_set():
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, ctypes.py_object(OutOfTime))
                    limit = clock.elapsed() + AGAIN

    threading.Thread(target=watch, daemon=True).start()
    try:
        return with_room(work)
    finally:
        with turn:
            ended.set()
            time.sleep(0)  # an exception that is on its way arrives here at the latest
