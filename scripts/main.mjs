// The commands behind `npm start`, `npm test` and `npm run`. Each installs what it needs.
import { fileURLToPath } from "node:url";
import { buildFuzzers, buildNative, buildSanitized, buildWeb } from "./build.mjs";
import { format, lint } from "./lint.mjs";
import { output, run } from "./run.mjs";
import { packages, setUp } from "./setup.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const [name = "", ...args] = process.argv.slice(2);

/** @param {string} folder @returns {void} */
function runNodeTests(folder) {
  const files = output("find", [folder, "-name", "*.test.mjs"]).trim().split("\n").sort();
  run("node", ["--test", "--test-concurrency=2", "--test-reporter=spec", ...files]);
}

/** @type {Record<string, () => void | Promise<void>>} */
const commands = {
  setup: () => setUp([...packages.web, ...packages.tests]),
  async build() {
    setUp(packages.web);
    buildNative();
    await buildWeb();
  },
  async web() {
    setUp(packages.web);
    await buildWeb();
  },
  async start() {
    await commands.web?.();
    run("node", ["wasm/lib/command.js", "serve", ...args]);
  },
  quick() {
    setUp(packages.unitTests);
    buildSanitized();
    run("build/sanitized/tests/laconic_tests", args.length > 0 ? args : ["~[slow]"]);
  },
  async test() {
    commands.setup?.();
    await commands.build?.();
    buildSanitized();
    await lint();
    run("ctest", ["--test-dir", "build/sanitized", "--verbose", "--parallel", "2"]);
    runNodeTests("tests/node");
    runNodeTests("tests/browser");
  },
  async lint() {
    commands.setup?.();
    await buildWeb();
    buildSanitized();
    await lint();
  },
  format() {
    setUp(["git", "clang-format"]);
    format();
  },
  async bench() {
    setUp([...packages.web, ...packages.bench]);
    buildNative(true);
    await buildWeb();
    run("node", ["tests/bench/bench.mjs", ...args]);
  },
  fuzz() {
    setUp(packages.fuzz);
    buildNative();
    buildFuzzers();
    run("node", ["tests/fuzz/fuzz.mjs", ...args]);
  },
};

await commands[name]?.();
