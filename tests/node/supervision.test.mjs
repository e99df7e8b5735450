// Tasks that cannot be kept. The counts are from ../shared/SUPERVISION.md, where Eclipse ESCET confirms the supervised ones.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { load } from "../../wasm/lib/api.js";
import { json, laconic, needsShared, root, scratch, shared } from "./support.mjs";

const file = (name) => `${root}tests/data/cases/${name}.task`;
const model = (name) => `${shared}/parts/tasks/${name}.task`;
const rounded = (count) => Number(count.toPrecision(10));

const reference = [
  // Name, reachable, whether it is blocking, stopped events, supervised.
  ["philosophers", 243, true, 0, 241],
  ["formation", 304, false, 0, 304],
  ["agv", 22784, true, 15, 4406],
  ["mri-table", 53120, false, 2, 30880],
  ["cat-mouse-tower", 1480614, true, 20, 1407462],
  ["theme-park", 6693120, false, 0, 6693120],
  ["production-cell", 397647840, true, 9, 114602772],
  ["cluster-tool", 2050739904, true, 0, 2699535],
  ["waterway-lock", 5.873187058e24, false, 0, 5.873187058e24],
  ["festo-line", 2.221372045e25, false, 0, 2.221372045e25],
];

for (const [name, reachable, isBlocking, stopped, kept] of reference) {
  test(`${name}: its faults are told, and supervision mends them once`, needsShared, async () => {
    const found = json(["check", model(name)]);
    assert.deepEqual(
      [
        rounded(found.states),
        found.nonblocking,
        found.blocking_run !== null,
        found.controllable,
        found.stopped_events.length,
        found.shortest_runs,
      ],
      [reachable, !isBlocking, isBlocking, stopped === 0, stopped, true],
    );
    const mended = json(["supervise", model(name)]);
    assert.equal(rounded(mended.states), kept);
    assert.equal(mended.guards.length === 0, kept === reachable);
    const text = readFileSync(model(name), "utf8");
    assert.ok(mended.task.startsWith(text));
    assert.deepEqual((await load()).supervise(text), mended);
    const again = json(["supervise", "-"], mended.task);
    assert.deepEqual([again.guards, rounded(again.states_before)], [[], kept]);
  });
}

test("supervised models get the links of the reference, in each mode", needsShared, () => {
  const costs = { philosophers: [12, 50, 20], agv: [16, 34, 23], "mri-table": [14, 27, 32] };
  for (const [name, expected] of Object.entries(costs)) {
    const found = [[], ["--one-way"], ["--delay"]].map((flags) =>
      json(["solve", model(name), "--supervise", ...flags]),
    );
    assert.deepEqual(
      found.map(({ cost }) => cost),
      expected,
      name,
    );
    assert.ok(found[0].proven && found.every((one) => one.decomposable && one.nonblocking && one.controllable), name);
  }
});

for (const [name, reference] of Object.entries({
  "production-cell": 29,
  "cat-mouse-tower": 114,
  "waterway-lock": 116,
})) {
  test(`${name}: given time, its supervised minimum is proven`, needsShared, (t) => {
    const solved = `${scratch(t)}/solved.task`;
    const { cost, proven } = json(["solve", model(name), "--supervise", "--time-limit", "300", "-o", solved]);
    assert.ok(proven && cost <= reference, `${cost}`);
    assert.equal(json(["check", solved]).decomposable, true);
  });
}

test("a thousand wide guards get working links, and a stopped search never gives all links", needsShared, (t) => {
  const folder = scratch(t);
  assert.equal(laconic(["supervise", model("cluster-tool"), "-o", `${folder}/kept.task`]).status, 0);
  for (const flags of [[], ["--one-way", "--time-limit", "0"]]) {
    const { cost } = json(["solve", `${folder}/kept.task`, "-o", `${folder}/solved.task`, ...flags]);
    assert.ok(cost <= (flags.length === 0 ? 129 : 140), `${cost}`);
    assert.equal(json(["check", `${folder}/solved.task`, ...flags.slice(0, 1)]).decomposable, true);
  }
});

test("every command tells of a dead end, and none changes its status for it", (t) => {
  const code = scratch(t);
  const commands = [
    ["check"],
    ["solve"],
    ["solve", "-o", "-"],
    ["compare"],
    ["project"],
    ["faults"],
    ["convert"],
    ["compose"],
    ["link"],
    ["emit", "--lang", "c", "-o", code],
  ];
  for (const command of commands) {
    const { status, stdout, stderr } = laconic([...command, file("deadlock")]);
    assert.equal(status, 0, `${command}`);
    assert.match(stdout + stderr, /can deadlock: after a,[\s\S]*laconic supervise/, `${command}`);
  }
  for (const command of [["check"], ["solve"], ["emit", "--lang", "c"]]) {
    const {
      nonblocking,
      controllable,
      blocking_run: run,
      stopped_events: stopped,
    } = json([...command, file("deadlock")]);
    assert.deepEqual([nonblocking, controllable, run, stopped], [false, true, ["a"], []]);
  }
  assert.doesNotMatch(laconic(["check", `${root}examples/ex12.task`]).stdout, /dead|supervise/);
  assert.equal(json(["check", "-"], "agent A owns a\nmarked far\nstate far\np -a-> p").nonblocking, false);
});

