"""The protocol between the agents and the relay, with no network in it.

Each agent talks only to the relay, in notes that arrive once and in order.
The relay passes events on in its own order, which makes delivery causal.

An event with several gatekeepers takes a handshake. An owner asks. The other
gatekeepers vote, and then hold still. The owner does the event, and the relay
tells the rest. A voter that refused says when it is ready, so nobody polls.
`laconic emit --lang promela` writes a model of all this, handshake.pml.
"""

from dataclasses import dataclass, field
from enum import Enum
from typing import Callable, NamedTuple, Optional, Protocol

from .team import AGENTS, ROUTES


class Stopped(Exception):
    """The team cannot go on. The text says why."""


class Kind(str, Enum):
    # From an agent to the relay.
    JOIN = "join"
    DID = "did"  # An event with one gatekeeper has happened.
    ASK = "ask"
    YES = "yes"
    NO = "no"
    DONE = "done"
    CANCEL = "cancel"
    READY = "ready"  # I refused this event, and now I would not.
    # From the relay to an agent.
    START = "start"
    HEAR = "hear"
    VOTE = "vote"
    GO = "go"
    REFUSED = "refused"
    COMMIT = "commit"
    RELEASE = "release"
    RETRY = "retry"


class Note(NamedTuple):
    kind: Kind
    event: str = ""


class LocalTask(Protocol):
    name: str

    def enabled(self, event: str) -> bool: ...
    def fire(self, event: str) -> None: ...
    def receive(self, event: str) -> None: ...


class AgentSide:
    """While an event is `granted`, its caller must give it no notes."""

    def __init__(self, task: LocalTask, send: Callable[[Note], None]) -> None:
        self.task = task
        self.started = False
        self.asked: Optional[str] = None
        self.granted: Optional[str] = None
        self._send = send
        self._holding = False
        self._refused_by_others: set[str] = set()
        self._refused_by_me: set[str] = set()
        send(Note(Kind.JOIN))

    def request(self, event: str) -> bool:
        """Grants an own event, or asks for it. False if it is too early."""
        busy = self._holding or self.asked or self.granted
        if busy or not self.started or event in self._refused_by_others:
            return False
        if not self.task.enabled(event):
            return False
        if len(ROUTES[event].gatekeepers) == 1:
            self.granted = event
        else:
            self.asked = event
            self._send(Note(Kind.ASK, event))
        return True

    def finish(self, happened: bool) -> None:
        """Ends the grant."""
        assert self.granted is not None
        event, self.granted = self.granted, None
        route = ROUTES[event]
        if happened:
            self.task.fire(event)
        if len(route.gatekeepers) > 1:
            self._send(Note(Kind.DONE if happened else Kind.CANCEL, event))
        elif happened and route.listeners:
            self._send(Note(Kind.DID, event))
        self._say_what_is_ready()

    def take(self, note: Note) -> None:
        kind, event = note
        if kind is Kind.START:
            self.started = True
        elif kind in (Kind.HEAR, Kind.COMMIT):
            if not self.task.enabled(event):
                raise Stopped(
                    f"{self.task.name} was told of {event!r}, "
                    "which its local task cannot take")
            self.task.receive(event)
        elif kind is Kind.VOTE:
            self._holding = True
            agreed = self.task.enabled(event)
            if not agreed:
                self._refused_by_me.add(event)
            self._send(Note(Kind.YES if agreed else Kind.NO, event))
        elif kind is Kind.GO:
            self.asked, self.granted = None, event
            if not self.task.enabled(event):
                self.finish(happened=False)
        elif kind is Kind.REFUSED:
            self.asked = None
            self._refused_by_others.add(event)
        elif kind is Kind.RETRY:
            self._refused_by_others.discard(event)
        if kind in (Kind.COMMIT, Kind.RELEASE):
            self._holding = False
        self._say_what_is_ready()

    def _say_what_is_ready(self) -> None:
        if not self._holding:
            for event in sorted(self._refused_by_me):
                if self.task.enabled(event):
                    self._refused_by_me.remove(event)
                    self._send(Note(Kind.READY, event))


