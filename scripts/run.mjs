import { spawn, spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";

/** @type {Set<import("node:child_process").ChildProcess>} */
const running = new Set();

/** Ends this script, and the commands that it is running. @param {string} message @returns {never} */
export function fail(message) {
  console.error(`Failed: ${message}`);
  for (const child of running) child.kill();
  process.exit(1);
}

/** Where a program is, on a PATH. @param {string} name @param {string} [path] @returns {string | undefined} */
export function findProgram(name, path = process.env.PATH ?? "") {
  const files = path.split(delimiter).flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)]);
  return files.find((file) => existsSync(file));
}

/** With forward slashes, on every system. @param {string[]} folders @param {RegExp} wanted @returns {string[]} */
export function filesBelow(folders, wanted) {
  const below = (/** @type {string} */ folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).map((file) => `${folder}/${file.replaceAll("\\", "/")}`);
  return folders
    .flatMap(below)
    .filter((file) => wanted.test(file))
    .sort();
}

/**
 * Runs a command, and ends this script if it fails. What it prints goes to standard error, so that it never mixes
 * with what `npm pack` prints.
 * @param {string} command @param {string[]} args @param {NodeJS.ProcessEnv} [environment]
 * @returns {Promise<void>}
 */
export function run(command, args, environment = {}) {
  // On Windows npm is a batch file, which only a shell can run.
  const shell = command === "npm" && process.platform === "win32";
  const child = spawn(command, args, { stdio: ["inherit", 2, 2], env: { ...process.env, ...environment }, shell });
  const shown = `${command} ${args.slice(0, 12).join(" ")}`;
  running.add(child);
  child.on("error", (error) => fail(`${shown} (${error.message})`));
  return new Promise((resolve) =>
    child.on("exit", (status) => {
      running.delete(child);
      resolve(status === 0 ? undefined : fail(shown));
    }),
  );
}

/** With the Node that runs this script. @param {string[]} args @param {NodeJS.ProcessEnv} [environment] @returns {Promise<void>} */
export const runNode = (args, environment) => run(process.execPath, args, environment);

/** @param {string} command @param {string[]} args @returns {string} Empty if it cannot be run. */
export function output(command, args) {
  return spawnSync(command, args, { encoding: "utf8" }).stdout ?? "";
}
