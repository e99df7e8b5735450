// Holds the picture in docs/architecture.md: which folder may include which, and that no files need each other.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** What each folder may include, besides itself and all that those may include. @type {Record<string, string[]>} */
const layers = {
  "core/automata": [],
  "core/task": ["core/automata"],
  "core/system": ["core/task"],
  "core/symbolic": ["core/system"],
  "core/check": ["core/symbolic"],
  "core/optimiser": ["core/task"],
  "core/solve": ["core/check", "core/optimiser"],
  "core/formats": ["core/symbolic"],
  "core/drawing": ["core/solve", "core/formats"],
  "core/report": ["core/drawing"],
  "core/emit": ["core/report"],
  "core/course": ["core/report"],
  "core/commands": ["core/emit", "core/course"],
  "core/cli": ["core/commands"],
  "core/laconic.hpp": ["core/commands"],
  "core/supervision.hpp": ["core/laconic.hpp"],
  wasm: ["core/commands"],
  "web/app": ["core/commands"],
  "web/widgets": ["web/app"],
  "web/views": ["web/widgets"],
  "web/platform": ["web/views"],
};

/** Code takes a `System`, a `Judge` or a `Presentation` instead of asking. These files choose one, or read and write. */
const mostFilesThatAskForParts = 9;

/** @param {string} file @returns {string} */
const layerOf = (file) => Object.keys(layers).find((layer) => `${file}/`.startsWith(`${layer}/`)) ?? "";

/** @param {string} layer @param {string} other @returns {boolean} */
const mayInclude = (layer, other) => layer === other || (layers[layer] ?? []).some((below) => mayInclude(below, other));

/** One cycle for each way back that a depth-first search meets. @param {Map<string, Set<string>>} needs @returns {string[]} */
function cyclesIn(needs) {
  /** @type {string[]} */
  const cycles = [];
  const done = new Set();
  /** @param {string} file @param {string[]} path @returns {void} */
  const visit = (file, path) => {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(" -> "));
    else if (!done.has(file)) {
      for (const next of needs.get(file) ?? []) if (next !== file) visit(next, [...path, file]);
      done.add(file);
    }
  };
  for (const file of needs.keys()) visit(file, []);
  return cycles;
}

/** @param {string[]} files @param {(file: string) => string} [read] @returns {string[]} */
export function layerProblems(files, read = (file) => readFileSync(file, "utf8")) {
  /** @type {string[]} */
  const problems = [];
  /** @type {Map<string, Set<string>>} */
  const needs = new Map();
  for (const file of files) {
    if (!layerOf(file)) problems.push(`${file} is in no layer of scripts/layers.mjs`);
    for (const [, path = ""] of read(file).matchAll(/^#include "(.+\.hpp)"/gm)) {
      const included = /^(core|web)\//.test(path) ? path : join(dirname(file), path);
      if (!mayInclude(layerOf(file), layerOf(included))) problems.push(`${file} may not include ${included}`);
      // A header needs the headers that it includes. A source calls the sources behind them.
      const needed = file.endsWith(".cpp") ? included.replace(/hpp$/, "cpp") : included;
      needs.set(file, (needs.get(file) ?? new Set()).add(needed));
    }
  }
  const asking = files.filter((file) => /\bin_parts\b/.test(read(file)));
  if (asking.length > mostFilesThatAskForParts) problems.push(`too many files ask in_parts(): ${asking.join(", ")}`);
  return [...problems, ...cyclesIn(needs).map((cycle) => `these need each other: ${cycle}`)];
}
