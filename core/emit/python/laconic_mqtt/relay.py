"""The relay as a process. A team needs exactly one."""

import asyncio
import time
from typing import NoReturn, Optional

from .arbiter import RelaySide
from .broker import Broker, Connection, log
from .channel import (
    HEARTBEAT, OTHER_RELEASE, TICK, URGE_AFTER, WINDOW, Channel, Envelope,
    is_of_this_release, new_name,
)
from .clock import Clock
from .notes import Kind, Note, Stopped
from .team import AGENTS, ROUTES

_AGENT_OF_TOPIC = {f"from/{short}": name for name, short in AGENTS.items()}


async def run_relay(broker: Broker = Broker()) -> NoReturn:
    """Serves one run of the team. It ends only by raising `Stopped`."""
    await _Relay(broker).serve()


class _Relay:
    def __init__(self, broker: Broker) -> None:
        self._id = new_name()
        self._clock = Clock()
        self._patience = broker.patience
        self._started_at = time.monotonic()
        self._channels: dict[str, Channel] = {}
        self._replaced: set[str] = set()
        self._doubled: set[str] = set()
        self._latest: dict[str, Envelope] = {}
        self._held_since: dict[str, float] = {}
        self._side = RelaySide(lambda to, note: self._channels[to].put(note))
        self._waiting = ""
        self._stop = ""
        self._connection = Connection(
            "The relay", broker, "from/+", self._receive, self._fail)

    async def serve(self) -> NoReturn:
        try:
            while not self._stop:
                self._go_round_the_silent()
                self._say_why_the_team_waits()
                self._advance()
                await asyncio.sleep(TICK)
            # Any one message may be lost, so the reason goes out many times.
            for _ in range(15 if self._channels else 0):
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
        if name is None:
            return
        if self._stop:
            self._send(name, Envelope(
                self._id, envelope.agent, stop=self._stop))
            return
        channel = self._channel_for(name, envelope)
        if channel is not None:
            channel.accept(envelope)
            self._latest[name] = envelope
            self._fail(envelope.stop)
            self._advance()

    def _advance(self) -> None:
        while any([self._take_next(sender) for sender in self._channels]):
            pass
        for name, channel in self._channels.items():
            envelope = channel.due()
            if envelope is not None and not self._stop:
                envelope.waiting = self._waiting
                self._send(name, envelope)

    def _channel_for(self, name: str, envelope: Envelope) -> Optional[Channel]:
        """Answers by itself a sender that is not part of this run."""
        answer = Envelope(self._id, envelope.agent)
        channel = self._channels.get(name)
        if not is_of_this_release(envelope.agent):
            answer.stop = f"{name} {OTHER_RELEASE}"
            if self._side.absent:
                self._channels[name] = self._new_channel(envelope)
                self._fail(answer.stop)
        elif envelope.relay != self._id:
            pass  # The answer gives our name, which a newcomer repeats.
        elif channel is not None and channel.agent == envelope.agent:
            return channel
        elif self._side.absent and envelope.agent not in self._replaced:
            if channel is not None:
                self._replaced.add(channel.agent)
            self._channels[name] = self._new_channel(envelope)
            return self._channels[name]
        else:
            answer.stop = (
                f"another {name} is or was part of this run. An agent that "
                "restarts has lost its state, so restart the whole team. "
                "A second team needs its own --topic")
            self._doubled.add(name)
            if len(self._doubled) == len(AGENTS):
                self._fail(answer.stop)
        self._send(name, answer)
        return None

    def _new_channel(self, greeting: Envelope) -> Channel:
        return Channel(self._id, greeting.agent, self._clock)

    def _take_next(self, sender: str) -> bool:
        note = self._channels[sender].peek()
        if note is None or self._stop:
            return False
        is_urgent = sender in self._held_since and self._is_urgent(sender)
        must_wait = not is_urgent and self._would_flood(note)
        if must_wait or not self._side.take(sender, note, is_urgent):
            self._held_since.setdefault(sender, time.monotonic())
            return False
        self._channels[sender].pop()
        if not is_urgent or self._channels[sender].peek() is None:
            self._held_since.pop(sender, None)
        if note.kind is Kind.JOIN and not self._side.absent:
            log.info("Every agent has joined, and the team starts")
        return True

    def _is_urgent(self, sender: str) -> bool:
        """Whether an uncontrollable event has waited long in its line."""
        held = time.monotonic() - self._held_since[sender]
        return held > URGE_AFTER and any(
            kind is Kind.URGE
            or kind in (Kind.DID, Kind.ASK) and ROUTES[event].uncontrollable
            for kind, event, _ in self._channels[sender].waiting_notes)

    def _would_flood(self, note: Note) -> bool:
        return note.kind in (Kind.DID, Kind.ASK) and any(
            self._channels[listener].is_full
            for listener in ROUTES[note.event].listeners
        )

    def _is_silent(self, name: str) -> bool:
        return self._channels[name].silence > HEARTBEAT + self._patience

    def _go_round_the_silent(self) -> None:
        for name, channel in self._channels.items():
            if channel.silence > 2 * HEARTBEAT:
                self._side.skip_turn(name)
            if len(channel.unconfirmed) > 256 * WINDOW:
                self._fail(f"{name} has missed too many reports")
        for handshake in self._side.handshakes:
            if handshake.is_urged and self._is_silent(handshake.proposer):
                self._fail(
                    "an uncontrollable event cannot be passed on, since "
                    f"{handshake.proposer} has gone silent with permission "
                    f"for {handshake.event!r}")

    def _is_over(self) -> bool:
        latest = self._latest
        return not self._side.absent and all(
            latest[name].is_stuck and channel.is_current(latest[name])
            for name, channel in self._channels.items()
        ) and not any(
            all(event in latest[name].enables for name in route.gatekeepers)
            for event, route in ROUTES.items())

    def _say_why_the_team_waits(self) -> None:
        reasons = []
        is_late = time.monotonic() - self._started_at > self._patience
        for name in AGENTS:
            if name not in self._latest:
                reasons += [f"{name} has not joined"] if is_late else []
            elif self._is_silent(name):
                reasons.append(f"{name} has gone silent")
            elif self._latest[name].waiting:
                reasons.append(self._latest[name].waiting)
        waiting = ", ".join(reasons)
        if waiting and not self._channels:
            waiting += self._connection.doubt()
        if self._is_over():
            waiting = "nothing more can happen: the task is over or deadlocked"
        if waiting and waiting != self._waiting:
            log.warning("The relay waits: %s", waiting)
        self._waiting = waiting