test("a task that marks nothing has its deadlock found and removed, with its comments kept", () => {
  for (const flags of [[], ["--compose"], ["--projection", "quotient"]]) {
    assert.deepEqual(json(["check", file("two-tools"), ...flags]).blocking_run, ["r1_drill", "r2_saw"], `${flags}`);
  }
  const { stdout } = laconic(["supervise", file("two-tools")]);
  assert.match(stdout, /^# Each robot needs both tools/);
  const { states, parts, nonblocking } = json(["check", "-"], stdout);
  assert.deepEqual([states, parts, nonblocking], [5, 4, true]);
  assert.equal(json(["check", file("two-tools"), "--supervise"]).states, 5);

  // Once a file says what is marked, as each CIF file does, that holds.
  const text = readFileSync(file("two-tools"), "utf8");
  const cif = laconic(["convert", file("two-tools"), "--to", "cif"]).stdout;
  for (const marked of [`${text}marked free taken\n`, cif, laconic(["convert", "-"], cif).stdout]) {
    assert.equal(json(["supervise", "-"], marked).states, 6);
  }
});

test("pieces deadlock only together", () => {
  const tools = readFileSync(file("two-tools"), "utf8");
  const twice = tools + tools.replace(/\b(r\d_|R\d|Drill|Saw)/g, "x$1");
  assert.equal(json(["check", "-"], twice).blocking_run.length, 4);
  assert.equal(json(["supervise", "-"], twice).states, 6 * 6 - 1);
  const blinking = `${tools}agent L owns blink\nplant Lamp\non -blink-> off -blink-> on\n`;
  assert.equal(json(["check", "-"], blinking).nonblocking, true);
});

test("where no supervisor exists, the answer is no, with the run", () => {
  for (const args of [["check", "--supervise"], ["supervise"]]) {
    const { status, stdout, stderr } = laconic([...args, file("no-supervisor")]);
    assert.equal(status, 1);
    assert.match(stdout + stderr, /o supervisor exists: nobody can stop the run leak/);
  }
  const { states, guards, run } = json(["supervise", file("no-supervisor")]);
  assert.deepEqual([states, guards, run], [0, [], ["leak"]]);
});

test("supervision needs no agents, and says what can no longer happen", () => {
  const result = json(["supervise", file("owner-refuses-uncontrollable")]);
  assert.deepEqual([result.lost_events, result.idle_agents], [["r1_in", "r1_out"], ["R1"]]);
  assert.deepEqual(json(["supervise", "-"], "marked p\np -a-> q\np -b-> p").guards, ["guard a when false"]);
});

test("a team that is safe under delay is told that its task cannot be kept", (t) => {
  const folder = scratch(t);
  const solved = laconic(["solve", file("owner-refuses-uncontrollable"), "--delay", "-o", `${folder}/solved.task`]);
  const emitted = laconic(["emit", `${folder}/solved.task`, "--lang", "python", "-o", `${folder}/code`]);
  for (const { status, stdout } of [solved, emitted]) {
    assert.equal(status, 0);
    assert.match(stdout, /afe under delay[\s\S]*stops an uncontrollable event[^\n]*r2_in/);
  }
});

test("only real pairs are listed, and exact facts decide what samples do not", () => {
  const { conditions, violating_pairs: pairs } = json(["check", file("spurious-dc1")]);
  assert.deepEqual([conditions.DC1, pairs], [true, [["a", "b"]]]);
  assert.equal(json(["check", file("tied-undecided")]).decomposable, true);
  assert.equal(json(["check", file("two-counters")]).witness.trace.length, 257 * 263 - 1);
});

test("trusted plants need no links of their own, and are refused under delay", async () => {
  const text = readFileSync(file("physical-race"), "utf8");
  assert.ok(json(["solve", "-", "--one-way"], text).cost > 0);
  const { cost, proven } = (await load()).solve(text, { oneWay: true, trustPlants: true });
  assert.deepEqual([cost, proven], [0, true]);
  for (const method of ["greedy", "feasible", "search"]) {
    const found = json(["solve", "-", "--one-way", "--trust-plants", "--method", method], text);
    assert.deepEqual([found.decomposable, found.lower_bound], [true, 0], method);
  }
  const refused = laconic(["check", "-", "--trust-plants", "--delay"], text);
  assert.equal(refused.status, 2);
  assert.match(refused.stderr, /cannot be trusted under delay/);
  assert.match(laconic(["check", `${root}examples/ex12.task`, "--trust-plants"]).stderr, /changes nothing/);
});

for (const [path, links, most, options] of [
  [file("transfer-line-buffers"), 5, 12, {}],
  [model("agv"), 34, 162, needsShared],
]) {
  test(`${path.split("/").at(-1)}: fewer links than TCT, and no more states than the prototype`, options, () => {
    const solved = laconic(["solve", path, "--supervise", "--one-way", "-o", "-"]).stdout;
    assert.equal(json(["check", "-", "--one-way"], solved).links.length, links);
    const { agents } = json(["project", "-", "--one-way", "--reduce"], solved);
    const states = agents.flatMap(({ views }) => views).reduce((sum, view) => sum + view.states.length, 0);
    assert.ok(states <= most, `${states}`);
    assert.ok(agents.every(({ agent, plants }) => plants.includes(agent)));
  });
}
