"""What a program needs around its agent: options, logging, an exit status."""

import argparse
import asyncio
import logging
import sys
from typing import Any, Awaitable, Callable, Coroutine

from .broker import Broker
from .member import Member
from .notes import Stopped


def launch(main: Coroutine[Any, Any, None]) -> None:
    """Runs `main`. If the team stops, says why and exits with status 1."""
    logging.basicConfig(level=logging.INFO, format="%(message)s")
    try:
        asyncio.run(main)
    except Stopped as reason:
        sys.exit(f"Stopped: {reason}")
    except KeyboardInterrupt:
        sys.exit(130)


def run(name: str, program: Callable[[Member], Awaitable[None]]) -> None:
    """Runs one agent, on the broker that the command line names.

    When `program` returns, the agent stays, since others may need its votes.
    """
    parser = argparse.ArgumentParser(description=f"Runs the agent {name}.")
    Broker.add_options(parser)
    broker = Broker.from_options(parser.parse_args())

    async def main() -> None:
        async with Member(name, broker) as member:
            await program(member)
            await member.stay()

    launch(main())
