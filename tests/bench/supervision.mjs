// The benchmarks of dead ends, supervision and small controllers.
import { heading, measure, native, row, shown, time, wasm } from "./measuring.mjs";
import { links, models, solve } from "./parts.mjs";

const supervisedFile = (name) => `build/bench/${name}-supervised.task`;
const count = (states) => (states < 2 ** 53 ? states.toLocaleString("en") : states.toPrecision(3));

/** The first of LACONIC_BASELINE, which multiplies out. */
function explicitly(file) {
  const [program] = process.env.LACONIC_BASELINE?.split(",") ?? [];
  const run = program && measure([program, "convert", file, "--supervise", "--json", "--time-limit", "20"], 1);
  return !run ? "not run" : run.stdout.includes('"automata"') ? shown(run) : "no result";
}

export function supervision() {
  heading("Model", "States", "check", "Supervised", "Lines", "supervise", "WASM", "Baseline");
  const needingGuards = [];
  for (const [name, file] of models()) {
    const checked = measure([...native, "check", file, "--json"], 3);
    const mended = measure([...native, "supervise", file, "--json", "-o", supervisedFile(name)], 3);
    const { states, states_before: before, guards } = JSON.parse(mended.stdout);
    const inWasm = measure([...wasm, "supervise", file, "--json"], 1);
    row(
      name,
      count(before),
      time(checked.seconds),
      count(states),
      guards.length,
      shown(mended),
      time(inWasm.seconds),
      explicitly(file),
    );
    if (guards.length > 0) needingGuards.push(name);
  }

  heading("Supervised, 10 s limit", "Links", "One-way", "Under delay");
  for (const name of needingGuards) {
    const modes = [[], ["--one-way"], ["--delay"]];
    row(name, ...modes.map((flags) => links(solve(native, supervisedFile(name), [...flags, "--time-limit", "10"]))));
  }

  heading("Supervised, one-way", "Links", "States of the views", "With --reduce", "Time");
  const agv = models().filter(([name]) => name === "agv");
  for (const [name, file] of [["transfer line", "tests/data/cases/transfer-line-buffers.task"], ...agv]) {
    const solved = "build/bench/to-reduce.task";
    const best = solve(native, file, ["--supervise", "--one-way", "-o", solved]);
    const [whole, small] = [[], ["--reduce"]].map((flags) =>
      measure([...native, "project", solved, "--one-way", "--json", ...flags], 1),
    );
    const states = ({ stdout }) =>
      JSON.parse(stdout).agents.flatMap(({ views }) => views.flatMap((view) => view.states)).length;
    row(name, best.cost, states(whole), states(small), time(small.seconds));
  }
}
