// What the parts of the benchmark share.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";

export const native = ["build/native/laconic"];
export const wasm = ["node", "wasm/lib/command.js"];

mkdirSync("build/bench", { recursive: true });

/** A file in build/bench with this name and text, written once. */
export function benchFile(name, makeText) {
  const file = `build/bench/${name.replaceAll(" ", "-")}.task`;

  if (!existsSync(file)) writeFileSync(file, makeText());
  return file;
}

export const taskFile = (recipe) =>
  benchFile(recipe, () =>
    execFileSync("python3", ["tests/bench/make-task", ...recipe.split(" ")], { maxBuffer: 1 << 30 }),
  );

/** The run with the median time, of the whole process. */
export function measure(command, runs) {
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

export const time = (seconds) => `${seconds.toFixed(seconds < 1 ? 3 : 1)} s`;
export const shown = ({ seconds, megabytes }) => `${time(seconds)}, ${megabytes.toFixed(0)} MB`;
export const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

export function heading(...cells) {
  console.log();
  row(...cells);
  row(...cells.map(() => "---"));
}

/** Says so when a folder of other people's files is absent. */
export function isThere(folder) {
  if (!existsSync(folder)) console.log(`\nSKIPPED: the models of ${folder}, which is absent`);
  return existsSync(folder);
}
