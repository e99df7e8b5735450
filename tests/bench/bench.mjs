// npm run bench -- [checking] [solving] [hard] [spread] [teams]: prints Markdown tables, with baselines from the same run.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { teams } from "../teams/bench.mjs";

const native = ["build/native/laconic"];
const wasm = ["node", "wasm/lib/command.js"];
const cadical = ["build/native/laconic_cadical"];
const real = "../shared/bench/real";
const seeds = (process.env.SEEDS ?? "1,2,3").split(",");

function taskFile(recipe) {
  const file = `build/bench/${recipe.replaceAll(" ", "-")}.task`;
  mkdirSync("build/bench", { recursive: true });
  if (!existsSync(file))
    writeFileSync(
      file,
      execFileSync("python3", ["tests/bench/make-task", ...recipe.split(" ")], { maxBuffer: 1 << 30 }),
    );
  return file;
}

/** The run with the median time, of the whole process. */
function measure(command, runs) {
  const samples = Array.from({ length: runs }, () => {
    const started = performance.now();
    const { stdout, stderr } = spawnSync("/usr/bin/time", ["-f", "%M", ...command], {
      encoding: "utf8",
      maxBuffer: 1 << 30,
      env: { ...process.env, LC_ALL: "C" },
    });
    return {
      seconds: (performance.now() - started) / 1000,
      megabytes: (Number(stderr.trim().split("\n").at(-1)) * 1024) / 1e6,
      stdout,
    };
  });
  return samples.sort((one, other) => one.seconds - other.seconds)[Math.floor(runs / 2)];
}

const shown = ({ seconds, megabytes }) => `${seconds.toFixed(seconds < 1 ? 3 : 1)} s, ${megabytes.toFixed(0)} MB`;
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

function heading(...cells) {
  console.log();
  row(...cells);
  row(...cells.map(() => "---"));
}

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

function solving() {
  if (!existsSync(real)) console.log(`\nSKIPPED: the real models, since ${real} is absent`);
  const models = existsSync(real)
    ? readdirSync(real).map((name) => [name.replace(".task", ""), `${real}/${name}`])
    : [];
  solvingTable([...generated(["mission 60 6", "tree 30 4", "mission 120 8"]), ...models], 3);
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

const parts = { checking, solving, hard, spread, teams };
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}. Median time and its peak memory.`);
console.log("A solver's cell gives the links found, with the lower bound where they are not proven.");
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) await parts[name]();
