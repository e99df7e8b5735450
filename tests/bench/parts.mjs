// The benchmarks of tasks in parts, and of delay.
import { readdirSync } from "node:fs";
import { benchFile, heading, isThere, measure, native, row, shown, taskFile, time, wasm } from "./measuring.mjs";

const folder = "../shared/parts/tasks";
export const models = () =>
  isThere(folder) ? readdirSync(folder).map((file) => [file.replace(".task", ""), `${folder}/${file}`]) : [];

export function solve(program, file, flags = [], runs = 1) {
  const run = measure([...program, "solve", file, "--json", ...flags], runs);
  return { ...run, ...JSON.parse(run.stdout) };
}

export function links({ decomposable, race, cost, proven, proven_by_parts: byParts, lower_bound: bound }) {
  if (!decomposable) return race ? `none: ${race.join(" against ")}` : "undecided";
  return `${cost}${proven ? "" : ` (≥ ${bound}${byParts ? "" : ", not by parts"})`}`;
}

/** Machines in a row, with a buffer of one place between each two. */
function lineInParts(count) {
  const lines = Array.from({ length: count }, (_, n) => [
    `agent M${n} owns start${n} done${n}\nplant M${n}\nidle -start${n}-> busy -done${n}-> idle`,
    n === 0 ? "" : `part B${n}\nempty -done${n - 1}-> full -start${n}-> empty`,
  ]);
  return `${lines.flat().join("\n")}\n`;
}

export function parts() {
  heading("solve, no limit", "Links", "Native", "WASM", "One-way", "Native", "Links in 10 s", "Check when solved");
  for (const [name, file] of models()) {
    const solved = `build/bench/${name}-solved.task`;

    const best = solve(native, file, ["-o", solved]);
    const oneWay = solve(native, file, ["--one-way"]);
    const longer = best.proven ? best : solve(native, file, ["--time-limit", "10"]);
    const checked = measure([...native, "check", solved], 3);
    row(
      name,
      links(best),
      shown(best),
      time(solve(wasm, file).seconds),
      links(oneWay),
      shown(oneWay),
      links(longer),
      time(checked.seconds),
    );
  }

  heading("solve", "Links", "Native");
  for (const count of [6, 60]) {
    const best = solve(
      native,
      benchFile(`line in parts ${count}`, () => lineInParts(count)),
      [],
      5,
    );
    row(`A line of ${count} machines`, links(best), shown(best));
  }
  for (const [, file] of models().filter(([name]) => name === "agv")) {
    const product = benchFile("agv multiplied out", () => measure([...native, "compose", file], 1).stdout);
    for (const [name, task] of [
      ["agv in parts", file],
      ["agv multiplied out", product],
    ]) {
      const best = solve(native, task, ["--projection", "observer"], 3);
      row(name, links(best), shown(best));
    }
  }
}

export function delay() {
  heading("solve --delay, no limit", "Cost", "Native", "check --delay", "check one-way", "Ratio");
  const plain = ["line 7", "mission 60 6 1", "tree 30 4 1"].map((recipe) => [recipe, taskFile(recipe)]);
  for (const [name, file] of [...models(), ...plain]) {
    const solved = `build/bench/${name.replaceAll(" ", "-")}-delayed.task`;
    const best = solve(native, file, ["--delay", "-o", solved]);
    const [delayed, instant] = [["--delay"], ["--one-way", "--projection", "observer"]].map(
      (flags) => measure([...native, "check", best.decomposable ? solved : file, ...flags], 5).seconds,
    );
    row(name, links(best), shown(best), time(delayed), time(instant), (delayed / instant).toFixed(1));
  }
}
