// For systems other than Debian 12: what each Debian package is there for, and how to see that this system has it.
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";

/** @typedef {{ what: string, programs?: string[], header?: string }} Need */

/** Packages that are not listed here serve only single tests, which say what they lack when they fail. @type {Record<string, Need>} */
const needs = {
  cmake: { what: "CMake 3.22 or later", programs: ["cmake"] },
  "ninja-build": { what: "Ninja", programs: ["ninja"] },
  "g++": { what: "a C++20 compiler", programs: ["c++", "g++", "clang++"] },
  emscripten: { what: "Emscripten", programs: ["emcmake"] },
  "nlohmann-json3-dev": { what: "nlohmann/json", header: "nlohmann/json.hpp" },
  "libcli11-dev": { what: "CLI11", header: "CLI/CLI.hpp" },
  "librapidxml-dev": { what: "RapidXml", header: "rapidxml/rapidxml.hpp" },
  "libstb-dev": { what: "stb", header: "stb/stb_image_write.h" },
  "libboost1.81-dev": { what: "Boost 1.75 or later", header: "boost/pfr.hpp" },
  catch2: { what: "Catch2 2", header: "catch2/catch.hpp" },
  git: { what: "git", programs: ["git"] },
  "clang-format": { what: "clang-format", programs: ["clang-format"] },
  "clang-tidy": { what: "clang-tidy", programs: ["clang-tidy"] },
  clang: { what: "Clang", programs: ["clang++"] },
  graphviz: { what: "Graphviz", programs: ["dot"] },
  cadical: { what: "CaDiCaL", programs: ["cadical"] },
  python3: { what: "Python 3", programs: ["python3"] },
  mosquitto: { what: "the Mosquitto broker", programs: ["mosquitto"] },
  spin: { what: "Spin", programs: ["spin"] },
  "gcc-avr": { what: "GCC for AVR", programs: ["avr-gcc"] },
};

/** @param {string | undefined} list @returns {string[]} */
const folders = (list) => (list ?? "").split(delimiter).filter(Boolean);

/** The folders that core/cmake/dependencies.cmake searches. @param {NodeJS.ProcessEnv} environment @returns {string[]} */
export function includeFolders(environment) {
  const prefixes = [...folders(environment.CMAKE_PREFIX_PATH), "/usr", "/usr/local", "/opt/homebrew"];
  return [...folders(environment.CPATH), ...prefixes.map((prefix) => join(prefix, "include"))];
}

/**
 * One line for each thing that these packages would give, and that is absent.
 * @param {string[]} packages @param {string[]} programFolders @param {string[]} headerFolders @returns {string[]}
 */
export function missingTools(packages, programFolders, headerFolders) {
  return packages.flatMap((name) => {
    const { what, programs = [], header } = needs[name] ?? {};
    if (header) {
      const found = headerFolders.some((folder) => existsSync(join(folder, header)));
      return found ? [] : [`${what}: the header ${header} (Debian's ${name})`];
    }
    const found = programs.some((program) => programFolders.some((folder) => existsSync(join(folder, program))));
    return found || !what ? [] : [`${what}: the program ${programs[0]} on the PATH (Debian's ${name})`];
  });
}

/** @param {NodeJS.ProcessEnv} environment @returns {string[]} */
export const programFolders = (environment) => [...folders(environment.PATH), "/usr/sbin"];

/** Only there do the packages have the names and versions that the project is tested with. @returns {boolean} */
export function canInstallDebianPackages() {
  const release = existsSync("/etc/os-release") ? readFileSync("/etc/os-release", "utf8") : "";
  const hasApt = folders(process.env.PATH).some((folder) => existsSync(join(folder, "apt-get")));
  return hasApt && /^ID="?debian"?$/m.test(release) && /^VERSION_ID="?12"?$/m.test(release);
}
