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
parser.add_argument("--misbehave", action="store_true")
laconic_mqtt.Broker.add_options(parser)
options = parser.parse_args()
random.seed(f"{options.seed} {options.name}")


async def rest(share):
    if options.pause:
        # A rare long rest lets the others get far ahead.
        longest = share * options.pause * (10 if random.random() < 0.05 else 1)
        await asyncio.sleep(random.random() * longest)


async def ask_twice(member):
    """As after an exception that was caught between may and happened."""
    try:
        await member.may(*member.owns)
    except RuntimeError:
        member.declined()


async def main():
    broker = laconic_mqtt.Broker.from_options(options)
    await asyncio.sleep(random.random() * options.misbehave)
    async with laconic_mqtt.Member(options.name, broker) as member:
        # The tasks for this allow no report at the start, or twice in a row.
        noisy = [e for e in member.owns if ROUTES[e].uncontrollable]
        noisy = noisy if options.misbehave else []
        for event in noisy:
            member.happened(event)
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
            if options.misbehave and random.random() < 0.1:
                await ask_twice(member)
                continue
            os.write(1, f"{json.dumps([options.name, event])}\n".encode())
            await rest(0.2)
            member.happened(event)
            while event in noisy and random.random() < 0.4:
                member.happened(event)
        await member.stay()


laconic_mqtt.launch(main())