@dataclass
class Handshake:
    proposer: str
    event: str
    running: bool = False
    # The voters that have yet to answer. With none, the proposer is acting.
    awaited: set[str] = field(default_factory=set)
    refused: bool = False
    # A gatekeeper was sent an event during the vote, so it must be repeated.
    outdated: bool = False

    @property
    def gatekeepers(self) -> set[str]:
        return set(ROUTES[self.event].gatekeepers)

    @property
    def voters(self) -> list[str]:
        return sorted(self.gatekeepers - {self.proposer})


class RelaySide:
    """It knows who takes part in which event, and nothing of the task."""

    def __init__(self, send: Callable[[str, Note], None]) -> None:
        self.absent = set(AGENTS)
        self._send = send
        self._handshakes: list[Handshake] = []  # In the order of asking.
        self._held_back: dict[str, str] = {}  # Events, by their sender.

    def take(self, sender: str, note: Note) -> bool:
        """False means not yet: offer it again, before the sender's next."""
        kind, event = note
        if kind is Kind.JOIN:
            self._join(sender)
        elif kind is Kind.DID:
            if not self._pass_on(sender, event):
                self._held_back[sender] = event
                return False
            self._held_back.pop(sender, None)
        elif kind is Kind.ASK:
            self._handshakes.append(Handshake(sender, event))
        elif kind in (Kind.YES, Kind.NO):
            self._count(sender, kind is Kind.YES)
        elif kind in (Kind.DONE, Kind.CANCEL):
            own = next(h for h in self._handshakes if h.proposer == sender)
            self._end(own, kind is Kind.DONE)
        elif kind is Kind.READY:
            for owner in ROUTES[event].owners:
                if owner != sender:
                    self._send(owner, Note(Kind.RETRY, event))
        self._start_handshakes()
        return True

    def _join(self, sender: str) -> None:
        self.absent.discard(sender)
        if not self.absent:
            for agent in AGENTS:
                self._send(agent, Note(Kind.START))

    def _pass_on(self, sender: str, event: str) -> bool:
        listeners = ROUTES[event].listeners
        disturbed = [
            handshake for handshake in self._handshakes
            if handshake.running and handshake.gatekeepers & set(listeners)
        ]
        # An event waits for the handshakes of its listeners to end, unless
        # a vote is queued behind it. Even then it waits for one who acts.
        owes_vote = any(sender in h.awaited for h in self._handshakes)
        if not all(owes_vote and h.awaited for h in disturbed):
            return False
        for handshake in disturbed:
            handshake.outdated = True
        for listener in listeners:
            self._send(listener, Note(Kind.HEAR, event))
        return True

    def _start_handshakes(self) -> None:
        """Starts each that overlaps no earlier one and no held-back event."""
        gatekeepers: set[str] = set()
        listeners: set[str] = set()
        for event in self._held_back.values():
            listeners.update(ROUTES[event].listeners)
        for handshake in self._handshakes:
            hearing = set(ROUTES[handshake.event].listeners)
            overlaps = (
                handshake.gatekeepers & (gatekeepers | listeners)
                or hearing & gatekeepers
            )
            if not handshake.running and not overlaps:
                handshake.running = True
                self._call_vote(handshake)
            gatekeepers |= handshake.gatekeepers
            listeners |= hearing

    def _call_vote(self, handshake: Handshake) -> None:
        handshake.awaited = set(handshake.voters)
        handshake.outdated = False
        for voter in handshake.voters:
            self._send(voter, Note(Kind.VOTE, handshake.event))

    def _count(self, voter: str, agreed: bool) -> None:
        handshake = next(h for h in self._handshakes if voter in h.awaited)
        handshake.awaited.remove(voter)
        handshake.refused |= not agreed
        if handshake.awaited:
            return
        if handshake.refused:
            self._send(handshake.proposer, Note(Kind.REFUSED, handshake.event))
            self._end(handshake, happened=False)
        elif handshake.outdated:
            self._call_vote(handshake)
        else:
            self._send(handshake.proposer, Note(Kind.GO, handshake.event))

    def _end(self, handshake: Handshake, happened: bool) -> None:
        self._handshakes.remove(handshake)
        outcome = Kind.COMMIT if happened else Kind.RELEASE
        for voter in handshake.voters:
            self._send(voter, Note(outcome, handshake.event))
        if happened:
            for listener in ROUTES[handshake.event].listeners:
                self._send(listener, Note(Kind.HEAR, handshake.event))
