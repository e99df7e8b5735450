import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { findProgram } from "../../scripts/run.mjs";

export const root = fileURLToPath(new URL("../../", import.meta.url));
export const native = resolve(root, process.env.LACONIC_PROGRAM ?? "build/native/laconic");
export const wasm = `${root}wasm/lib/command.js`;
export const examplePath = (name) => `${root}examples/${name}.task`;
export const examples = readdirSync(`${root}examples`)
  .filter((name) => name.endsWith(".task"))
  .map((name) => name.slice(0, -5));

export const shared = `${root}../shared`;
export const needsShared = { skip: !existsSync(shared) && "SKIPPED: ../shared is absent" };

/** The first of these programs that is on the PATH. */
export const installed = (...names) => names.map((name) => findProgram(name)).find(Boolean);

/** Options for a test that needs programs which conda-forge does not have. CI must have them all. */
export function needs(...programs) {
  const missing = programs.filter((name) => !installed(name));
  return { skip: missing.length > 0 && !process.env.LACONIC_ALL_TESTS && `SKIPPED: ${missing} is not installed` };
}

/** The compiler that built the library. */
export const cxx = process.env.CXX ?? "c++";
/** GCC where there is one, since most boards are programmed with it. */
export const [cc, systemCxx] = installed("gcc") && installed("g++") ? ["gcc", "g++"] : ["clang", "clang++"];

export function run(program, args, options = {}) {
  return spawnSync(program, args, { encoding: "utf8", maxBuffer: 1 << 28, timeout: 120_000, ...options });
}

export const laconic = (args, input) => run(native, args, { input });
export const json = (args, input) => JSON.parse(laconic([...args, "--json"], input).stdout);
export const makeTask = (...args) =>
  execFileSync("python3", [`${root}tests/bench/make-task`, ...args.map(String)], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });

/** What the command prints. It must succeed. */
export function succeed(program, args, options) {
  const { status, stdout, stderr, error } = run(program, args, { timeout: 600_000, ...options });
  assert.equal(status, 0, `${program} ${args.join(" ")}\n${error ?? ""}${stdout?.slice(-2000)}${stderr}`);
  return stdout;
}

/** A folder that is removed after the test, with the given files in it. */
export function scratch(t, files = {}) {
  const folder = mkdtempSync(`${tmpdir()}/laconic-`);
  t.after(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(`${folder}/${name}`, text);
  return folder;
}
