import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { LaconicError, load } from "../../wasm/lib/api.js";
import { examplePath, examples, json, makeTask } from "./support.mjs";

const engine = await load();

test("native and WASM give the same JSON on every example", () => {
  const runs = [
    ["check", [], {}],
    ["check", ["--one-way", "--projection", "observer"], { oneWay: true, projection: "observer" }],
    ["compare", [], {}],
    ["solve", ["--all", "9", "--explain", "--keep-links"], { all: 9, explain: true, keepLinks: true }],
    ["solve", ["--one-way"], { oneWay: true }],
    ["project", [], {}],
    ["faults", [], {}],
    ["convert", ["--to", "tikz"], { to: "tikz" }],
  ];
  for (const name of examples) {
    for (const [command, flags, options] of runs) {
      assert.deepEqual(
        engine[command](readFileSync(examplePath(name)), options),
        json([command, examplePath(name), ...flags]),
        `${command} ${name}`,
      );
    }
  }
});

test("they also take the same path through a long search", () => {
  for (const task of [makeTask("mission", 120, 8, 1), makeTask("tree", 30, 4, 3)]) {
    assert.deepEqual(engine.compare(task), json(["compare", "-"], task));
  }
});

test("bad input is a LaconicError with its place, and the engine goes on", () => {
  assert.throws(() => engine.check({ name: "a.task", content: "agent A owns go\na -og-> b" }), {
    name: "LaconicError",
    line: 2,
    column: 4,
  });
  assert.throws(() => engine.solve("agent A owns e\na -e-> b", { method: "best" }), LaconicError);
  assert.throws(() => engine.check(42), TypeError);
  assert.equal(engine.check("agent 搬送 owns e\na -e-> b").decomposable, true);
});

test("onProgress can stop a search, or throw", () => {
  const task = makeTask("tree", 100, 8, 1);
  const best = engine.solve(task, { onProgress: ({ cost }) => cost !== null });
  assert.deepEqual([best.decomposable, best.proven, best.stopped_early], [true, false, true]);
  const onProgress = () => assert.fail("mine");
  assert.throws(() => engine.solve(task, { onProgress }), /mine/);
});
