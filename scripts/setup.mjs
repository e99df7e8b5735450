// Installs what is missing: Debian's packages by name, and npm's from the lockfile.
import { existsSync, readFileSync } from "node:fs";
import { fail, output, run } from "./run.mjs";
import { canInstallDebianPackages, includeFolders, missingTools, programFolders } from "./tools.mjs";

const libraries = ["nlohmann-json3-dev", "libcli11-dev", "librapidxml-dev", "libstb-dev"];
const native = ["cmake", "ninja-build", "g++", ...libraries];
const broker = ["mosquitto", "python3-paho-mqtt"];
const avr = ["gcc-avr", "avr-libc"];

export const packages = {
  native,
  web: [...native, "libboost1.81-dev", "emscripten"],
  unitTests: [...native, "libboost1.81-dev", "catch2"],
  // The fonts let the tests see that names in other scripts are drawn.
  tests: [
    "git",
    "catch2",
    "clang",
    "clang-format",
    "clang-tidy",
    "graphviz",
    "cadical",
    "libcadical-dev",
    "python3",
    "chromium-headless-shell",
    "firefox-esr",
    "webkit2gtk-driver",
    "xvfb",
    "xauth",
    "libgl1-mesa-dri",
    "libegl1",
    "libgl1",
    "fonts-dejavu-core",
    "fonts-droid-fallback",
    ...broker,
    ...avr,
    "spin",
    "openssl",
    "flake8",
    "mypy",
  ],
  bench: ["libcadical-dev", "python3", "time", ...broker, ...avr],
  demo: [...native, ...broker],
  fuzz: [...native, "libboost1.81-dev", "catch2", "clang", "libclang-rt-14-dev"],
};

/** @param {string[]} names @returns {void} */
function requireTools(names) {
  const headerFolders = includeFolders(process.env);
  const missing = missingTools(names, programFolders(process.env), headerFolders);
  if (missing.length === 0) return;
  fail(
    "Laconic installs what it needs only with apt on Debian 12. Here it uses your own tools, and lacks:\n" +
      `${missing.map((line) => `  ${line}\n`).join("")}` +
      `Headers are looked for in ${headerFolders.join(", ")}; CMAKE_PREFIX_PATH or CPATH adds more.`,
  );
}

/** @param {string[]} names @returns {Promise<void>} */
async function installDebianPackages(names) {
  if (!canInstallDebianPackages()) return requireTools(names);
  const missing = names.filter((name) => !output("dpkg-query", ["--status", name]).includes("ok installed"));
  if (missing.length === 0) return;
  const prefix = process.getuid?.() === 0 ? [] : ["sudo"];
  console.error(`Installing with ${[...prefix, "apt-get"].join(" ")}: ${missing.join(", ")}`);
  for (const args of [["update"], ["install", "--yes", "--no-install-recommends", ...missing]]) {
    const [command = "", ...rest] = [...prefix, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-q", ...args];
    await run(command, rest);
  }
}

/** @returns {Promise<void>} */
async function installNpmPackages() {
  const read = (/** @type {string} */ file) => JSON.parse(readFileSync(file, "utf8"));
  const isInstalled = (/** @type {[string, unknown]} */ [name, version]) =>
    existsSync(`node_modules/${name}/package.json`) && read(`node_modules/${name}/package.json`).version === version;
  if (Object.entries(read("package.json").devDependencies).every(isInstalled)) return;
  console.error("Installing the npm packages of package-lock.json");
  // When npm is installing this package globally, these settings would otherwise be inherited.
  await run("npm", ["ci", "--ignore-scripts", "--include=dev", "--global=false", "--dry-run=false", "--prefix", "."]);
}

/** @param {string[]} debianPackages @returns {Promise<void>} */
export async function setUp(debianPackages) {
  await installDebianPackages([...new Set(debianPackages)]);
  await installNpmPackages();
}

/** Debian 12 has only paho-mqtt 1.6. Without micromamba, the tests for version 2 are skipped. @returns {Promise<void>} */
export async function setUpNewerPaho() {
  const folder = `${process.cwd()}/build/tools/paho2`;
  if (existsSync(`${folder}/conda-meta`) || !output("micromamba", ["--version"])) return;
  const from = ["--override-channels", "--channel", "conda-forge"];
  await run("micromamba", ["create", "--yes", "--quiet", "--prefix", folder, ...from, "python=3.11", "paho-mqtt=2.1"]);
}
