"""Who takes part in which event."""

from typing import NamedTuple


class Route(NamedTuple):
    owners: tuple[str, ...]
    approvers: tuple[str, ...] = ()
    listeners: tuple[str, ...] = ()
    uncontrollable: bool = False

    @property
    def gatekeepers(self) -> tuple[str, ...]:
        return self.owners + self.approvers


# BEGIN tables
FINGERPRINT = "0000000000000000"
AGENTS: dict[str, str] = {"Sample": "agent"}
ROUTES: dict[str, Route] = {"go": Route(owners=("Sample",))}
# END tables
