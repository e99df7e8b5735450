import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { emscriptenFolder } from "./build.mjs";
import { layerProblems } from "./layers.mjs";
import { fail, filesBelow, run, runNode } from "./run.mjs";
import { prefixOf, tool, usesSystemTools } from "./tools.mjs";

const biome = "node_modules/@biomejs/biome/bin/biome";

/** @returns {string[]} */
const cppFiles = () => filesBelow(["core", "wasm", "web", "tests"], /^(?!tests\/data\/).*\.[ch](pp)?$/);

/**
 * The project's own translation units of one build, each with the arguments for clang-tidy.
 * @param {string} folder @param {RegExp} wanted @param {string[]} extra @returns {string[][]}
 */
function unitsOf(folder, wanted, extra) {
  /** @type {{ file: string, command: string }[]} */
  const commands = JSON.parse(readFileSync(`${folder}/compile_commands.json`, "utf8"));
  const own = commands.filter(
    ({ file, command }) =>
      command.includes("-Wpedantic") &&
      wanted.test(command) &&
      !/(example_files|level_files|emit_templates)\.cpp$|cmake_pch/.test(file),
  );
  return own.map(({ file, command }) => {
    const flags = (command.match(/ (-[DI]|-idirafter|-isystem )("[^"]*"|\S+)/g) ?? []).map((flag) =>
      flag
        .replace(/^ (-isystem)? ?/, "$1")
        .replace(/(?<!\\)"/g, "")
        .replaceAll('\\"', '"'),
    );
    return [file, "--", "-std=c++20", ...flags, ...extra];
  });
}

/** Needs build/native and build/wasm. @returns {Promise<void>} */
export async function clangTidy() {
  const sysroot = `--sysroot=${join(emscriptenFolder(), "cache/sysroot")}`;
  const emscripten = [
    "--target=wasm32-unknown-emscripten",
    "-fwasm-exceptions",
    sysroot,
    "-iwithsysroot/include/compat",
  ];
  // The C++ headers of the compiler that builds the project.
  const native = usesSystemTools ? [] : ["-ccc-install-dir", join(prefixOf("build"), "bin")];
  const cadical = `-idirafter${join(prefixOf("tests"), "include")}`;
  const units = [
    ...unitsOf("build/native", /^(?!.*cadical)/, native),
    ...unitsOf("build/wasm", /laconic_(page|engine)\.dir/, emscripten),
    ...["tests/fuzz/fuzzer.cpp", "tests/bench/cadical_solver.cpp"].map((file) => [
      file,
      "--",
      "-std=c++20",
      "-I.",
      cadical,
      ...native,
    ]),
  ];
  /** @type {string[]} */
  const reports = [];
  /** @returns {Promise<void>} */
  const work = async () => {
    for (let unit = units.pop(); unit; unit = units.pop()) {
      const args = ["--quiet", "--config-file=.clang-tidy", ...unit];
      const report = await new Promise((resolve) =>
        execFile(tool("lint", "clang-tidy"), args, { maxBuffer: 1 << 26 }, (error, out, err) =>
          resolve(error ? `${out}${err}${error.code}` : ""),
        ),
      );
      if (report) reports.push(report);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (reports.length > 0) fail(`clang-tidy\n${reports.join("\n")}`);
}

/** @returns {Promise<void>} */
export async function quickLinters() {
  await run(tool("lint", "clang-format"), ["--dry-run", "--Werror", ...cppFiles()]);
  const problems = layerProblems(cppFiles().filter((file) => /^(?!tests).*pp$/.test(file)));
  if (problems.length > 0) fail(`layers\n${problems.join("\n")}`);
  await runNode([biome, "check", "--error-on-warnings"]);
  await runNode(["node_modules/typescript/bin/tsc", "--project", "."]);
  const python = tool("tests", "python3");
  await run(python, ["-m", "flake8", "core/emit/python", "tests/teams"]);
  await run(python, ["-m", "mypy", "--strict", "--cache-dir=build/mypy", "core/emit/python"]);
}

/** @returns {Promise<void>} */
export async function format() {
  await run(tool("lint", "clang-format"), ["-i", ...cppFiles()]);
  await runNode([biome, "check", "--write"]);
}
