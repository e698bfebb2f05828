"""z3 in a process of its own, so that it can be killed: a single step of its can take minutes, and heeds nothing.

Run as a script, this file is that process. It reads one problem in SMT-LIB from each line, and writes one answer.
"""

import atexit
import json
import os
import queue
import subprocess
import sys
import threading
import time
from contextlib import suppress
from typing import IO, Any

Answer = tuple[str, dict[str, float], float]  # sat, unsat or unknown; an example; and the seconds that it took

COMMAND = [sys.executable, "-P", __file__]
KEEP_MEMORY = dict.fromkeys(("MALLOC_TRIM_THRESHOLD_", "MALLOC_MMAP_THRESHOLD_"), str(2**25))  # for each new context


def _lines_of(stream: IO[str], at_end: Any = None) -> "queue.SimpleQueue[str]":
    """A stream's lines as they come, and then an empty one."""
    lines: queue.SimpleQueue[str] = queue.SimpleQueue()

    def read() -> None:
        with stream:
            for line in stream:
                lines.put(line)
        lines.put("")
        if at_end:
            at_end(0)

    threading.Thread(target=read, daemon=True).start()
    return lines


class SolverLost(Exception):
    """The solver's process could not be started, or ended by itself."""


class _Solver:
    def __init__(self) -> None:
        self.turn = threading.RLock()
        self.process: subprocess.Popen[str] | None = None

    def start(self) -> None:
        with self.turn:
            if self.process is None or self.process.poll() is not None:
                self.stop()
                pipes: dict[str, Any] = {
                    "stdin": subprocess.PIPE,
                    "stdout": subprocess.PIPE,
                    "stderr": subprocess.DEVNULL,
                }
                environment = os.environ | KEEP_MEMORY | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
                try:
                    self.process = subprocess.Popen(COMMAND, text=True, env=environment, **pipes)
                except OSError as error:
                    raise SolverLost from error
                assert self.process.stdout
                self.answers = _lines_of(self.process.stdout)

    def ask(self, problem: str, steps: int, waiting: Any, shield: Any) -> Answer:
        """`waiting` is called now and then with the seconds since the last call, and may raise to give up.

        The process is started, if it has to be, within the context `shield`.
        """
        with self.turn:
            try:
                with shield:
                    self.start()
                return self._exchange(json.dumps([problem, steps]), waiting)
            except BaseException as error:
                self.stop()
                if isinstance(error, OSError | ValueError):
                    raise SolverLost from error
                raise

    def _exchange(self, question: str, waiting: Any) -> Answer:
        assert self.process and self.process.stdin
        self.process.stdin.write(question + "\n")
        self.process.stdin.flush()
        while True:
            with suppress(queue.Empty):
                verdict, example, seconds = json.loads(self.answers.get(timeout=0.05))
                return verdict, example, seconds
            waiting(0.05)

    def stop(self) -> None:
        if (process := self.process) is not None:
            self.process = None
            process.kill()
            process.wait()
            with suppress(OSError):
                assert process.stdin
                process.stdin.close()


def _serve() -> None:
    problems = _lines_of(sys.stdin, os._exit)  # so that it never outlives the audit, however that ends
    import z3

    while line := problems.get():
        start = time.process_time()
        problem, steps = json.loads(line)
        context = z3.Context()  # a new one, because z3's choices depend on all that a context has seen
        solver = z3.Tactic("qfnra-nlsat", context).solver()
        solver.set("rlimit", steps)
        solver.from_string(problem)
        verdict, example = str(solver.check()), {}
        for unknown in (each for each in (solver.model() if verdict == "sat" else ()) if not each.arity()):
            value = solver.model()[unknown]
            exact = (value.approx(25) if z3.is_algebraic_value(value) else value).as_fraction()
            if abs(exact) < 1e300:
                example[unknown.name()] = float(exact)
        print(json.dumps([verdict, example, time.process_time() - start]), flush=True)


if __name__ == "__main__":
    _serve()
else:
    SOLVER = _Solver()
    atexit.register(SOLVER.stop)
    if hasattr(os, "register_at_fork"):  # a forked copy must not share the pipes
        os.register_at_fork(after_in_child=SOLVER.__init__)  # type: ignore[misc]
