"""Room on the stack and the heap, for work that recurses deeply and makes many short-lived arrays."""

import sys
from collections.abc import Callable
from typing import TypeVar

import numpy as np

T = TypeVar("T")

DEPTH = 6000  # of recursion, which the longest chain of provisions needs


def make_room() -> None:
    sys.setrecursionlimit(max(sys.getrecursionlimit(), DEPTH))
    np.empty(2**21)  # once glibc has freed so large a block, it keeps smaller ones and does not map each anew


def with_room(work: Callable[[], T]) -> T:
    """The result of some work.

    CPython maps its stack in pieces of 16 kB, and unmaps each as soon as a call returns from it. Recursion that hovers
    at the end of a piece spends a tenth of its time on that. A large frame gets a piece twice its own size.
    """
    return work()


with_room.__code__ = with_room.__code__.replace(co_stacksize=2**16)
