"""One agent as a member of the running team."""

import asyncio
import inspect
import runpy
import time
from contextlib import asynccontextmanager
from pathlib import Path
from typing import (
    Any, AsyncIterator, Awaitable, Callable, Coroutine, Mapping, NamedTuple,
    NoReturn, Optional,
)

from .broker import Broker, Connection, log
from .channel import (
    HEARTBEAT, OTHER_RELEASE, TICK, URGE_AFTER, Channel, Envelope,
    is_of_this_release, new_name,
)
from .clock import Clock
from .handshake import AgentSide, LocalTask
from .notes import Kind, Stopped
from .reports import Reports
from .team import AGENTS, ROUTES


class _Wish(NamedTuple):
    events: tuple[str, ...]
    answer: "asyncio.Future[str]"
    caller: object  # The asyncio task that called `may`.


class _Grant(NamedTuple):
    wish: _Wish
    at: int


def load_agent(name: str) -> LocalTask:
    if name not in AGENTS:
        raise ValueError(f"there is no agent {name!r}, only {list(AGENTS)}")
    path = Path(__file__).parent.parent / f"{AGENTS[name]}.py"
    task: LocalTask = runpy.run_path(str(path))["Agent"]()
    return task


def _current_task() -> object:
    try:
        return asyncio.current_task()
    except RuntimeError:  # Another thread is about to hand the call over.
        return object()


