// Exact verdicts, costs and bounds, so that a loss fails a test. They come from release 1.1.0, and a line changes only
// for a better result. "minimal" is `proven_by_parts`.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { resultsOf } from "./pins.mjs";
import { examples, needsShared, root } from "./support.mjs";

const pins = JSON.parse(readFileSync(`${root}tests/data/pins.json`, "utf8"));

test("every example is pinned", () =>
  assert.deepEqual(
    examples.filter((name) => !pins[name]),
    [],
  ));

for (const [name, pinned] of Object.entries(pins)) {
  test(`${name} gives its pinned results`, examples.includes(name) ? {} : needsShared, () => {
    assert.deepEqual(resultsOf(name), pinned);
  });
}
