"""Runs an emitted Python team in one process, as simulate.c does for C."""

import random
import sys
from collections import deque

from laconic_mqtt.handshake import AgentSide, RelaySide, Stopped
from laconic_mqtt.member import load_agent
from laconic_mqtt.team import AGENTS, ROUTES

EVENTS = list(ROUTES)
CLASSES = {name: type(load_agent(name)) for name in AGENTS}


class Team:
    def __init__(self):
        self.up = {name: deque() for name in AGENTS}
        self.down = {name: deque() for name in AGENTS}
        self.relay = RelaySide(lambda to, note: self.down[to].append(note))
        self.sides = {
            name: AgentSide(CLASSES[name](), self.up[name].append)
            for name in AGENTS
        }
        self.offered = None

    def busy_lines(self):
        return [
            (name, is_up) for name in AGENTS for is_up in (True, False)
            if (self.up[name] if is_up
                else self.down[name] or self.sides[name].granted)
        ]

    def step(self, name, is_up):
        side = self.sides[name]
        if is_up:
            if self.relay.take(name, self.up[name][0], random.random() < 0.1):
                self.up[name].popleft()
        elif side.granted is None:
            is_wanted = self.offered is None and random.random() < 0.5
            side.take(self.down[name].popleft(), is_wanted)
        elif self.offered is not None:
            self.offered.add(EVENTS.index(side.granted))
            side.finish(happened=False)
        else:
            happened = random.random() < 0.9
            if happened:
                print("did", EVENTS.index(side.granted))
            side.finish(happened)

    def drain(self):
        for _ in range(100_000):
            lines = self.busy_lines()
            if not lines:
                return
            self.step(*random.choice(lines))
        sys.exit("deadlock")

    def probe(self):
        self.drain()
        self.offered = set()
        for event, route in ROUTES.items():
            self.sides[random.choice(route.owners)].request(event)
            self.drain()
        print("offers", *sorted(self.offered))
        self.offered = None


def simulate(run, steps):
    random.seed(run)
    print("start")
    team = Team()
    eagerness = random.randint(1, len(EVENTS))
    for step in range(1, steps + 1):
        lines = team.busy_lines()
        for event in random.choices(EVENTS, k=random.randint(0, eagerness)):
            owner = random.choice(ROUTES[event].owners)
            if len(team.up[owner]) < 4:
                team.sides[owner].request(event)
        if random.random() < 0.02:
            team.sides[random.choice(list(AGENTS))].withdraw()
        if random.random() < 0.02:
            team.sides[random.choice(list(AGENTS))].urge()
        if lines:
            team.step(*random.choice(lines))
        if step % 100 == 0:
            team.probe()


def walk():
    agents = [agent() for agent in CLASSES.values()]
    for line in sys.stdin:
        number, event, fired = map(int, line.split())
        agent = agents[number]
        print("".join(str(int(agent.enabled(e))) for e in EVENTS), end=" ")
        try:
            (agent.fire if fired else agent.receive)(EVENTS[event])
            print(1)
        except ValueError:
            print(0)


if len(sys.argv) == 1:
    walk()
else:
    for run in range(int(sys.argv[1])):
        try:
            simulate(run, int(sys.argv[2]))
        except Stopped:
            print("stuck")
