"""The relay's side of the protocol, with no network in it."""

from dataclasses import dataclass, field
from typing import Callable, Iterable, Optional

from .notes import Kind, Note
from .team import AGENTS, ROUTES

# A program that polls gets a round trip in which to notice its turn.
OFFERS = 2


@dataclass(eq=False)
class Handshake:
    proposer: str
    event: str
    running: bool = False
    # The voters that have yet to answer. With none, the proposer is acting.
    awaited: set[str] = field(default_factory=set)
    refused: bool = False
    # A gatekeeper was sent an event during the vote, so it must be repeated.
    outdated: bool = False
    # It keeps a place for a proposer that was refused. Until that asks, this
    # many offers are left.
    is_turn: bool = False
    offers: int = 0
    giving_way: set[str] = field(default_factory=set)
    overtaken_by: set[str] = field(default_factory=set)
    is_urged: bool = False  # An uncontrollable event waits for its outcome.

    def __post_init__(self) -> None:
        self.gatekeepers = set(ROUTES[self.event].gatekeepers)
        self.listeners = set(ROUTES[self.event].listeners)
        self.voters = sorted(self.gatekeepers - {self.proposer})

    @property
    def is_acting(self) -> bool:
        return self.running and not self.awaited

    def overlaps(self, other: "Handshake") -> bool:
        return bool(
            self.gatekeepers & (other.gatekeepers | other.listeners)
            or self.listeners & other.gatekeepers)


