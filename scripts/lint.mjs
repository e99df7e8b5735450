import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { layerProblems } from "./layers.mjs";
import { fail, output, run } from "./run.mjs";

const biome = "node_modules/.bin/biome";

/** @returns {string[]} */
function cppFiles() {
  return output("find", [
    "core",
    "wasm",
    "web",
    "tests",
    "-name",
    "*.[ch]pp",
    "-o",
    "-name",
    "*.[ch]",
    "-not",
    "-path",
    "tests/data/*",
  ])
    .trim()
    .split("\n");
}

/**
 * The project's own translation units of one build, each with the flags that matter to a linter.
 * @param {string} folder @param {RegExp} wanted @param {string[]} extra @returns {string[][]}
 */
function unitsOf(folder, wanted, extra) {
  /** @type {{ file: string, command: string }[]} */
  const commands = JSON.parse(readFileSync(`${folder}/compile_commands.json`, "utf8"));
  const own = commands.filter(
    ({ file, command }) =>
      command.includes("-Wpedantic") &&
      wanted.test(command) &&
      !/(example_files|level_files|emit_templates)\.cpp$/.test(file),
  );
  return own.map(({ file, command }) => {
    const flags = (command.match(/ (-[DI]|-isystem )("[^"]*"|\S+)/g) ?? []).map((flag) =>
      flag
        .replace(/^ (-isystem)? ?/, "$1")
        .replace(/(?<!\\)"/g, "")
        .replaceAll('\\"', '"'),
    );
    return [file, "--", "-std=c++20", ...flags, ...extra];
  });
}

/** Needs build/sanitized and build/wasm. It runs at low priority, in the time that tests leave. @returns {Promise<void>} */
export async function clangTidy() {
  const emscripten = output("em++", ["--cflags", "-fwasm-exceptions"])
    .trim()
    .split(/\s+/)
    .filter((flag) => flag !== "-fignore-exceptions");
  const units = [
    ...unitsOf("build/sanitized", /./, []),
    ...unitsOf("build/wasm", /laconic_(page|engine)\.dir/, emscripten),
    ...["tests/fuzz/fuzzer.cpp", "tests/bench/cadical_solver.cpp"].map((file) => [file, "--", "-std=c++20", "-I."]),
  ];
  /** @type {string[]} */
  const reports = [];
  /** @returns {Promise<void>} */
  const work = async () => {
    for (let unit = units.pop(); unit; unit = units.pop()) {
      const args = ["-n19", "clang-tidy", "--quiet", "--config-file=.clang-tidy", ...unit];
      const report = await new Promise((resolve) =>
        execFile("nice", args, { maxBuffer: 1 << 26 }, (error, out, err) =>
          resolve(error ? `${out}${err}${error.code}` : ""),
        ),
      );
      if (report) reports.push(report);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (reports.length > 0) fail(`clang-tidy\n${reports.join("\n")}`);
}

/** Needs build/wasm. @returns {Promise<void>} */
export async function quickLinters() {
  await run("clang-format", ["--dry-run", "--Werror", ...cppFiles()]);
  const problems = layerProblems(cppFiles().filter((file) => /^(?!tests).*pp$/.test(file)));
  if (problems.length > 0) fail(`layers\n${problems.join("\n")}`);
  await run(biome, ["check", "--error-on-warnings"]);
  await run("node_modules/.bin/tsc", ["--project", "."]);
  // Debian's packages are for this Python, whatever comes first on the PATH.
  const python = process.env.LACONIC_PYTHON ?? "/usr/bin/python3";
  await run(python, ["-m", "flake8", "core/emit/python", "tests/teams"]);
  await run(python, ["-m", "mypy", "--strict", "--cache-dir=build/mypy", "core/emit/python"]);
}

/** @returns {Promise<void>} */
export async function format() {
  await run("clang-format", ["-i", ...cppFiles()]);
  await run(biome, ["check", "--write"]);
}
