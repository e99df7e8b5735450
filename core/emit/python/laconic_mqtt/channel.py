"""Delivers notes once and in order, whatever the broker does with them.

Notes are numbered, and are sent again until the other end confirms them. So
a message may be lost, repeated or overtaken, and QoS 0 is enough.
"""

import json
import secrets
import time
import zlib
from collections import deque
from dataclasses import dataclass, field
from typing import Container, Iterable, Optional

from .clock import Clock
from .notes import Kind, Note
from .team import AGENTS, FINGERPRINT, ROUTES

# With this many notes unconfirmed, new events wait.
WINDOW = 256
# Few notes are sent again, and ever more rarely, so a slow line can recover.
RESENT_AT_ONCE = 32
# In seconds.
TICK = 0.05
CONFIRM_AFTER = 0.1
RESEND_AFTER = 0.3
RESEND_AT_LATEST = 2.4
HEARTBEAT = 1.0
# How long an uncontrollable event waits for a vote, before it breaks in.
URGE_AFTER = 0.5

# Times serve only to judge reports.
_NEEDS_TIME = any(route.uncontrollable for route in ROUTES.values())
# Names of release 1.1.0 lack it. Both releases can read a greeting or a stop.
_PROTOCOL = "2-"
OTHER_RELEASE = (
    "was emitted by another release of Laconic; emit the whole team again")


def new_name() -> str:
    return _PROTOCOL + secrets.token_hex(7)


def is_of_this_release(name: str) -> bool:
    return name.startswith(_PROTOCOL)


@dataclass
class Envelope:
    """One MQTT message: a checksum, a space, and these fields as JSON."""

    # The relay and the agent each draw a random name when they start. So
    # nothing from an earlier run can be taken for a message of this one.
    relay: str
    agent: str
    taken: int = 0  # How many of the other end's notes have been taken.
    first: int = 0  # The number of the first note here.
    notes: list[Note] = field(default_factory=list)
    waiting: str = ""  # Why the team may have to wait.
    stop: str = ""  # Why the receiver must stop.
    sent: int = 0  # By the sender's clock.
    # An agent that can do nothing by itself says what it would agree to.
    is_stuck: bool = False
    enables: list[str] = field(default_factory=list)

    def encode(self, topic: str) -> bytes:
        fields = {
            key: value for key, value in vars(self).items()
            if value or key in ("relay", "agent")
        }
        if self.notes:
            fields["notes"] = [
                note if note.at and _NEEDS_TIME else note[:2]
                for note in self.notes
            ]
        body = _to_json(fields).encode()
        return _checksum(topic, body) + b" " + body

    @staticmethod
    def decode(topic: str, payload: bytes) -> Optional["Envelope"]:
        """None if it is malformed, or meant for another topic or team."""
        checksum, _, body = payload.partition(b" ")
        if checksum != _checksum(topic, body):
            return None
        try:
            fields = json.loads(body.decode())
            found = Envelope(**fields)
            for key, value in fields.items():
                if not isinstance(value, _TYPES[key]):
                    return None
            found.notes = [_note_of(*note) for note in found.notes]
            is_sound = ROUTES.keys() >= set(found.enables)
        except (ValueError, TypeError, LookupError, RecursionError):
            return None
        return found if is_sound else None


_TYPES = {key: type(value) for key, value in vars(Envelope("", "")).items()}
_to_json = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode
# For the name of each kind of note: that kind, and what it can be about.
_KINDS: dict[str, tuple[Kind, Container[str]]] = {
    kind.value: (kind, subjects)
    for kinds, subjects in (
        (tuple(Kind), ROUTES),
        ((Kind.PING, Kind.PONG), AGENTS),
        ((Kind.JOIN, Kind.START, Kind.URGE, Kind.CHECKED), {""}),
    )
    for kind in kinds
}


def _note_of(name: str, event: str = "", at: object = 0) -> Note:
    kind, subjects = _KINDS[name]
    if event not in subjects or not isinstance(at, int):
        raise ValueError(f"a note {name!r} cannot be about {event!r}")
    return Note(kind, event, at)


def _checksum(topic: str, body: bytes) -> bytes:
    return b"%08x" % zlib.crc32((FINGERPRINT + topic).encode() + body)


class Channel:
    """One end of the line between an agent and the relay."""

    def __init__(self, relay: str, agent: str, clock: Clock) -> None:
        self.relay = relay
        self.agent = agent
        self.unconfirmed: deque[Note] = deque()
        self._clock = clock
        self._resend_after = RESEND_AFTER
        self._confirmed = 0
        self._sent = 0
        self._arrived: dict[int, Note] = {}
        self._taken = 0
        self._taken_and_told = 0
        self._heard_at = self._resent_at = self._sent_at = time.monotonic()

    @property
    def is_full(self) -> bool:
        return len(self.unconfirmed) >= WINDOW

    @property
    def silence(self) -> float:
        """The seconds since the other end was last heard."""
        return time.monotonic() - self._heard_at

    @property
    def waiting_notes(self) -> Iterable[Note]:
        return self._arrived.values()

    def is_current(self, envelope: Envelope) -> bool:
        """Whether no note was on its way when it was sent, or is since."""
        put = self._confirmed + len(self.unconfirmed)
        return (envelope.taken, envelope.first) == (put, self._taken)

    def put(self, note: Note) -> None:
        if not self.unconfirmed:
            self._resent_at = time.monotonic()
        self.unconfirmed.append(note)

    def peek(self) -> Optional[Note]:
        return self._arrived.get(self._taken)

    def pop(self) -> None:
        del self._arrived[self._taken]
        self._taken += 1

    def accept(self, envelope: Envelope) -> None:
        self._heard_at = time.monotonic()
        self._clock.catch_up(envelope.sent)
        while self.unconfirmed and self._confirmed < envelope.taken:
            self.unconfirmed.popleft()
            self._confirmed += 1
            self._resent_at, self._resend_after = self._heard_at, RESEND_AFTER
        for number, note in enumerate(envelope.notes, envelope.first):
            if self._taken <= number < self._taken + 4 * WINDOW:
                self._arrived.setdefault(number, note)

    def due(self) -> Optional[Envelope]:
        """What should be sent now, if anything."""
        now = time.monotonic()
        untold = self._taken - self._taken_and_told
        is_resting = untold < WINDOW // 4 and now - self._sent_at < (
            CONFIRM_AFTER if untold else HEARTBEAT)
        first = self._sent = max(self._sent, self._confirmed)
        end = self._confirmed + min(len(self.unconfirmed), 2 * WINDOW)
        if self.unconfirmed and now - self._resent_at > self._resend_after:
            first, self._resent_at = self._confirmed, now
            end = min(end, first + RESENT_AT_ONCE)
            self._resend_after = min(2 * self._resend_after, RESEND_AT_LATEST)
        if first >= end and is_resting:
            return None
        notes = [
            self.unconfirmed[number - self._confirmed]
            for number in range(first, end)
        ]
        self._sent = max(self._sent, end)
        self._sent_at, self._taken_and_told = now, self._taken
        return Envelope(
            self.relay, self.agent, self._taken, first, notes,
            sent=self._clock.now() if _NEEDS_TIME else 0)
