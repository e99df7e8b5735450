"""Prints the median and the 99th percentile of `may`, in milliseconds."""

import sys
import time

import laconic_mqtt


async def program(member):
    samples = []
    for _ in range(1100):
        started = time.perf_counter()
        await member.may("go")
        samples.append(1000 * (time.perf_counter() - started))
        member.happened("go")
    samples = sorted(samples[100:])
    print("latency", samples[500], samples[990], file=sys.stderr, flush=True)


laconic_mqtt.run("Proposer", program)
