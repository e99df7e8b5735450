"""Runs the relay, and stand-ins that do at random what their agents may."""

import laconic_mqtt  # First, in case an agent is named like a module below.

import argparse
import asyncio
import random
from typing import NoReturn

from laconic_mqtt.team import AGENTS


async def stand_in(name: str, options: argparse.Namespace) -> NoReturn:
    broker = laconic_mqtt.Broker.from_options(options)
    async with laconic_mqtt.Member(name, broker) as member:
        if not member.owns:
            await member.stay()
        while True:
            await asyncio.sleep(random.uniform(0, 2 * options.pause))
            choices = random.sample(member.owns, len(member.owns))
            event = await member.may(*choices)
            print(f"{name}: {event}", flush=True)
            member.happened(event)


async def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    who = parser.add_mutually_exclusive_group()
    who.add_argument(
        "--without", action="append", default=[], choices=AGENTS,
        metavar="AGENT", help="leave this agent to your own program")
    who.add_argument(
        "--only", choices=AGENTS, metavar="AGENT",
        help="run this stand-in alone, with no relay")
    who.add_argument("--relay", action="store_true", help="run no stand-ins")
    parser.add_argument(
        "--pause", type=float, default=0.5, metavar="SECONDS",
        help="a stand-in's mean rest between events (default: 0.5)")
    laconic_mqtt.Broker.add_options(parser)
    options = parser.parse_args()

    if options.only is not None:
        await stand_in(options.only, options)
    absent = AGENTS if options.relay else options.without
    await asyncio.gather(
        laconic_mqtt.run_relay(laconic_mqtt.Broker.from_options(options)),
        *(stand_in(name, options) for name in AGENTS if name not in absent),
    )


if __name__ == "__main__":
    laconic_mqtt.launch(main())
