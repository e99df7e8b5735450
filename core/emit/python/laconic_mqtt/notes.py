"""What the agents and the relay say to each other.

Each agent talks only to the relay, in notes that arrive once and in order.
The relay passes events on in its own order, which makes delivery causal.

An event with several gatekeepers takes a handshake. An owner asks. The other
gatekeepers vote, and then hold still. The owner does the event, and the relay
tells the rest. A voter that refused says when it is ready, and then gives way
until the owner has had its turn. `laconic emit --lang promela` writes a model
of all this, handshake.pml.
"""

from enum import Enum
from typing import NamedTuple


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
    CANCEL = "cancel"  # It may come at any time after the ask.
    READY = "ready"  # I refused this event, and now I would not.
    PASS = "pass"  # I have no use for my turn.
    URGE = "urge"  # Let me out of the vote: I have something to report.
    CHECK = "check"  # Send me all that happened before this report.
    PONG = "pong"  # I have sent all that happened before that agent's report.
    # From the relay to an agent.
    START = "start"
    HEAR = "hear"
    VOTE = "vote"
    GO = "go"
    REFUSED = "refused"
    COMMIT = "commit"
    RELEASE = "release"
    RETRY = "retry"
    TURN = "turn"  # As RETRY, and the others wait for an ASK or a PASS.
    RESUME = "resume"  # The turn that followed your READY is over.
    PING = "ping"
    CHECKED = "checked"


class Note(NamedTuple):
    kind: Kind
    event: str = ""  # For PING and PONG, the agent that checks.
    at: int = 0  # The earliest time at which the event can have happened.
