// Runs emitted teams inside one process, where many more schedules fit in a second than over a broker.
import { writeFileSync } from "node:fs";
import { root } from "../node/support.mjs";
import { readTask } from "./monitor.mjs";
import { emit, python, sourcesIn, strictC, succeed } from "./support.mjs";

/** `run(args, input)` runs simulate.c or simulate.py on the team. */
export const simulator = (text, ...options) => ({ ...runner(text, ...options), task: readTask(text) });

/** The same, for a task that the monitor cannot read. */
export function runner(text, language, ...options) {
  const { folder, manifest } = emit(text, language, ...options);
  const events = [];
  for (const [name, { number }] of Object.entries(manifest.events)) events[number] = name;
  const team = { folder, manifest, events };
  if (language === "python") {
    // With -c in the folder, that comes first on the path, as it does for a script of the user.
    const start = `import laconic_mqtt, runpy; runpy.run_path(${JSON.stringify(`${root}tests/teams/simulate.py`)})`;
    return { ...team, run: (args, input) => succeed(python, ["-c", start, ...args], { input, cwd: folder }) };
  }
  const agents = Object.values(manifest.agents);
  writeFileSync(
    `${folder}/all-agents.h`,
    `${agents.map(({ files }) => `#include "${files[0]}"\n`).join("")}#define EVENT_COUNT ${events.length}
#define EACH_AGENT(X) ${agents.map(({ identifier }) => `X(${identifier})`).join(" ")}\n`,
  );
  const checks = ["-fsanitize=undefined", "-fno-sanitize-recover=all"];
  const sources = [`${root}tests/teams/simulate.c`, ...sourcesIn(folder)];
  succeed("gcc", [...strictC, ...checks, "-iquote.", ...sources, "-o", "simulate"], { cwd: folder });
  return { ...team, run: (args, input) => succeed(`${folder}/simulate`, args, { input }) };
}

/**
 * Judges the simulator's lines by the task: "start" of a run, "did EVENT", and, when the network has been emptied,
 * "offers EVENTS", which are those that an owner would be allowed to do. "stuck" and "deadlock" are faults.
 */
export function simulate({ task, events, run }, runs, steps) {
  let state;
  let count = 0;
  for (const line of run([String(runs), String(steps)])
    .trim()
    .split("\n")) {
    const [word, ...numbers] = line.split(" ");
    const named = numbers.map((number) => events[number]);
    if (word === "start") state = task.start;
    else if (word === "did") {
      state = task.next(state, named[0]);
      if (!state) return { fault: "extra", count };
      count += 1;
    } else if (word !== "offers") return { fault: word, count };
    else if (named.some((event) => !task.next(state, event))) return { fault: "extra", count };
    else if (task.allowed(state).length !== named.length) return { fault: "blocked", count };
  }
  return { fault: null, count };
}
