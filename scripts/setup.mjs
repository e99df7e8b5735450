// Installs npm's packages from the lockfile, and the few test programs that conda-forge does not have.
import { existsSync, readFileSync } from "node:fs";
import { findProgram, output, run } from "./run.mjs";

/** @returns {Promise<void>} */
export async function installNpmPackages() {
  const read = (/** @type {string} */ file) => JSON.parse(readFileSync(file, "utf8"));
  const isInstalled = (/** @type {[string, unknown]} */ [name, version]) =>
    existsSync(`node_modules/${name}/package.json`) && read(`node_modules/${name}/package.json`).version === version;
  if (Object.entries(read("package.json").devDependencies).every(isInstalled)) return;
  console.error("Installing the npm packages of package-lock.json");
  // When npm is installing this package globally, these settings would otherwise be inherited.
  await run("npm", ["ci", "--ignore-scripts", "--include=dev", "--global=false", "--dry-run=false", "--prefix", "."]);
}

const debianPackages = [
  ...["chromium-headless-shell", "firefox-esr", "webkit2gtk-driver", "xvfb", "xauth"],
  ...["libgl1-mesa-dri", "libegl1", "libgl1"],
  // The fonts let the tests see that names in other scripts are drawn.
  ...["fonts-dejavu-core", "fonts-droid-fallback"],
  ...["g++", "gcc-avr", "avr-libc", "spin", "graphviz", "openssl", "python3-paho-mqtt", "time"],
];

/**
 * Only on Debian, and only as root unless `mayAsk`. Elsewhere a test that lacks its program says so, and is skipped.
 * @param {boolean} mayAsk @returns {Promise<void>}
 */
export async function installDebianPackages(mayAsk) {
  const isDebian = existsSync("/etc/os-release") && /^ID="?debian"?$/m.test(readFileSync("/etc/os-release", "utf8"));
  const isRoot = process.getuid?.() === 0;
  if (!isDebian || !findProgram("apt-get") || !(isRoot || mayAsk)) return;
  const missing = debianPackages.filter((name) => !output("dpkg-query", ["--status", name]).includes("ok installed"));
  if (missing.length === 0) return;
  const prefix = isRoot ? [] : ["sudo"];
  console.error(`Installing with ${[...prefix, "apt-get"].join(" ")}: ${missing.join(", ")}`);
  for (const args of [["update"], ["install", "--yes", "--no-install-recommends", ...missing]]) {
    const [command = "", ...rest] = [...prefix, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-q", ...args];
    await run(command, rest);
  }
}
