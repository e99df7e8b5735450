"""One agent as a member of the running team."""

import asyncio
import inspect
import runpy
import secrets
import time
from collections import deque
from pathlib import Path
from typing import Callable, Mapping, NamedTuple, NoReturn, Optional

from .broker import Broker, Connection, log
from .channel import HEARTBEAT, TICK, Channel, Envelope
from .handshake import AgentSide, Kind, LocalTask, Stopped
from .team import AGENTS, ROUTES


class _Wish(NamedTuple):
    events: tuple[str, ...]
    answer: "asyncio.Future[str]"


def load_agent(name: str) -> LocalTask:
    if name not in AGENTS:
        raise ValueError(f"there is no agent {name!r}, only {list(AGENTS)}")
    path = Path(__file__).parent.parent / f"{AGENTS[name]}.py"
    task: LocalTask = runpy.run_path(str(path))["Agent"]()
    return task


class Member:
    """Use it in `async with`, and only from that event loop."""

    def __init__(self, name: str, broker: Broker = Broker()) -> None:
        self.name = name
        self.owns = [e for e, route in ROUTES.items() if name in route.owners]
        #: Called with each event that another agent did and this one knows.
        self.on_event: Callable[[str], object] = lambda event: None
        self._broker = broker
        self._channel = Channel(relay="", agent=secrets.token_hex(8))
        self._side = AgentSide(load_agent(name), self._channel.put)
        self._wishes: list[_Wish] = []
        self._is_acting = False
        # Uncontrollable events that are yet to be taken, each with its time.
        self._reports: deque[tuple[str, float]] = deque()
        self._team_waits = ""
        self._waiting = ""
        self._stop = ""

    async def may(self, *events: str) -> str:
        """Waits until one of these own events may happen, and returns it.

        Earlier ones are preferred. The event's gatekeepers then hold still
        until you call `happened` or `declined`.
        """
        if not events:
            raise ValueError("name at least one event")
        for event in events:
            self._require_own(event)
        return await self._wait_for(events)

    def happened(self, event: str) -> None:
        """Reports the event that `may` returned, or an uncontrollable one."""
        self._require_own(event)
        if self._stop:
            raise Stopped(self._stop)
        if self._is_acting and event == self._side.granted:
            self._finish(happened=True)
        elif ROUTES[event].uncontrollable:
            self._reports.append((event, time.monotonic()))
            self._advance_soon()
        else:
            self._fail(f"{self.name} did {event!r} without awaiting may()")
            raise Stopped(self._stop)

    def declined(self) -> None:
        """Says that the event which `may` returned did not happen."""
        if not self._is_acting:
            raise ValueError("there is no event to decline")
        self._finish(happened=False)

    async def serve(
        self, actions: Mapping[str, Callable[[], object]]
    ) -> NoReturn:
        """Calls an event's function, plain or async, whenever it may happen.

        The event has happened when the function returns, unless with False.
        """
        order = list(actions)
        while True:
            event = await self.may(*order)
            order.remove(event)
            order.append(event)
            result = actions[event]()
            if inspect.isawaitable(result):
                result = await result
            if result is False:
                self.declined()
                await asyncio.sleep(TICK)
            else:
                self.happened(event)

    async def stay(self) -> NoReturn:
        """Goes on listening and voting. It ends only by raising `Stopped`."""
        while True:
            await self._wait_for(())

    async def __aenter__(self) -> "Member":
        self._connection = Connection(
            self.name, self._broker, f"to/{AGENTS[self.name]}",
            self._receive, self._fail)
        self._ticker = asyncio.create_task(self._tick())
        return self

    async def __aexit__(self, _: object, error: object, _at: object) -> None:
        if self._is_acting:
            self._fail(
                f"{self.name} ended without saying whether "
                f"{self._side.granted!r} happened")
        elif isinstance(error, Exception):
            self._fail(f"{self.name} failed with {error!r}")
        try:
            deadline = time.monotonic() + self._broker.patience
            while (
                error is None and not self._stop
                and (self._channel.unconfirmed or self._reports)
                and time.monotonic() < deadline
            ):
                await asyncio.sleep(TICK)
        finally:
            self._ticker.cancel()
            self._fail(f"{self.name} has left")
            await self._connection.close()

    def _require_own(self, event: str) -> None:
        if event not in self.owns:
            raise ValueError(f"{self.name} owns {self.owns}, not {event!r}")

    async def _wait_for(self, events: tuple[str, ...]) -> str:
        if self._stop:
            raise Stopped(self._stop)
        wish = _Wish(events, asyncio.get_running_loop().create_future())
        self._wishes.append(wish)
        self._advance_soon()
        try:
            event = await wish.answer
        except asyncio.CancelledError:
            if not wish.answer.cancelled() and not wish.answer.exception():
                self.declined()  # The grant came just as we were cancelled.
            raise
        finally:
            self._wishes.remove(wish)
        if self._stop:
            raise Stopped(self._stop)
        return event

    def _finish(self, happened: bool) -> None:
        self._is_acting = False
        self._side.finish(happened)
        self._send_what_is_due()
        self._advance_soon()

    def _fail(self, reason: str) -> None:
        """Stops this agent, and asks the relay to stop the others."""
        if self._stop:
            return
        self._stop = reason
        if self._side.started:
            self._send(Envelope(
                self._channel.relay, self._channel.agent, stop=reason))
        for wish in self._wishes:
            if not wish.answer.done():
                wish.answer.set_exception(Stopped(reason))

    def _send(self, envelope: Envelope) -> None:
        self._connection.send(f"from/{AGENTS[self.name]}", envelope)

    def _send_what_is_due(self) -> None:
        envelope = self._channel.due() if self._channel.relay else None
        if envelope is not None and not self._stop:
            self._send(envelope)

    def _receive(self, _topic: str, envelope: Envelope) -> None:
        channel = self._channel
        if envelope.agent != channel.agent:
            return  # It is for an earlier run, or for a second copy of us.
        channel.relay = channel.relay or envelope.relay
        if envelope.relay != channel.relay:
            if channel.silence > HEARTBEAT + self._broker.patience:
                self._fail("the relay was restarted; restart the whole team")
        elif envelope.stop:
            self._fail(envelope.stop)
        else:
            channel.accept(envelope)
            self._team_waits = envelope.waiting
            self._advance()

    def _advance_soon(self) -> None:
        asyncio.get_running_loop().call_soon(self._advance)

    def _advance(self) -> None:
        try:
            while not self._stop and not self._is_acting and self._step():
                pass
        except Stopped as reason:
            self._fail(str(reason))
        self._send_what_is_due()

    def _step(self) -> bool:
        """Does the most urgent thing. False if there is nothing to do."""
        side = self._side
        if side.granted is not None:
            self._hand_out(side.granted)
            return True
        if self._reports and side.request(self._reports[0][0]):
            return True
        note = self._channel.peek()
        if note is not None:
            self._channel.pop()
            side.take(note)
            if note.kind in (Kind.HEAR, Kind.COMMIT):
                self._tell(note.event)
            return True
        return not self._reports and not self._channel.is_full and any(
            side.request(event)
            for wish in self._wishes if not wish.answer.done()
            for event in wish.events
        )

    def _hand_out(self, event: str) -> None:
        if self._reports:
            # What has already happened goes before what we wish to do.
            is_reported = self._reports[0][0] == event
            if is_reported:
                self._reports.popleft()
            self._side.finish(happened=is_reported)
            return
        for wish in self._wishes:
            if event in wish.events and not wish.answer.done():
                self._is_acting = True
                wish.answer.set_result(event)
                return
        self._side.finish(happened=False)

    def _tell(self, event: str) -> None:
        try:
            self.on_event(event)
        except Exception as error:
            log.exception("%s: on_event failed", self.name)
            self._fail(f"{self.name} failed with {error!r}")

    async def _tick(self) -> None:
        while not self._stop:
            if not self._channel.relay:
                self._send(Envelope("", self._channel.agent))
            self._send_what_is_due()
            waiting = self._reason_to_wait()
            if waiting and waiting != self._waiting:
                log.warning("%s waits: %s", self.name, waiting)
            self._waiting = waiting or ""
            await asyncio.sleep(TICK if self._channel.relay else 4 * TICK)

    def _reason_to_wait(self) -> Optional[str]:
        patience = self._broker.patience
        if self._channel.silence > HEARTBEAT + patience:
            return "the relay does not answer"
        if self._team_waits or not self._reports:
            return self._team_waits
        event, reported_at = self._reports[0]
        if time.monotonic() - reported_at > patience:
            return f"{event!r} was reported, but the team does not allow it"
        return None
