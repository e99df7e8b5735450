"""One agent's local task. It needs nothing but Python itself."""

# BEGIN tables
NAME = "Sample"
OWNS: tuple[str, ...] = ("go",)
APPROVES: tuple[str, ...] = ()
HEARS: tuple[str, ...] = ("stop",)
VIEWS: list[dict[str, dict[int, int]]] = [{"go": {0: 1}, "stop": {1: 0}}]
GUARDS: dict[str, int] = {}
QUESTIONS: list[tuple[int, int, int, int]] = []
# END tables

# For each event, the views that take part in it.
_USES = {
    event: [index for index, view in enumerate(VIEWS) if event in view]
    for event in OWNS + APPROVES + HEARS
}


class Agent:
    """The views, side by side. Each starts in its state 0."""

    name = NAME

    def __init__(self) -> None:
        self.states = [0] * len(VIEWS)

    def enabled(self, event: str) -> bool:
        """Whether the local task can take this event now."""
        # A guard is a chain of questions, each on whether a view is in a
        # state. It ends at 0 for no, or at 1 for yes.
        question = GUARDS.get(event, 1)
        while question > 1:
            view, state, if_so, if_not = QUESTIONS[question]
            question = if_so if self.states[view] == state else if_not
        return question == 1 and event in _USES and all(
            self.states[view] in VIEWS[view][event] for view in _USES[event]
        )

    def fire(self, event: str) -> None:
        """An event that this agent owns or approves has happened."""
        if event in HEARS:
            raise ValueError(f"{NAME} only hears {event!r}")
        self.receive(event)

    def receive(self, event: str) -> None:
        """A message has come, which says that the event has happened."""
        if not self.enabled(event):
            raise ValueError(f"{NAME} cannot take {event!r} now")
        for view in _USES[event]:
            self.states[view] = VIEWS[view][event][self.states[view]]
