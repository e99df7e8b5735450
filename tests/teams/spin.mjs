import assert from "node:assert/strict";
import { cc, run } from "../node/support.mjs";
import { succeed } from "./support.mjs";

/** What Spin's verifier says, from its output. A search that was cut short fails. */
function verdictOf(output) {
  assert.doesNotMatch(output, /too small|out of memory/);
  const errors = Number(/errors: (\d+)/.exec(output)?.[1]);
  assert.ok(errors >= 0, output);
  const fault = errors === 0 ? null : (/assertion violated +!\((extra|stuck|blocked)\)/.exec(output)?.[1] ?? "other");
  return { fault, reachedBound: output.includes("the bound was reached"), output };
}

/** The steps of `spin -run`, with a quicker compilation and a smaller hash table. */
export function verify(cwd, file, definitions = [], optimisation = "-O0") {
  succeed("spin", [...definitions, "-a", file], { cwd });
  succeed(cc, ["-w", optimisation, "-DSAFETY", "-DNOREDUCE", "pan.c", "-o", "pan"], { cwd });
  return verdictOf(run("./pan", ["-w21", "-m300000", "-n"], { cwd, timeout: 600_000 }).stdout);
}
