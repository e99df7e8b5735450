// What pins.test.mjs compares. `LACONIC_PROGRAM=PATH node tests/node/pins.mjs` prints it for another build.
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { examplePath, examples, json, shared } from "./support.mjs";

const modes = ["", "--one-way", "--delay", "--projection observer", "--one-way --projection observer"];

function solved(file, flags, method) {
  const {
    decomposable,
    cost,
    lower_bound: bound,
    proven_by_parts: byParts,
  } = json(["solve", file, "--method", method, ...flags]);
  return `${method} ${decomposable}, cost ${cost}, bound ${bound}${byParts ? ", minimal" : ""}`;
}

/** One line for each mode: the verdict, then what each method finds. A reference model is judged by observers anyway. */
export function resultsOf(name) {
  const isExample = examples.includes(name);
  const file = isExample ? examplePath(name) : `${shared}/parts/${name}.task`;
  const methods = isExample ? ["greedy", "feasible", "search", "optimal"] : ["greedy", "optimal"];
  return (isExample ? modes : modes.slice(0, 3)).map((mode) => {
    const flags = mode.split(" ").filter(Boolean);
    const { decomposable, violating_pair_count: pairs } = json(["check", file, ...flags]);
    const lines = [`check ${decomposable}, ${pairs} pairs`, ...methods.map((method) => solved(file, flags, method))];
    return `${mode || "paper"}: ${lines.join("; ")}`;
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const models = readdirSync(`${shared}/parts/tasks`).map((file) => `tasks/${file.replace(".task", "")}`);
  console.log(
    JSON.stringify(Object.fromEntries([...examples, ...models].map((name) => [name, resultsOf(name)])), null, 2),
  );
}
