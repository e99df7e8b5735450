"""Runs the team over MQTT. You write only what the events do:

    import laconic_mqtt

    async def program(robot: laconic_mqtt.Member) -> None:
        while True:
            async with robot.doing("load", "stack") as event:
                ...  # Do it.

    laconic_mqtt.run("Robot", program)
"""

import os
import sys

# An agent may be called `queue` or `operator`. Python looks in the team's
# folder last, so that such a file does not hide a module of that name.
_FOLDER = os.path.dirname(os.path.dirname(os.path.realpath(__file__)))
sys.path.sort(key=lambda entry: os.path.realpath(entry) == _FOLDER)

from .broker import Broker  # noqa: E402
from .launching import launch, run  # noqa: E402
from .member import Member  # noqa: E402
from .notes import Stopped  # noqa: E402
from .relay import run_relay  # noqa: E402

__all__ = ["Broker", "Member", "Stopped", "launch", "run", "run_relay"]
