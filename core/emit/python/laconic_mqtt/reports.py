"""Uncontrollable events that were reported, and are yet to be taken.

A sensor may be quicker than the message about its cause, so a report may have
to wait. But it may also be a repeat, or noise. So it counts only if the events
that began before it make it possible, and is refused once they are all in.
"""

from dataclasses import dataclass
from typing import Callable, Optional

from .clock import Clock, steady
from .handshake import AgentSide
from .notes import Kind, Note, Stopped


@dataclass(eq=False)
class Report:
    event: str
    made: int  # By the steady clock, since the team's may yet jump.
    is_checked: bool = False

    @property
    def age(self) -> float:
        return (steady() - self.made) / 1e6


class Reports:
    def __init__(
        self, side: AgentSide, clock: Clock, send: Callable[[Note], None]
    ) -> None:
        self.pending: list[Report] = []
        self.on_refused: Callable[[str], object] = lambda event: None
        self._side = side
        self._clock = clock
        self._send = send
        self._checking: Optional[Report] = None
        self._pings: list[Note] = []
        # The local state at the oldest report, and the events since.
        self._states: list[int] = []
        self._since: list[tuple[str, int]] = []

    def add(self, event: str) -> None:
        if not self.pending:
            self._states, self._since = list(self._side.task.states), []
        self.pending.append(Report(event, steady()))

    def record(self, event: str, at: int) -> None:
        """Must be told of every event that the local task takes."""
        if self.pending:
            self._since.append((event, at))

    def take(self, note: Note) -> None:
        if note.kind in (Kind.HEAR, Kind.COMMIT):
            self.record(note.event, note.at)
        elif note.kind is Kind.PING:
            self._pings.append(note)
        elif note.kind is Kind.CHECKED and self._checking:
            self._checking.is_checked = True
            # Another owner may know more by now.
            self._side.refused_by_others.discard(self._checking.event)
            self._checking = None

    def claim_grant(self) -> bool:
        """Ends the grant, if it is for a report."""
        for report in self.pending:
            if report.event == self._side.granted and self._has_cause(report):
                self.pending.remove(report)
                self.record(report.event, self._time_of(report))
                self._side.finish(True, self._time_of(report))
                return True
        return False

    def step(self, out_of_order: bool = False) -> bool:
        """False if there is nothing to do."""
        self._answer_pings()
        side = self._side
        if not self.pending or not side.started:
            return False
        for report in self.pending[:None if out_of_order else 1]:
            if self._has_cause(report) and side.report(report.event):
                return True
        first = self.pending[0]
        has_cause = self._has_cause(first)
        is_possible = side.task.enabled(first.event)
        if has_cause and is_possible:
            if first.event not in side.refused_by_others:
                return False  # It waits for a handshake.
        if not first.is_checked:
            if self._checking is None:
                self._checking = first
                self._send(Note(Kind.CHECK, first.event, self._time_of(first)))
            return False
        if has_cause and not is_possible:
            raise Stopped(
                f"{first.event!r} happened at {side.task.name}, but the team "
                "had given permission for an event that rules it out")
        self.pending.remove(first)
        self.on_refused(first.event)
        return True

    def _time_of(self, report: Report) -> int:
        return report.made + self._clock.ahead

    def _has_cause(self, report: Report) -> bool:
        task = self._side.task
        now, task.states = task.states, list(self._states)
        for event, at in self._since:
            if at <= self._time_of(report) and task.enabled(event):
                task.receive(event)
        was_possible = task.enabled(report.event)
        task.states = now
        return was_possible

    def _answer_pings(self) -> None:
        # An older report of ours may be the cause that they are looking for.
        for ping in list(self._pings):
            if not self.pending or self._time_of(self.pending[0]) >= ping.at:
                self._pings.remove(ping)
                self._send(Note(Kind.PONG, ping.event))
