// The compilers, libraries and test programs. They come from conda-forge into build/tools, without root.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { fail, findProgram, run } from "./run.mjs";

const folder = fileURLToPath(new URL("../build/tools", import.meta.url));
const isWindows = process.platform === "win32";

/** With LACONIC_TOOLS=system nothing is fetched, and the tools on the PATH are used. */
export const usesSystemTools = process.env.LACONIC_TOOLS === "system";

const toolsets = {
  build: [
    ...["emscripten=4.0.9", "clangxx=21.1.8", "compiler-rt=21.1.8", "nodejs=22", "python=3.13"],
    ...[
      "cmake=4.4.4",
      "ninja=1.13.2",
      "catch2=3.16.0",
      "cli11=2.7.2",
      "libboost-headers=1.91.0",
      "nlohmann_json=3.12.0",
    ],
  ],
  // Emscripten's package brings an older Binaryen, with which optimised links fail.
  binaryen: ["binaryen=121"],
  // This clang-tidy passes over the system's headers, and so takes a fifth of the time of the compiler's own.
  lint: ["clang-tools=22.1.0", "clang=22.1.0"],
  tests: ["python=3.11", "paho-mqtt=2.1.0", "mosquitto=2.0.20", "cadical=2.1.3", "flake8=7.3.0", "mypy=1.19.1"],
};
/** @typedef {keyof typeof toolsets} Toolset */

/** The folder that has the toolset's bin, include and lib. @param {Toolset} name @returns {string} */
export const prefixOf = (name) => join(folder, name, isWindows ? "Library" : "");

/** @param {Toolset} name @returns {string[]} */
const programFolders = (name) => (usesSystemTools ? [] : [join(prefixOf(name), "bin"), join(folder, name)]);

/** @param {Toolset} toolset @param {string} name @returns {string} */
export const tool = (toolset, name) => findProgram(name, programFolders(toolset).join(delimiter)) ?? name;

/** @param {Toolset[]} names @returns {Promise<void>} */
export async function installTools(names) {
  for (const name of usesSystemTools ? [] : names) {
    const [prefix, pins] = [join(folder, name), toolsets[name].join("\n")];
    const record = join(prefix, "laconic-pins.txt");
    if (existsSync(record) && readFileSync(record, "utf8") === pins) continue;
    const micromamba =
      process.env.MAMBA_EXE ??
      findProgram("micromamba") ??
      fail(
        "Laconic gets its compilers from conda-forge with micromamba, which is not on the PATH. Install that, or\n" +
          "set LACONIC_TOOLS=system to use your own tools. docs/architecture.md lists them.",
      );
    console.error(`Installing from conda-forge into build/tools/${name}: ${toolsets[name].join(", ")}`);
    // CMake remembers the compilers that it first met.
    const builds = name === "build" ? ["native", "sanitized", "wasm", "fuzz"] : [];
    for (const stale of [prefix, ...builds.map((build) => join(folder, "..", build))])
      rmSync(stale, { recursive: true, force: true });
    const places = ["--root-prefix", folder, "--prefix", prefix, "--override-channels", "--channel", "conda-forge"];
    await run(micromamba, ["create", "--yes", "--quiet", ...places, ...toolsets[name]], {
      CONDA_PKGS_DIRS: join(folder, "packages"),
    });
    writeFileSync(record, pins);
  }
}

/** What lets CMake find the compilers and libraries. @returns {NodeJS.ProcessEnv} */
export function buildEnvironment() {
  if (usesSystemTools) return {};
  return {
    PATH: [...programFolders("build"), process.env.PATH].join(delimiter),
    CC: tool("build", "clang"),
    CXX: tool("build", "clang++"),
    CMAKE_PREFIX_PATH: [prefixOf("build"), prefixOf("tests")].join(delimiter),
    EM_BINARYEN_ROOT: prefixOf("binaryen"),
    // It would warn of that Binaryen's version at every link.
    EMCC_CFLAGS: "-Wno-version-check",
  };
}

/** Tests prefer the system's programs, as users have those. Only C++ must be compiled as the library was. @returns {NodeJS.ProcessEnv} */
export function testEnvironment() {
  const brokers = [join(prefixOf("tests"), "sbin"), "/usr/sbin"];
  const path = [process.env.PATH, ...programFolders("tests"), ...programFolders("build"), ...brokers];
  return { ...buildEnvironment(), PATH: path.join(delimiter) };
}

/** The licence files of a package of the build toolset; empty with the system's tools. @param {string} name @returns {string} */
export function licenceOf(name) {
  if (usesSystemTools) return "";
  const records = join(folder, "build", "conda-meta");
  const record = readdirSync(records).find((file) => new RegExp(`^${name}-\\d`).test(file)) ?? "";
  const licences = join(JSON.parse(readFileSync(join(records, record), "utf8")).extracted_package_dir, "info/licenses");
  const files = readdirSync(licences, { withFileTypes: true }).filter((entry) => entry.isFile());
  return files.map((file) => readFileSync(join(licences, file.name), "utf8")).join("\n");
}
