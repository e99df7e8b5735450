// --survive and `faults`, in the program and the JavaScript API.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { load } from "../../wasm/lib/api.js";
import { examplePath, json, laconic, needsShared, shared } from "./support.mjs";

// B holds b back until a. As a second guard, A hears b and vetoes it.
const order = "agent A owns a\nagent B owns b\ns -a-> t -b-> u\n";
const [once, twice] = [`${order}agent B hears a\n`, `${order}agent B hears a\nagent A hears b\n`];

test("check says whether the links survive, and its status follows that", () => {
  const bare = laconic(["check", "-", "--survive", "link"], once);
  assert.equal(bare.status, 1);
  assert.match(bare.stdout, /^Does not survive the loss of the link “agent B hears a”: .*\nDecomposable/);
  const { decomposable, survives, fatal_failure: fatal } = json(["check", "-", "--survive", "channel"], once);
  assert.deepEqual([decomposable, survives, fatal.from, fatal.to, fatal.witness.event], [true, false, "A", "B", "b"]);
  const spare = laconic(["check", "-", "--survive", "channel"], twice);
  assert.equal(spare.status, 0);
  assert.match(spare.stdout, /^Survives any one channel failure\. .*Generated code does not switch/);
  assert.equal(json(["check", "-", "--survive", "link"], order).survives, false);
  assert.equal("survives" in json(["check", "-"], twice), false);
});

test("where nothing survives, the link without a stand-in is named, or the ban", () => {
  const { status, stdout } = laconic(["solve", "-", "--survive", "link", "--one-way"], order);
  assert.equal(status, 1);
  assert.match(stdout, /^No links survive with messages only: nothing can stand in for the link “agent B hears a”/);
  assert.match(stdout, /An approval would do, at a cost of 3/);
  const banned = json(["solve", "-", "--survive", "link"], `${order}forbid b A\n`);
  assert.deepEqual([banned.survives, banned.blame], [false, [["b", "A"]]]);
});

test("the paper's methods are judged afterwards, and bad values are refused", () => {
  const { methods } = json(["compare", "-", "--survive", "link"], order);
  assert.deepEqual([methods.greedy.survives, methods.optimal.survives, methods.optimal.cost], [false, true, 2]);
  for (const flags of [["agent"], ["link", "--projection", "quotient"]])
    assert.equal(laconic(["solve", "-", "--survive", ...flags], order).status, 2);
});

test("faults begins with a count, and answers for channels and silent agents", async () => {
  assert.match(
    laconic(["faults", "-"], twice).stdout,
    /^Survives 2 of 2 link failures, and 2 of 2 channel failures\.\n/,
  );
  const engine = await load();
  const { summary, channels, silent_agents: silent } = engine.faults(once);
  assert.equal(summary, "Survives 0 of 1 link failure, and 0 of 1 channel failure.");
  assert.deepEqual([channels[0].links, channels[0].tolerated], [[["a", "B"]], false]);
  assert.deepEqual(
    silent.map(({ within_task, possible_events, lost_events }) => [within_task, possible_events, lost_events]),
    [
      [true, [], ["b"]],
      [true, ["a"], []],
    ],
  );
  assert.equal(engine.solve(readFileSync(examplePath("ex06"), "utf8"), { survive: "channel" }).cost, 5);
  assert.equal(engine.check(twice, { survive: "link" }).survives, true);
});

test("what solve finds for a reference model, check confirms", needsShared, () => {
  for (const model of ["agv", "cluster-tool", "festo-line"]) {
    const file = `${shared}/parts/tasks/${model}.task`;
    const { stdout } = laconic(["solve", file, "--survive", "channel", "-o", "-"]);
    assert.match(json(["faults", "-"], stdout).summary, /^Survives (\d+) of \1 link failures, and (\d+) of \2 channel/);
  }
});
