import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { LaconicError, load } from "../../wasm/lib/api.js";
import { examplePath, examples, json, laconic, makeTask, root } from "./support.mjs";

const engine = await load();

test("native and WASM give the same JSON on every example", () => {
  const runs = [
    ["check", [], {}],
    ["check", ["--one-way", "--projection", "observer"], { oneWay: true, projection: "observer" }],
    ["compare", [], {}],
    ["solve", ["--all", "9", "--explain", "--keep-links"], { all: 9, explain: true, keepLinks: true }],
    ["solve", ["--one-way"], { oneWay: true }],
    ["solve", ["--delay", "--explain"], { delay: true, explain: true }],
    ["check", ["--delay"], { delay: true }],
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

test("each option of the program has its type in the API", () => {
  const types = readFileSync(`${root}wasm/lib/api.d.ts`, "utf8");
  const programOnly = ["help", "json", "steps", "wcnf", "output", "determinize"];
  const commands = [
    ...laconic(["--help"])
      .stdout.split("Commands:")[1]
      .matchAll(/^ {2}([a-z]+) /gm),
  ];
  const flags = commands.flatMap(([, command]) => [
    ...laconic([command, "--help"]).stdout.matchAll(/(?:^ +|,)--([a-z-]+)/gm),
  ]);
  // `class` is a keyword of JavaScript.
  const renamed = { class: "classList" };
  const names = flags.map(([, flag]) => renamed[flag] ?? flag.replace(/-(.)/g, (_, letter) => letter.toUpperCase()));
  assert.ok(names.includes("oneWay"));
  assert.deepEqual(
    names.filter((name) => !programOnly.includes(name) && !new RegExp(`\\b${name}\\??:`).test(types)),
    [],
  );
});

test("a time limit gives undecided, and errors have a code", () => {
  assert.equal(engine.check(makeTask("line", 6), { timeLimit: 0 }).decomposable, null);
  assert.throws(() => engine.check("agent A owns go\na -og-> b"), { code: "no-owner" });
  assert.throws(() => engine.check("agent A owns e\na -e-> b", { timeLimit: -1 }), { code: "usage" });
});

test("onProgress can stop a search, or throw", () => {
  const task = makeTask("tree", 100, 8, 1);
  const best = engine.solve(task, { onProgress: ({ cost }) => cost !== null });
  assert.deepEqual([best.decomposable, best.proven, best.stopped_early], [true, false, true]);
  const onProgress = () => assert.fail("mine");
  assert.throws(() => engine.solve(task, { onProgress }), /mine/);
});
