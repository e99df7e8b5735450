"""The relay as a process. A team needs exactly one."""

import asyncio
import secrets
import time
from typing import NoReturn, Optional

from .broker import Broker, Connection, log
from .channel import HEARTBEAT, TICK, Channel, Envelope
from .handshake import Kind, Note, RelaySide, Stopped
from .team import AGENTS, ROUTES

_AGENT_OF_TOPIC = {f"from/{short}": name for name, short in AGENTS.items()}


async def run_relay(broker: Broker = Broker()) -> NoReturn:
    """Serves one run of the team. It ends only by raising `Stopped`."""
    await _Relay(broker).serve()


class _Relay:
    def __init__(self, broker: Broker) -> None:
        self._id = secrets.token_hex(8)
        self._patience = broker.patience
        self._started_at = time.monotonic()
        self._channels: dict[str, Channel] = {}
        self._replaced: set[str] = set()
        self._side = RelaySide(lambda to, note: self._channels[to].put(note))
        self._waiting = ""
        self._stop = ""
        self._connection = Connection(
            "The relay", broker, "from/+", self._receive, self._fail)

    async def serve(self) -> NoReturn:
        try:
            while not self._stop:
                self._look_for_silence()
                self._send_what_is_due()
                await asyncio.sleep(TICK)
            # Any one message may be lost, so the reason goes out many times.
            for _ in range(10 if self._channels else 0):
                self._send_stop(self._stop)
                await asyncio.sleep(HEARTBEAT / 10)
            raise Stopped(self._stop)
        finally:
            self._send_stop(self._stop or "the relay was shut down")
            await self._connection.close()

    def _fail(self, reason: str) -> None:
        self._stop = self._stop or reason

    def _send(self, name: str, envelope: Envelope) -> None:
        self._connection.send(f"to/{AGENTS[name]}", envelope)

    def _send_stop(self, reason: str) -> None:
        for name, channel in self._channels.items():
            self._send(name, Envelope(self._id, channel.agent, stop=reason))

    def _receive(self, topic: str, envelope: Envelope) -> None:
        name = _AGENT_OF_TOPIC.get(topic)
        if name is None or self._stop:
            return
        channel = self._channel_for(name, envelope)
        if channel is not None:
            channel.accept(envelope)
            self._fail(envelope.stop)
            while any([self._take_next(sender) for sender in self._channels]):
                pass
            self._send_what_is_due()

    def _channel_for(self, name: str, envelope: Envelope) -> Optional[Channel]:
        """Answers by itself a sender that is not part of this run."""
        answer = Envelope(self._id, envelope.agent)
        channel = self._channels.get(name)
        if envelope.relay != self._id:
            pass  # The answer gives our name, which a newcomer repeats.
        elif channel is not None and channel.agent == envelope.agent:
            return channel
        elif self._side.absent and envelope.agent not in self._replaced:
            if channel is not None:
                self._replaced.add(channel.agent)
            self._channels[name] = Channel(self._id, envelope.agent)
            return self._channels[name]
        else:
            answer.stop = (
                f"another {name} is or was part of this run. An agent that "
                "restarts has lost its state, so restart the whole team")
        self._send(name, answer)
        return None

    def _take_next(self, sender: str) -> bool:
        note = self._channels[sender].peek()
        if note is None or self._stop or self._would_flood(note):
            return False
        if not self._side.take(sender, note):
            return False
        self._channels[sender].pop()
        if note.kind is Kind.JOIN and not self._side.absent:
            log.info("Every agent has joined, and the team starts")
        return True

    def _would_flood(self, note: Note) -> bool:
        return note.kind in (Kind.DID, Kind.ASK) and any(
            self._channels[listener].is_full
            for listener in ROUTES[note.event].listeners
        )

    def _send_what_is_due(self) -> None:
        for name, channel in self._channels.items():
            envelope = channel.due()
            if envelope is not None:
                envelope.waiting = self._waiting
                self._send(name, envelope)

    def _look_for_silence(self) -> None:
        if time.monotonic() - self._started_at < self._patience:
            return
        reasons = [
            f"{name} has not joined" if name not in self._channels
            else f"{name} has gone silent"
            for name in AGENTS
            if name not in self._channels
            or self._channels[name].silence > HEARTBEAT + self._patience
        ]
        waiting = ", ".join(reasons)
        if waiting and waiting != self._waiting:
            log.warning("The relay waits: %s", waiting)
        self._waiting = waiting
