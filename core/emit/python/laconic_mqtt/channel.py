"""Delivers notes once and in order, whatever the broker does with them.

Notes are numbered, and are sent again until the other end confirms them. So
a message may be lost, repeated or overtaken, and QoS 0 is enough.
"""

import json
import time
import zlib
from collections import deque
from dataclasses import dataclass, field
from typing import Optional

from .handshake import Kind, Note
from .team import FINGERPRINT, ROUTES

# With this many notes unconfirmed, new events wait.
WINDOW = 256
# In seconds.
TICK = 0.05
CONFIRM_AFTER = 0.1
RESEND_AFTER = 0.3
HEARTBEAT = 1.0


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

    def encode(self, topic: str) -> bytes:
        fields = {
            key: value for key, value in vars(self).items()
            if value or key in ("relay", "agent")
        }
        body = json.dumps(fields, separators=(",", ":")).encode()
        return _checksum(topic, body) + b" " + body

    @staticmethod
    def decode(topic: str, payload: bytes) -> Optional["Envelope"]:
        """None if it is malformed, or meant for another topic or team."""
        checksum, _, body = payload.partition(b" ")
        if checksum != _checksum(topic, body):
            return None
        try:
            found = Envelope(**json.loads(body))
            found.notes = [Note(Kind(kind), at) for kind, at in found.notes]
            blank = vars(Envelope("", ""))
            is_sound = all(
                isinstance(value, type(blank[key]))
                for key, value in vars(found).items()
            ) and all(
                event in ROUTES or kind in (Kind.JOIN, Kind.START)
                for kind, event in found.notes
            )
        except (ValueError, TypeError, RecursionError):
            return None
        return found if is_sound else None


def _checksum(topic: str, body: bytes) -> bytes:
    return b"%08x" % zlib.crc32((FINGERPRINT + topic).encode() + body)


class Channel:
    """One end of the line between an agent and the relay."""

    def __init__(self, relay: str, agent: str) -> None:
        self.relay = relay
        self.agent = agent
        self.unconfirmed: deque[Note] = deque()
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
        while self.unconfirmed and self._confirmed < envelope.taken:
            self.unconfirmed.popleft()
            self._confirmed += 1
            self._resent_at = self._heard_at
        for number, note in enumerate(envelope.notes, envelope.first):
            if self._taken <= number < self._taken + 4 * WINDOW:
                self._arrived.setdefault(number, note)

    def due(self) -> Optional[Envelope]:
        """What should be sent now, if anything."""
        now = time.monotonic()
        if self._sent < self._confirmed or (
            self.unconfirmed and now - self._resent_at > RESEND_AFTER
        ):
            self._sent, self._resent_at = self._confirmed, now
        end = min(len(self.unconfirmed), 2 * WINDOW)
        notes = [
            self.unconfirmed[index]
            for index in range(self._sent - self._confirmed, end)
        ]
        untold = self._taken - self._taken_and_told
        rest = CONFIRM_AFTER if untold else HEARTBEAT
        if not notes and untold < WINDOW // 4 and now - self._sent_at < rest:
            return None
        envelope = Envelope(
            self.relay, self.agent, self._taken, self._sent, notes)
        self._sent += len(notes)
        self._sent_at, self._taken_and_told = now, self._taken
        return envelope
