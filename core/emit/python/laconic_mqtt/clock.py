"""The team's time, in microseconds.

It starts as this computer's. A message cannot come before it was sent, so one
that seems to sets the clock forward. All clocks then differ by no more than
the quickest messages take, and not at all if the computers agree.
"""

import time


def steady() -> int:
    return time.monotonic_ns() // 1000


class Clock:
    def __init__(self) -> None:
        self.ahead = time.time_ns() // 1000 - steady()

    def now(self) -> int:
        return steady() + self.ahead

    def catch_up(self, sent: int) -> None:
        self.ahead = max(self.ahead, sent - steady())
