"""One agent's local task. It needs nothing but Python itself."""

# BEGIN tables
NAME = "Sample"
OWNS: tuple[str, ...] = ("go",)
APPROVES: tuple[str, ...] = ()
HEARS: tuple[str, ...] = ("stop",)
VIEWS: list[dict[str, dict[int, int]]] = [{"go": {0: 1}, "stop": {1: 0}}]
STARTS: list[int] = [0]
STEPS: dict[str, list[tuple[int, int]]] = {}
# END tables

# For each event, the views that take part in it.
_USES = {
    event: [index for index, view in enumerate(VIEWS) if event in view]
    for event in OWNS + APPROVES + HEARS
}

# An event's steps work on a stack. They give its guard, and the next states
# that depend on other views. Each is one of these kinds, and a number.
_NUMBER, _VIEW, _REQUIRE, _STORE, _CHOOSE, _FIRST_OPERATION = range(6)


def _calculate(operation: int, left: int, right: int) -> int:
    divisor = right or 1  # It is zero only where nothing is divided.
    return (
        left + right, left - right, left * right, left // divisor,
        left % divisor, min(left, right), max(left, right),
        left == right, left < right, left > right,
    )[operation]


class Agent:
    """The views, side by side."""

    name = NAME

    def __init__(self) -> None:
        self.states = list(STARTS)

    def enabled(self, event: str) -> bool:
        """Whether the local task can take this event now."""
        return self._after(event) is not None

    def fire(self, event: str) -> None:
        """An event that this agent owns or approves has happened."""
        if event in HEARS:
            raise ValueError(f"{NAME} only hears {event!r}")
        self.receive(event)

    def receive(self, event: str) -> None:
        """A message has come, which says that the event has happened."""
        after = self._after(event)
        if after is None:
            raise ValueError(f"{NAME} cannot take {event!r} now")
        for view, state in after.items():
            self.states[view] = state

    def _after(self, event: str) -> "dict[int, int] | None":
        """The next state of each view that moves; None if one refuses."""
        if event not in _USES:
            return None
        after: dict[int, int] = {}
        for view in _USES[event]:
            if self.states[view] not in VIEWS[view][event]:
                return None
            after[view] = VIEWS[view][event][self.states[view]]
        stack: list[int] = []
        for kind, number in STEPS.get(event, ()):
            if kind in (_NUMBER, _VIEW):
                stack.append(self.states[number] if kind == _VIEW else number)
            elif kind == _REQUIRE:
                if not stack.pop():
                    return None
            elif kind == _STORE:
                after[number] = int(stack.pop())
            elif kind == _CHOOSE:
                stack[-3:] = [stack[-2] if stack[-3] else stack[-1]]
            else:
                stack[-2:] = [_calculate(kind - _FIRST_OPERATION, *stack[-2:])]
        return after
