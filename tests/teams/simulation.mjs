// Runs emitted teams inside one process, where many more schedules fit in a second than over a broker.
import { readFileSync, writeFileSync } from "node:fs";
import { cc, root } from "../node/support.mjs";
import { readTask } from "./monitor.mjs";
import { emit, python, sourcesIn, strictC, succeed } from "./support.mjs";

export function compile(cwd, source, program) {
  const checks = ["-fsanitize=undefined", "-fno-sanitize-recover=all"];
  succeed(cc, [...strictC, ...checks, "-iquote.", source, ...sourcesIn(cwd), "-o", program], { cwd });
}

/** `run(args, input)` runs simulate.c or simulate.py on the team. */
export const simulator = (text, ...options) => runner(readTask(text), text, ...options);

/** The same, with a monitor of your own. */
export function runner(monitor, text, language, ...options) {
  const { folder, manifest } = emit(text, language, ...options);
  const events = [];
  for (const [name, { number }] of Object.entries(manifest.events)) events[number] = name;
  const team = { folder, manifest, events, task: monitor };
  if (language === "python") {
    // With -c in the folder, that comes first on the path, as it does for a script of the user.
    const start = `import laconic_mqtt, runpy; runpy.run_path(${JSON.stringify(`${root}tests/teams/simulate.py`)})`;
    return { ...team, run: (args, input) => succeed(python, ["-c", start, ...args], { input, cwd: folder }) };
  }
  const agents = Object.values(manifest.agents);
  const { agents: roles = [], uncontrollable = [] } = monitor;
  const sensors = events.map((event) =>
    [...roles].reduce(
      (set, [name, { owns }]) =>
        set + (owns.includes(event) && uncontrollable.includes(event)) * 2 ** manifest.agents[name].number,
      0,
    ),
  );
  // Release 1.1.0 has none of these calls, so its programs do without.
  const calls = readFileSync(`${folder}/laconic-relay.h`, "utf8").includes("laconic_relay_boot")
    ? ["boot(self, 1, number, __VA_ARGS__)", "A##_withdraw(member)", "A##_report"]
    : ["join(self, 1, __VA_ARGS__)", "(void)member", "A##_request"];
  writeFileSync(
    `${folder}/all-agents.h`,
    `${agents.map(({ files }) => `#include "${files[0]}"\n`).join("")}#define EVENT_COUNT ${events.length}
#define EACH_AGENT(X) ${agents.map(({ identifier }) => `X(${identifier})`).join(" ")}
#define SENSORS(event) ((const uint64_t[]){${sensors}}[event])
#define BOOT(boot, join, self, number, ...) ${calls[0]}
#define WITHDRAW_ASK(A, member) ${calls[1]}
#define REPORTER(A) ${calls[2]}\n`,
  );
  compile(folder, `${root}tests/teams/simulate.c`, "simulate");
  return { ...team, run: (args, input) => succeed(`${folder}/simulate`, args, { input }) };
}

/**
 * Judges the simulator's lines by the task: "start" of a run, "did EVENT", and, when the network has been emptied,
 * "offers EVENTS", which are those that an owner would be allowed to do. "stuck", "deadlock" and "phantom", a
 * false report that was taken, are faults.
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
