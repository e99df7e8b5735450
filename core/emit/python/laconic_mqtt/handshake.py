"""An agent's side of the protocol, with no network in it."""

from typing import Callable, Optional, Protocol

from .arbiter import RelaySide
from .notes import Kind, Note, Stopped
from .team import ROUTES

__all__ = ["AgentSide", "Kind", "LocalTask", "Note", "RelaySide", "Stopped"]


class LocalTask(Protocol):
    name: str
    states: list[int]

    def enabled(self, event: str) -> bool: ...
    def fire(self, event: str) -> None: ...
    def receive(self, event: str) -> None: ...


def _is_mine_alone(event: str) -> bool:
    return len(ROUTES[event].gatekeepers) == 1


class AgentSide:
    """While an event is `granted`, its caller must give it no notes."""

    def __init__(self, task: LocalTask, send: Callable[[Note], None]) -> None:
        self.task = task
        self.started = False
        self.asked: Optional[str] = None
        self.granted: Optional[str] = None
        self.holding = False  # It has voted yes, and waits for the outcome.
        self.refused_by_others: set[str] = set()
        self._send = send
        self._vote_due: Optional[str] = None
        self._has_voted = False
        self._has_urged = False
        self._withdrawn = 0  # The asks whose answers are still to be skipped.
        # What it refused, and what it could not do itself, oldest first.
        self._waiting: list[str] = []
        self._announced: set[str] = set()  # Those whose turn is on.
        send(Note(Kind.JOIN))

    def request(self, event: str) -> bool:
        """Grants an own event, or asks for it. False if it is too early."""
        if self._can_begin(event) and not self._before(event, own=False):
            return self._begin(event)
        if _is_mine_alone(event):
            self._start_waiting(event)
        return False

    def report(self, event: str) -> bool:
        """As `request`, for what has already happened. It goes first."""
        if self.asked != event and self.task.enabled(event):
            self.withdraw()
        return self._can_begin(event) and self._begin(event)

    def withdraw(self) -> None:
        if self.asked is not None:
            self._send(Note(Kind.CANCEL, self.asked))
            self.asked = None
            self._withdrawn += 1

    def urge(self) -> None:
        """Asks to be let out of a vote that is not yet complete."""
        if self.holding and not self._has_urged:
            self._has_urged = True
            self._send(Note(Kind.URGE))

    def finish(self, happened: bool, at: int = 0) -> None:
        """Ends the grant."""
        assert self.granted is not None
        event, self.granted = self.granted, None
        if happened:
            self.task.fire(event)
        if not _is_mine_alone(event):
            self._send(Note(Kind.DONE if happened else Kind.CANCEL, event, at))
        elif happened and ROUTES[event].listeners:
            self._send(Note(Kind.DID, event, at))
        self._say_what_is_ready()

    def take(self, note: Note, is_wanted: bool = False) -> None:
        """`is_wanted` says whether the program still waits for its event."""
        kind, event, _ = note
        if kind is Kind.START:
            self.started = True
        elif kind in (Kind.HEAR, Kind.COMMIT):
            if not self.task.enabled(event):
                raise Stopped(
                    f"{self.task.name} was told of {event!r}, "
                    "which its local task cannot take")
            self.task.receive(event)
        elif kind is Kind.VOTE:
            self._vote_due = event
        elif kind in (Kind.GO, Kind.REFUSED) and self._withdrawn:
            self._withdrawn -= 1
        elif kind is Kind.GO:
            self.asked, self.granted = None, event
            if not self.task.enabled(event):
                self.finish(happened=False)
        elif kind is Kind.REFUSED:
            self.asked = None
            self.refused_by_others.add(event)
        elif kind in (Kind.RETRY, Kind.TURN):
            self.refused_by_others.discard(event)
            if kind is Kind.TURN and self.asked is None:
                if is_wanted and self.task.enabled(event):
                    self._begin(event)
                else:
                    self._send(Note(Kind.PASS, event))
        elif kind is Kind.RESUME:
            if event in self._announced and not (
                    self.holding and _is_mine_alone(event)):
                self._stop_waiting(event)
            self._announced.discard(event)
        if kind is Kind.COMMIT and event in self._waiting:
            self._waiting.remove(event)
            self._waiting.append(event)
        if kind is Kind.RELEASE and self._vote_due is not None:
            self._vote_due = None
            self._send(Note(Kind.NO, event))  # The relay still counts on one.
        if kind in (Kind.COMMIT, Kind.RELEASE):
            self.holding = self._has_voted = self._has_urged = False
        self._say_what_is_ready()

    def _can_begin(self, event: str) -> bool:
        is_busy = self.holding or self.asked or self.granted
        return (
            self.started and not is_busy
            and event not in self.refused_by_others
            and self.task.enabled(event)
        )

    def _begin(self, event: str) -> bool:
        if _is_mine_alone(event):
            self.granted = event
            self._stop_waiting(event)
        else:
            self.asked = event
            self._send(Note(Kind.ASK, event))
        return True

    def _vote(self, event: str) -> None:
        self._vote_due, self._has_voted = None, True
        self.holding = self.task.enabled(event)
        if not self.holding:
            self._start_waiting(event)
        self._send(Note(Kind.YES if self.holding else Kind.NO, event))

    def _start_waiting(self, event: str) -> None:
        """It keeps its place, if it has one."""
        if not _is_mine_alone(event):
            self._announced.discard(event)
        if event not in self._waiting:
            self._waiting.append(event)

    def _stop_waiting(self, event: str) -> None:
        self._announced.discard(event)
        if event in self._waiting:
            self._waiting.remove(event)

    def _rules_out(self, event: str, other: str) -> bool:
        """Whether `other` is possible now, but not after the event."""
        if not all(map(self.task.enabled, (event, other))):
            return False
        states = list(self.task.states)
        self.task.receive(event)
        is_possible = self.task.enabled(other)
        self.task.states = states
        return not is_possible

    def _before(self, event: str, own: bool) -> Optional[str]:
        """An event that has waited longer, and that this would rule out."""
        for other in self._waiting:
            if other == event:
                break
            if _is_mine_alone(other) == own and self._rules_out(event, other):
                return other
        return None

    def _say_what_is_ready(self) -> None:
        # A second vote on the same event finds the agent still holding.
        if self._has_voted and self._vote_due is not None:
            self._vote(self._vote_due)
        if self._has_voted or self.granted:
            return
        for event in self._waiting:
            if not _is_mine_alone(event) and self.task.enabled(event):
                own = self._before(event, own=True)
                if own is None or not self._before(own, own=False):
                    self._announce(own or event)
        if self._vote_due is not None:
            own = self._before(self._vote_due, own=True)
            if own is None or self._before(own, own=False):
                self._vote(self._vote_due)
            else:
                self._announce(own)

    def _announce(self, event: str) -> None:
        """An own event's turn lasts until the relay has answered."""
        if event not in self._announced:
            self._announced.add(event)
            self._send(Note(Kind.READY, event))
