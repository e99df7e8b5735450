import { spawnSync } from "node:child_process";

/**
 * Runs a command, and ends this script if it fails. What it prints goes to standard error, so that it never mixes
 * with what `npm pack` prints.
 * @param {string} command @param {string[]} args @param {Record<string, string>} [environment] @returns {void}
 */
export function run(command, args, environment = {}) {
  const { status, error } = spawnSync(command, args, {
    stdio: ["inherit", 2, 2],
    env: { ...process.env, ...environment },
  });
  if (status !== 0) {
    console.error(`Failed: ${command} ${args.slice(0, 12).join(" ")}${error ? ` (${error.message})` : ""}`);
    process.exit(1);
  }
}

/** @param {string} command @param {string[]} args @returns {string} Empty if it cannot be run. */
export function output(command, args) {
  return spawnSync(command, args, { encoding: "utf8" }).stdout ?? "";
}
