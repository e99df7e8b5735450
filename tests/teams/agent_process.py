"""An agent that does at random what it may, as a user would write it.

It writes each event to standard output at the moment when it happens. All
agents append to one file, which so holds the true order.
"""

import argparse
import asyncio
import json
import os
import random

import laconic_mqtt
from laconic_mqtt.team import ROUTES

parser = argparse.ArgumentParser()
parser.add_argument("name")
parser.add_argument("--seed")
parser.add_argument("--pause", type=float)
laconic_mqtt.Broker.add_options(parser)
options = parser.parse_args()
random.seed(f"{options.seed} {options.name}")


async def rest(share):
    if options.pause:
        # A rare long rest lets the others get far ahead.
        longest = share * options.pause * (10 if random.random() < 0.05 else 1)
        await asyncio.sleep(random.random() * longest)


async def main():
    broker = laconic_mqtt.Broker.from_options(options)
    async with laconic_mqtt.Member(options.name, broker) as member:
        while member.owns:
            await rest(1)
            wish = member.may(*random.sample(member.owns, len(member.owns)))
            if options.pause and random.random() < 0.1:
                try:
                    event = await asyncio.wait_for(wish, options.pause)
                except asyncio.TimeoutError:
                    continue
            else:
                event = await wish
            await rest(0.2)
            if options.pause and random.random() < 0.05:
                if not ROUTES[event].uncontrollable:
                    member.declined()
                    continue
            os.write(1, f"{json.dumps([options.name, event])}\n".encode())
            await rest(0.2)
            member.happened(event)
        await member.stay()


laconic_mqtt.launch(main())
