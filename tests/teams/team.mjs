// Runs an emitted Python team as separate processes, and follows the true order of its events with the task.
import { EventEmitter } from "node:events";
import { closeSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { root } from "../node/support.mjs";
import { readTask } from "./monitor.mjs";
import { Network, start, until } from "./network.mjs";
import { newFolder, python } from "./support.mjs";

/** It emits "event" with the agent and the event. */
export class Team extends EventEmitter {
  events = [];
  /** The first event that the task forbids. */
  extra;
  agents = new Map();
  #processes = [];
  #lateRelay;
  #file = `${newFolder()}/events`;
  #output = openSync(this.#file, "a");
  #timer = setInterval(() => this.follow(), 20);

  /** `emitted` comes from `emit`. An agent rests up to `pause` seconds between events. */
  constructor(
    emitted,
    port,
    { seed = 1, pause = 0.004, options = [], env = {}, absent = [], habits = [], relayAfter = 0 } = {},
  ) {
    super();
    this.task = readTask(emitted.text);
    this.state = this.task.start;
    this.python = (script, ...args) => {
      const child = start(python, [script, "--port", String(port), ...options, ...args], {
        stdio: ["ignore", this.#output, "pipe"],
        env: { ...process.env, PYTHONPATH: emitted.folder, ...env },
      });
      this.#processes.push(child);
      return child;
    };
    /** Runs `program(member)` of this source for an agent. Its `did(event)` tells the monitor. */
    this.startProgram = (name, source) => {
      const file = `${newFolder()}/mine.py`;
      const did = `def did(event):\n    print(json.dumps(["${name}", event]), flush=True)`;
      writeFileSync(
        file,
        `import laconic_mqtt, asyncio, json, sys\n${did}\n${source}\nlaconic_mqtt.run("${name}", program)\n`,
      );
      return this.python(file);
    };
    this.startRelay = () => this.python(`${emitted.folder}/run-team.py`, "--relay");
    this.startAgent = (name) =>
      this.python(
        `${root}tests/teams/agent_process.py`,
        "--seed",
        String(seed),
        "--pause",
        String(pause),
        ...habits,
        "--",
        name,
      );
    if (relayAfter === 0) this.relay = this.startRelay();
    else this.#lateRelay = setTimeout(this.startRelay, relayAfter);
    for (const name of this.task.agents.keys())
      if (!absent.includes(name)) this.agents.set(name, this.startAgent(name));
  }

  follow() {
    for (const line of readFileSync(this.#file, "utf8").split("\n").slice(this.events.length, -1)) {
      const [agent, event] = JSON.parse(line);
      this.events.push(event);
      this.state &&= this.task.next(this.state, event);
      if (!this.state) this.extra ??= event;
      this.emit("event", agent, event);
    }
  }

  get log() {
    return this.#processes.map((child) => child.log).join("");
  }

  /** "extra" or "stuck", if the team has left its task. */
  get fault() {
    return this.extra !== undefined ? "extra" : this.log.includes("its local task cannot take") ? "stuck" : null;
  }

  get isFinished() {
    return Boolean(this.state) && this.task.allowed(this.state).length === 0;
  }

  until(holds) {
    return until(holds, () => `${holds}, after ${this.events.length} events\n${this.log}`);
  }

  /** Waits for more events, or a fault, or the end of the task. It fails if the team stops moving. */
  advance(count) {
    const goal = this.events.length + count;
    return this.until(() => this.events.length >= goal || this.fault || this.isFinished);
  }

  async close() {
    clearInterval(this.#timer);
    clearTimeout(this.#lateRelay);
    await Promise.all(this.#processes.map((child) => child.end()));
    this.follow();
    closeSync(this.#output);
  }
}

export async function networkFor(t, faults) {
  const network = await Network.open(faults);
  t.after(() => network.close());
  return network;
}

export function teamFor(t, emitted, port, options) {
  const team = new Team(emitted, port, options);
  t.after(() => team.close());
  return team;
}
