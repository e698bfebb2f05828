"""How much is spent on a question."""

from enum import IntEnum


class Effort(IntEnum):
    """Each includes those before it."""

    COUNT = 0  # the pool is tried, and a fault is not put into words, since another variant's will be shown
    LOOK = 1
    CLIMB = 2  # from the pool, towards a narrow fall
    TRY = 3  # a short proof, where one would only add a remark
    PROVE = 4