class RelaySide:
    """It knows who takes part in which event, and nothing of the task."""

    def __init__(self, send: Callable[[str, Note], None]) -> None:
        self.absent = set(AGENTS)
        self.handshakes: list[Handshake] = []  # In the order of their turns.
        self._send = send
        self._held_back: dict[str, str] = {}  # Events, by their sender.
        self._owing: set[str] = set()  # Their next vote no longer counts.
        self._unanswered: dict[str, set[str]] = {}  # Pings, by who checks.

    def take(self, sender: str, note: Note, is_urgent: bool = False) -> bool:
        """False means not yet: offer it again, before the sender's next.

        An urgent event does not wait for votes.
        """
        kind, event, _ = note
        own = self._handshake_of(sender)
        if kind is Kind.JOIN:
            self.absent.discard(sender)
            self._post(() if self.absent else AGENTS, Note(Kind.START))
        elif kind is Kind.DID:
            if not self._pass_on(sender, note, is_urgent):
                self._held_back[sender] = event
                return False
            self._held_back.pop(sender, None)
        elif kind is Kind.ASK:
            self._ask(sender, event, own)
        elif kind in (Kind.YES, Kind.NO):
            self._count(sender, kind is Kind.YES)
        elif kind in (Kind.DONE, Kind.CANCEL) and own and not own.offers:
            if not own.is_acting:
                self._send(sender, Note(Kind.REFUSED, event))
            self._end(own, note if kind is Kind.DONE else None)
        elif kind is Kind.READY:
            self._give_turn(sender, event)
        elif kind is Kind.PASS and own and own.offers > 1:
            own.offers -= 1
            self._send(sender, Note(Kind.TURN, own.event))
        elif kind is Kind.PASS:
            self.skip_turn(sender)
        elif kind is Kind.URGE:
            for handshake in self.handshakes:
                if sender in handshake.voters:
                    handshake.is_urged |= handshake.is_acting
                    self._interrupt(handshake)
        elif kind in (Kind.CHECK, Kind.PONG):
            self._check(sender, note)
        self._start_handshakes()
        return True

    def skip_turn(self, agent: str) -> None:
        own = self._handshake_of(agent)
        if own and own.offers:
            self._end(own)
            self._start_handshakes()

    def _handshake_of(self, agent: str) -> Optional[Handshake]:
        for handshake in self.handshakes:
            if handshake.proposer == agent:
                return handshake
        return None

    def _post(self, agents: Iterable[str], note: Note) -> None:
        for agent in agents:
            self._send(agent, note)

    def _pass_on(self, sender: str, note: Note, is_urgent: bool) -> bool:
        listeners = ROUTES[note.event].listeners
        disturbed = [
            handshake for handshake in self.handshakes
            if handshake.running and handshake.gatekeepers & set(listeners)
        ]
        # An event waits for the handshakes of its listeners to end, unless
        # a vote is queued behind it. Even then it waits for one who acts.
        is_due = is_urgent or any(sender in h.awaited for h in self.handshakes)
        if not all(is_due and h.awaited for h in disturbed):
            for handshake in disturbed:
                handshake.is_urged |= is_urgent and handshake.is_acting
            return False
        for handshake in disturbed:
            handshake.outdated = True
        self._post(listeners, note._replace(kind=Kind.HEAR))
        return True

    def _ask(self, sender: str, event: str, own: Optional[Handshake]) -> None:
        if own and own.event == event:
            own.offers = 0
            return
        if own:
            self._end(own)
        self.handshakes.append(Handshake(sender, event))

    def _give_turn(self, voter: str, event: str) -> None:
        for owner in ROUTES[event].owners:
            if owner != voter and self._handshake_of(owner):
                self._send(owner, Note(Kind.RETRY, event))
            elif owner != voter:
                self._put_first(
                    Handshake(owner, event, is_turn=True, offers=OFFERS))
                self._send(owner, Note(Kind.TURN, event))
        self._keep_waiting({voter}, event)

    def _put_first(self, turn: Handshake) -> None:
        """Behind other turns, and behind what it has kept waiting before."""
        at = max((
            index + 1 for index, other in enumerate(self.handshakes)
            if other.is_turn or turn.proposer in other.overtaken_by
        ), default=0)
        is_first = not any(map(turn.overlaps, self.handshakes[:at]))
        for other in self.handshakes[at:]:
            if is_first:
                other.overtaken_by.add(turn.proposer)
            if turn.overlaps(other):
                self._interrupt(other)
        self.handshakes.insert(at, turn)

    def _keep_waiting(self, voters: set[str], event: str) -> None:
        """They give way for as long as anybody has a use for the event."""
        for handshake in self.handshakes:
            if handshake.event == event:
                handshake.giving_way |= voters
                return
        self._post(sorted(voters), Note(Kind.RESUME, event))

    def _start_handshakes(self) -> None:
        """Starts each that overlaps no earlier or running one."""
        for at, handshake in enumerate(self.handshakes):
            if handshake.running or handshake.offers:
                continue
            busy = self._owing.union(*(
                ROUTES[event].listeners for event in self._held_back.values()))
            if not handshake.gatekeepers & busy and not any(
                (index < at or other.running) and handshake.overlaps(other)
                for index, other in enumerate(self.handshakes)
            ):
                handshake.running = True
                self._call_vote(handshake)

    def _call_vote(self, handshake: Handshake) -> None:
        handshake.awaited = set(handshake.voters)
        handshake.outdated = handshake.refused = False
        self._post(handshake.voters, Note(Kind.VOTE, handshake.event))

    def _count(self, voter: str, agreed: bool) -> None:
        if voter in self._owing:
            self._owing.remove(voter)
            return
        handshake = next(h for h in self.handshakes if voter in h.awaited)
        handshake.awaited.remove(voter)
        handshake.refused |= not agreed
        if handshake.awaited:
            return
        if handshake.refused:
            self._send(handshake.proposer, Note(Kind.REFUSED, handshake.event))
            self._end(handshake)
        elif handshake.outdated:
            self._call_vote(handshake)
        else:
            self._send(handshake.proposer, Note(Kind.GO, handshake.event))

    def _release(self, handshake: Handshake) -> None:
        self._owing |= handshake.awaited
        handshake.running, handshake.awaited = False, set()
        self._post(handshake.voters, Note(Kind.RELEASE, handshake.event))

    def _interrupt(self, handshake: Handshake) -> None:
        """A vote that is under way starts again later."""
        if handshake.awaited:
            self._release(handshake)

    def _end(self, handshake: Handshake, done: Optional[Note] = None) -> None:
        self.handshakes.remove(handshake)
        self._keep_waiting(handshake.giving_way, handshake.event)
        if done:
            self._post(handshake.voters, done._replace(kind=Kind.COMMIT))
            self._post(ROUTES[done.event].listeners,
                       done._replace(kind=Kind.HEAR))
        elif handshake.running:
            self._release(handshake)

    def _check(self, sender: str, note: Note) -> None:
        """Pings each agent whose events can bear on a report."""
        checker = sender if note.kind is Kind.CHECK else note.event
        if note.kind is Kind.CHECK:
            owners = set(ROUTES[note.event].owners)
            self._unanswered[checker] = {
                owner for route in ROUTES.values() for owner in route.owners
                if owners.intersection(route.gatekeepers + route.listeners)
            } - {checker}
            self._post(sorted(self._unanswered[checker]),
                       Note(Kind.PING, checker, note.at))
        self._unanswered[checker].discard(sender)
        if not self._unanswered[checker]:
            self._send(checker, Note(Kind.CHECKED))
