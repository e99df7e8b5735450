// The commands behind `npm start`, `npm test` and `npm run`. Each installs what it needs.
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { buildFuzzers, buildNative, buildSanitized, buildWeb } from "./build.mjs";
import { clangTidy, format, quickLinters } from "./lint.mjs";
import { filesBelow, run, runNode } from "./run.mjs";
import { installDebianPackages, installNpmPackages } from "./setup.mjs";
import { installTools, testEnvironment } from "./tools.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const [name = "", ...args] = process.argv.slice(2);

/** @returns {Promise<void>} */
async function setUpBuild() {
  await installTools(["build", "binaryen"]);
  await installNpmPackages();
}

/** @param {boolean} [mayAsk] @returns {Promise<void>} */
async function setUpTests(mayAsk = false) {
  await Promise.all([setUpBuild().then(() => installTools(["tests", "lint"])), installDebianPackages(mayAsk)]);
}

/** @param {string[]} files @returns {Promise<void>} */
const runNodeTests = (files) =>
  runNode(
    ["--test", `--test-concurrency=${availableParallelism()}`, "--test-reporter=spec", ...files],
    testEnvironment(),
  );

/** @type {Record<string, () => Promise<void>>} */
const commands = {
  setup: () => setUpTests(true),
  async build() {
    await setUpBuild();
    await Promise.all([buildWeb(), buildNative()]);
  },
  async web() {
    await setUpBuild();
    await buildWeb();
  },
  async start() {
    await commands.web?.();
    await runNode(["wasm/lib/command.js", "serve", ...args]);
  },
  async quick() {
    await installTools(["build"]);
    await buildSanitized();
    const chosen = args.length > 0 ? args : ["~[slow]"];
    // The shards need one order. A narrow pattern could leave a core without a test, which counts as a failure.
    const cores = args.length === 0 || args[0] === "*" ? availableParallelism() : 1;
    const shards = Array.from({ length: cores }, (_, index) => [`--shard-count=${cores}`, `--shard-index=${index}`]);
    await Promise.all(
      shards.map((shard) => run("build/sanitized/tests/laconic_tests", [...chosen, "--order=decl", ...shard])),
    );
  },
  async test() {
    await setUpTests();
    const [web, native] = [buildWeb(), buildNative(["laconic_tests"])];
    if (args.length > 0) return Promise.all([web, native]).then(() => runNodeTests(args));
    // Linking the page keeps only one core busy.
    await Promise.all([web.then(quickLinters), native.then(() => run("build/native/tests/laconic_tests", []))]);
    await runNodeTests(filesBelow(["tests"], /\.test\.mjs$/));
  },
  async lint() {
    await setUpTests();
    await Promise.all([buildWeb(), buildNative()]);
    await quickLinters();
    await clangTidy();
  },
  async format() {
    await installTools(["lint"]);
    await installNpmPackages();
    await format();
  },
  async bench() {
    await setUpTests();
    await Promise.all([buildWeb(), buildNative(["laconic_cadical"])]);
    await runNode(["tests/bench/bench.mjs", ...args], testEnvironment());
  },
  async demo() {
    await installTools(["build", "tests"]);
    await buildNative();
    await runNode(["tests/teams/demo.mjs", ...args], testEnvironment());
  },
  async fuzz() {
    await installTools(["build"]);
    await Promise.all([buildNative(), buildFuzzers()]);
    await runNode(["tests/fuzz/fuzz.mjs", ...args], testEnvironment());
  },
};

await commands[name]?.();