class Member:
    """Use it in `async with`, and only from that event loop."""

    def __init__(self, name: str, broker: Broker = Broker()) -> None:
        self.name = name
        self.owns = [e for e, route in ROUTES.items() if name in route.owners]
        #: Called with each event that another agent did and this one knows.
        self.on_event: Callable[[str], object] = lambda event: None
        #: Called with each report that is refused.
        self.on_refused: Callable[[str], object] = lambda event: None
        self._broker = broker
        self._clock = Clock()
        self._channel = Channel("", new_name(), self._clock)
        self._side = AgentSide(load_agent(name), self._channel.put)
        self._reports = Reports(self._side, self._clock, self._channel.put)
        self._reports.on_refused = self._refuse
        self._wishes: list[_Wish] = []
        self._grant: Optional[_Grant] = None
        self._callbacks: "asyncio.Queue[Awaitable[object]]"
        self._will_advance = False
        self._moved_at = time.monotonic()
        self._team_waits = ""
        self._waiting = ""
        self._stop = ""

    def may(self, *events: str) -> Coroutine[Any, Any, str]:
        """Waits until one of these own events may happen, and returns it.

        Earlier ones are preferred. The event's gatekeepers then hold still
        until you call `happened` or `declined`.
        """
        # The caller is noted here, since `wait_for` moves on to another task.
        return self._may(events, _current_task())

    @asynccontextmanager
    async def doing(self, *events: str) -> AsyncIterator[str]:
        """As `may`, with `happened` at the end of the block.

        If the block raises, nobody knows what happened, so the team stops.
        Call `declined` in it to say that nothing did.
        """
        event = await self.may(*events)
        grant = self._grant
        try:
            yield event
        except BaseException as error:
            if self._grant is grant:
                self._fail(f"{self.name} failed in {event!r} with {error!r}")
            raise
        if self._grant is grant:
            self.happened(event)

    def happened(self, event: str) -> None:
        """Reports the event that `may` returned, or an uncontrollable one."""
        self._require_own(event)
        if self._stop:
            raise Stopped(self._stop)
        if self._grant and event == self._side.granted:
            self._reports.record(event, self._grant.at)
            self._finish(self._grant, happened=True)
        elif ROUTES[event].uncontrollable:
            self._reports.add(event)
            self._advance_soon()
        else:
            self._fail(f"{self.name} did {event!r} without awaiting may()")
            raise Stopped(self._stop)

    def declined(self) -> None:
        """Says that the event which `may` returned did not happen."""
        if not self._grant:
            raise ValueError("there is no event to decline")
        self._finish(self._grant, happened=False)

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
            await self._wait_for((), _current_task())

    async def __aenter__(self) -> "Member":
        self._connection = Connection(
            self.name, self._broker, f"to/{AGENTS[self.name]}",
            self._receive, self._fail)
        self._callbacks = asyncio.Queue()
        self._helpers = [
            asyncio.create_task(helper)
            for helper in (self._tick(), self._await_callbacks())
        ]
        return self

    async def __aexit__(self, _: object, error: object, _at: object) -> None:
        if self._grant:
            self._fail(
                f"{self.name} ended without saying whether "
                f"{self._side.granted!r} happened")
        elif isinstance(error, Exception):
            self._fail(f"{self.name} failed with {error!r}")
        try:
            deadline = time.monotonic() + self._broker.patience
            while (
                error is None and not self._stop
                and (self._channel.unconfirmed or self._reports.pending)
                and time.monotonic() < deadline
            ):
                await asyncio.sleep(TICK)
        finally:
            for helper in self._helpers:
                helper.cancel()
            self._fail(f"{self.name} has left")
            await self._connection.close()

    def _require_own(self, event: str) -> None:
        if event not in self.owns:
            raise ValueError(f"{self.name} owns {self.owns}, not {event!r}")

    async def _may(self, events: tuple[str, ...], caller: object) -> str:
        if not events:
            raise ValueError("name at least one event")
        for event in events:
            self._require_own(event)
        return await self._wait_for(events, caller)

    async def _wait_for(self, events: tuple[str, ...], caller: object) -> str:
        if self._stop:
            raise Stopped(self._stop)
        grant = self._grant
        if grant and grant.wish.caller is caller:
            if grant.wish not in self._wishes:
                raise RuntimeError(self._unfinished())
        loop = asyncio.get_running_loop()
        wish = _Wish(events, loop.create_future(), caller)
        self._wishes.append(wish)
        self._advance_soon()
        try:
            event = await wish.answer
        except asyncio.CancelledError:
            if not wish.answer.cancelled() and not wish.answer.exception():
                self.declined()  # The grant came just as we were cancelled.
            self._advance_soon()
            raise
        finally:
            self._wishes.remove(wish)
        if self._stop:
            raise Stopped(self._stop)
        return event

    def _unfinished(self) -> str:
        return (
            f"{self.name} still has permission for {self._side.granted!r}, "
            "and must call happened() or declined()")

    def _finish(self, grant: _Grant, happened: bool) -> None:
        self._grant = None
        self._side.finish(happened, grant.at)
        self._send_what_is_due()
        self._advance_soon()

    def _fail(self, reason: str, tells_relay: bool = False) -> None:
        """Stops this agent, and asks the relay to stop the others."""
        if self._stop:
            return
        self._stop = reason
        if self._side.started or tells_relay:
            self._send(Envelope(
                self._channel.relay, self._channel.agent, stop=reason))
        for wish in self._wishes:
            if not wish.answer.done():
                wish.answer.set_exception(Stopped(reason))

    def _send(self, envelope: Envelope) -> None:
        self._connection.send(f"from/{AGENTS[self.name]}", envelope)

    def _send_what_is_due(self) -> None:
        envelope = self._channel.due() if self._channel.relay else None
        if envelope is None or self._stop:
            return
        if envelope.notes:
            self._moved_at = time.monotonic()
        elif self._grant:
            envelope.waiting = self._overdue_grant()
        elif time.monotonic() - self._moved_at > HEARTBEAT:
            enabled = [
                event for event, route in ROUTES.items()
                if self.name in route.gatekeepers
                and self._side.task.enabled(event)
            ]
            if all(len(ROUTES[event].gatekeepers) > 1 for event in enabled):
                envelope.is_stuck, envelope.enables = True, enabled
        self._send(envelope)

    def _receive(self, _topic: str, envelope: Envelope) -> None:
        channel = self._channel
        if envelope.agent != channel.agent:
            return  # It is for an earlier run, or for a second copy of us.
        channel.relay = channel.relay or envelope.relay
        if envelope.relay != channel.relay:
            reason = (
                "the relay was restarted, or two teams share the topic. "
                "Restart the whole team, and give each copy its own --topic")
            self._send(Envelope(envelope.relay, channel.agent, stop=reason))
            self._fail(reason, tells_relay=True)
        elif not is_of_this_release(envelope.relay):
            self._fail(f"the relay {OTHER_RELEASE}", tells_relay=True)
        elif envelope.stop:
            self._fail(envelope.stop)
        else:
            channel.accept(envelope)
            self._team_waits = envelope.waiting
            self._advance()

    def _advance_soon(self) -> None:
        if not self._will_advance:
            asyncio.get_running_loop().call_soon(self._advance)
            self._will_advance = True

    def _advance(self) -> None:
        self._will_advance = False
        try:
            while not self._stop and not self._grant and self._step():
                pass
        except Stopped as reason:
            self._fail(str(reason))
        self._send_what_is_due()

    def _wish_for(self, event: str) -> Optional[_Wish]:
        """What has already happened goes before what we wish to do."""
        return None if self._reports.pending else next((
            wish for wish in self._wishes
            if event in wish.events and not wish.answer.done()), None)

    def _step(self) -> bool:
        """Does the most urgent thing. False if there is nothing to do."""
        side, reports = self._side, self._reports
        if side.granted is not None:
            self._hand_out(side.granted)
            return True
        # A check may be waiting for a dead agent. Other reports must not.
        if reports.step(out_of_order=bool(self._team_waits)):
            return True
        note = self._channel.peek()
        if note is not None:
            self._channel.pop()
            side.take(note, note.kind is Kind.TURN
                      and self._wish_for(note.event) is not None)
            reports.take(note)
            if note.kind in (Kind.HEAR, Kind.COMMIT):
                self._call(self.on_event, note.event)
            return True
        if reports.pending:
            if reports.pending[0].age > URGE_AFTER:
                side.urge()
            return False
        if side.asked is not None and not self._wish_for(side.asked):
            side.withdraw()
        return not self._channel.is_full and any(
            side.request(event)
            for wish in self._wishes if not wish.answer.done()
            for event in wish.events
        )

    def _hand_out(self, event: str) -> None:
        wish = self._wish_for(event)
        if wish is not None:
            self._grant = _Grant(wish, self._clock.now())
            wish.answer.set_result(event)
        elif not self._reports.claim_grant():
            self._side.finish(happened=False)

    def _refuse(self, event: str) -> None:
        log.warning(
            "%s: the report of %r is refused, since nothing that happened "
            "before it makes it possible. Was it a repeat?", self.name, event)
        self._call(self.on_refused, event)

    def _call(self, callback: Callable[[str], object], event: str) -> None:
        try:
            result = callback(event)
            if inspect.isawaitable(result):
                self._callbacks.put_nowait(result)
        except Exception as error:
            self._callback_failed(error)

    async def _await_callbacks(self) -> None:
        """One after the other, so that they see the events in order."""
        while True:
            try:
                await (await self._callbacks.get())
            except Exception as error:
                self._callback_failed(error)

    def _callback_failed(self, error: Exception) -> None:
        if not isinstance(error, Stopped):
            log.exception("%s: a callback failed", self.name)
        self._fail(f"{self.name} failed with {error!r}")

    async def _tick(self) -> None:
        while not self._stop:
            if not self._channel.relay:
                self._send(Envelope("", self._channel.agent))
            self._advance()
            waiting = self._reason_to_wait()
            if waiting and waiting != self._waiting:
                log.warning("%s waits: %s", self.name, waiting)
            self._waiting = waiting
            await asyncio.sleep(TICK if self._channel.relay else 4 * TICK)

    def _overdue_grant(self) -> str:
        held = (self._clock.now() - self._grant.at) / 1e6 if self._grant else 0
        return self._unfinished() if held > self._broker.patience else ""

    def _reason_to_wait(self) -> str:
        patience, reports = self._broker.patience, self._reports.pending
        if self._channel.silence > HEARTBEAT + patience:
            return "the relay does not answer" + (
                "" if self._channel.relay else self._connection.doubt())
        if reports and reports[0].age > patience and not self._team_waits:
            return f"the report of {reports[0].event!r} cannot be taken yet"
        return self._overdue_grant() or self._team_waits
