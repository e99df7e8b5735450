import { spawn, spawnSync } from "node:child_process";

/** @type {Set<import("node:child_process").ChildProcess>} */
const running = new Set();

/** Ends this script, and the commands that it is running. @param {string} message @returns {never} */
export function fail(message) {
  console.error(`Failed: ${message}`);
  for (const child of running) child.kill();
  process.exit(1);
}

/**
 * Runs a command, and ends this script if it fails. What it prints goes to standard error, so that it never mixes
 * with what `npm pack` prints.
 * @param {string} command @param {string[]} args @param {Record<string, string>} [environment]
 * @returns {Promise<void>}
 */
export function run(command, args, environment = {}) {
  const child = spawn(command, args, { stdio: ["inherit", 2, 2], env: { ...process.env, ...environment } });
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

/** @param {string} command @param {string[]} args @returns {string} Empty if it cannot be run. */
export function output(command, args) {
  return spawnSync(command, args, { encoding: "utf8" }).stdout ?? "";
}
