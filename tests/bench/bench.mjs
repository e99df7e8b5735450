// npm run bench -- [PART...]: prints Markdown tables, with baselines from the same run. The parts are listed below.
import { readdirSync, statSync } from "node:fs";
import { cpus } from "node:os";
import { teams } from "../teams/bench.mjs";
import { benchFile, heading, isThere, measure, native, row, shown, taskFile, time, wasm } from "./measuring.mjs";
import { delay, parts } from "./parts.mjs";
import { stopping } from "./stopping.mjs";
import { supervision } from "./supervision.mjs";
import { survival } from "./survival.mjs";
import { variables } from "./variables.mjs";

const cadical = ["build/native/laconic_cadical"];
const real = "../shared/bench/real";
const seeds = (process.env.SEEDS ?? "1,2,3").split(",");

function checking() {
  heading("check", "File", "wc -w", "Native", "Native / wc", "Memory / file", "WASM", "WASM / native");
  for (const recipe of ["line 7", "line 9", "line 10", "deaf 10"]) {
    const file = taskFile(recipe);
    const size = statSync(file).size / 1e6;
    const [words, fast, portable] = [
      ["wc", "-w"],
      [...native, "check"],
      [...wasm, "check"],
    ].map((command) => measure([...command, file], 5));
    const ratio = (one, other) => (one / other).toFixed(1);
    row(
      recipe,
      `${size.toFixed(1)} MB`,
      `${words.seconds.toFixed(3)} s`,
      shown(fast),
      ratio(fast.seconds, words.seconds),
      ratio(fast.megabytes, size),
      shown(portable),
      ratio(portable.seconds, fast.seconds),
    );
  }
}

function solvingTable(tasks, runs) {
  heading("solve, 10 s limit", "Native", "WASM", "With CaDiCaL", "search", "feasible");
  for (const [name, file] of tasks) {
    const cells = [[native], [wasm], [cadical], [native, "search"], [native, "feasible"]].map(
      ([program, method = "optimal"]) => {
        const command = [...program, "solve", file, "--json", "--time-limit", "10", "--method", method];
        const first = measure(command, 1);
        const run = runs === 1 || first.seconds > 5 ? first : measure(command, runs);
        const { cost, proven, lower_bound: bound } = JSON.parse(run.stdout);
        return `${cost}${method !== "optimal" || proven ? "" : ` (≥ ${bound})`}: ${shown(run)}`;
      },
    );
    row(name, ...cells);
  }
}

const generated = (families, chosen = seeds) =>
  families.flatMap((family) => chosen.map((seed) => [`${family} ${seed}`, taskFile(`${family} ${seed}`)]));

const solvingTasks = () => [
  ...generated(["mission 60 6", "tree 30 4", "mission 120 8"]),
  ...(isThere(real) ? readdirSync(real).map((name) => [name.replace(".task", ""), `${real}/${name}`]) : []),
];

function solving() {
  solvingTable(solvingTasks(), 3);
}

/** Beside another build of the program, such as an earlier release. The two take turns, and the best time counts. */
function versus() {
  const others = process.env.LACONIC_BASELINE?.split(",") ?? [];
  if (others.length === 0)
    return console.log("\nSKIPPED: the comparison with other builds, since LACONIC_BASELINE names none");
  const programs = [native[0], ...others];
  heading("Best of seven", "This build", ...others, "Over the fastest other");
  const largest = taskFile("mission 1000 24 1");
  const cases = [
    ...["line 7", "line 9", "deaf 9"].map((recipe) => [`check ${recipe}`, "check", taskFile(recipe)]),
    ...solvingTasks().map(([name, file]) => [`solve ${name}`, "solve", file]),
    ["feasible mission 1000 24 1", "solve", largest, "--method", "feasible"],
  ];
  for (const [name, ...args] of cases) {
    const rounds = Array.from({ length: 7 }, () => programs.map((program) => measure([program, ...args], 1).seconds));
    const best = programs.map((_, side) => Math.min(...rounds.map((round) => round[side])));
    row(name, ...best.map(time), (best[0] / Math.min(...best.slice(1))).toFixed(2));
  }
  const inTenSeconds = (program) =>
    JSON.parse(measure([program, "solve", largest, "--json", "--time-limit", "10"], 1).stdout).cost;
  const rounds = Array.from({ length: 3 }, () => programs.map(inTenSeconds));
  row(
    "Links in 10 s, mission 1000 24 1, best of three",
    ...programs.map((_, side) => Math.min(...rounds.map((round) => round[side]))),
    "",
  );
}

/** Pairs of robots, each pair with a zone of its own. */
function pieces() {
  const zone = (n) => `agent A owns a${n} b${n}\nagent B owns c${n} d${n}\nplant P${n}\nout -a${n}-> in -b${n}-> out
plant Q${n}\nout -c${n}-> in -d${n}-> out\nnever P${n} is in and Q${n} is in\n`;
  const files = [100, 1000].map((count) =>
    benchFile(`zones ${count}`, () => Array.from({ length: count }, (_, n) => zone(n)).join("")),
  );
  heading("Independent pieces", "100", "1,000", "Ratio");
  for (const command of ["check", "check --delay", "solve", "solve --one-way", "solve --delay"]) {
    const [few, many] = files.map((file) => measure([...native, ...command.split(" "), file], 5).seconds);
    row(command, time(few), time(many), (many / few).toFixed(1));
  }
}

function hard() {
  solvingTable(
    [...generated(["mission 250 12", "tree 60 6"]), ...generated(["tree 100 8", "mission 1000 24"], seeds.slice(0, 1))],
    1,
  );
}

/** Seeds differ widely, so this takes many, from 101 on, once each. */
function spread() {
  heading(
    "optimal, native, 10 s limit",
    "Seeds",
    "Median",
    "Slowest",
    "Proven in 2 s",
    "In 10 s",
    "Within 5%",
    "Widest gap",
  );
  const families = { "mission 60 6": 40, "tree 30 4": 40, "mission 120 8": 40, "mission 250 12": 10, "tree 60 6": 10 };
  for (const [family, count] of Object.entries(families)) {
    const runs = generated(
      [family],
      Array.from({ length: count }, (_, index) => 101 + index),
    )
      .map(([, file]) => measure([...native, "solve", file, "--json", "--time-limit", "10"], 1))
      .map(({ seconds, stdout }) => ({ seconds, ...JSON.parse(stdout) }))
      .sort((one, other) => one.seconds - other.seconds);
    const gaps = runs.map((run) => run.cost / run.lower_bound - 1);
    row(
      family,
      count,
      `${runs[count / 2].seconds.toFixed(2)} s`,
      `${runs.at(-1).seconds.toFixed(2)} s`,
      runs.filter((run) => run.proven && run.seconds <= 2).length,
      runs.filter((run) => run.proven).length,
      gaps.filter((gap) => gap <= 0.05).length,
      `${(100 * Math.max(...gaps)).toFixed(1)}%`,
    );
  }
}

const sections = {
  checking,
  solving,
  hard,
  spread,
  parts,
  pieces,
  supervision,
  variables,
  delay,
  survival,
  stopping,
  teams,
  versus,
};
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}. Median time and its peak memory.`);
console.log("A solver's cell gives the links found, with the lower bound where they are not proven.");
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sections)) await sections[name]();
