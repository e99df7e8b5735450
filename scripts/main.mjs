// The commands behind `npm start`, `npm test` and `npm run`. Each installs what it needs.
import { fileURLToPath } from "node:url";
import { buildFuzzers, buildNative, buildSanitized, buildWeb } from "./build.mjs";
import { clangTidy, format, quickLinters } from "./lint.mjs";
import { output, run } from "./run.mjs";
import { packages, setUp, setUpNewerPaho } from "./setup.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const [name = "", ...args] = process.argv.slice(2);

/** @param {string} folder @returns {Promise<void>} */
function runNodeTests(folder) {
  const files = output("find", [folder, "-name", "*.test.mjs"]).trim().split("\n").sort();
  return run("node", ["--test", "--test-concurrency=2", "--test-reporter=spec", ...files]);
}

/** @returns {Promise<void>} */
async function runTests() {
  await run("ctest", ["--test-dir", "build/sanitized", "--verbose", "--parallel", "2"]);
  await runNodeTests("tests/node");
  await runNodeTests("tests/teams");
  await runNodeTests("tests/browser");
}

/** @type {Record<string, () => Promise<void>>} */
const commands = {
  async setup() {
    await setUp([...packages.web, ...packages.tests]);
    await setUpNewerPaho();
  },
  async build() {
    await setUp(packages.web);
    await Promise.all([buildWeb(), buildNative()]);
  },
  async web() {
    await setUp(packages.web);
    await buildWeb();
  },
  async start() {
    await commands.web?.();
    await run("node", ["wasm/lib/command.js", "serve", ...args]);
  },
  async quick() {
    await setUp(packages.unitTests);
    await buildSanitized();
    await run("build/sanitized/tests/laconic_tests", args.length > 0 ? args : ["~[slow]"]);
  },
  async test() {
    await commands.setup?.();
    await Promise.all([buildWeb(), buildNative(), buildSanitized()]);
    await quickLinters();
    await Promise.all([runTests(), clangTidy()]);
  },
  async lint() {
    await commands.setup?.();
    await Promise.all([buildWeb(), buildSanitized()]);
    await quickLinters();
    await clangTidy();
  },
  async format() {
    await setUp(["clang-format"]);
    await format();
  },
  async bench() {
    await setUp([...packages.web, ...packages.bench]);
    await Promise.all([buildWeb(), buildNative(true)]);
    await run("node", ["tests/bench/bench.mjs", ...args]);
  },
  async demo() {
    await setUp(packages.demo);
    await buildNative();
    await run("node", ["tests/teams/demo.mjs", ...args]);
  },
  async fuzz() {
    await setUp(packages.fuzz);
    await Promise.all([buildNative(), buildFuzzers()]);
    await run("node", ["tests/fuzz/fuzz.mjs", ...args]);
  },
};

await commands[name]?.();
