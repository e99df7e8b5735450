// Running out of time is never "no", a verdict says what it assumes, no option is passed over, and pieces that share
// nothing are judged apart. The right results are those of ../shared/cases/README.md.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, watch } from "node:fs";
import { test } from "node:test";
import { load } from "../../wasm/lib/api.js";
import { examplePath, json, laconic, makeTask, native, needsShared, root, scratch, shared, wasm } from "./support.mjs";

const path = (name) => `${root}tests/data/cases/${name}.task`;
const text = (name) => readFileSync(path(name), "utf8");
const soon = ["--time-limit", "5"];
const engine = await load();

test("pieces that share nothing are judged and solved apart", () => {
  assert.equal(json(["check", path("delay-hang"), "--delay", ...soon]).decomposable, false);
  assert.equal(json(["check", path("delay-slow-7168-states"), "--delay", ...soon]).decomposable, true);
  assert.equal(json(["check", path("padded-undecided-delay"), "--delay", ...soon]).decomposable, true);
  const { cost, proven } = json(["solve", path("padded-dearer-delay"), "--delay", ...soon]);
  assert.deepEqual([cost, proven], [3, true]);
});

test("a fault is found under delay also where the other parts are tied to it", () => {
  const tied = text("delay-hang").replaceAll(/-> u$/gm, "-> u -b-> u\nv -b-> v");
  assert.equal(json(["check", "-", "--delay", "--time-limit", "20"], tied).decomposable, false);
});

test("a wide guard is run as it is, by an agent that knows what it reads", () => {
  assert.equal(json(["check", path("any-of-18"), ...soon]).decomposable, true);
  const [belt] = json(["project", path("any-of-18"), "--agent", "Belt", ...soon]).agents;
  assert.deepEqual(
    belt.guards.map(({ events }) => events),
    [["run"]],
  );
  assert.deepEqual(
    belt.views.map(({ states }) => states.length),
    Array(19).fill(2),
  );
  assert.ok(belt.views.every(({ name }) => name === "Belt" || belt.guards[0].when.includes(`${name} is waiting`)));
  const local = laconic(["convert", path("any-of-18"), "--agent", "Belt"]).stdout;
  assert.match(local, /^guard run when /m);
  assert.equal(json(["check", "-"], local).decomposable, true);
  const deaf = text("any-of-18").replace(" drop7 ", " ");
  assert.equal(json(["check", "-", ...soon], deaf).decomposable, false);
});

test("running out of time is undecided, with every method and in every mode", needsShared, () => {
  for (const method of ["greedy", "feasible", "search", "optimal"])
    for (const mode of [[], ["--one-way"], ["--delay"]]) {
      const flags = ["--method", method, ...mode, "--time-limit", "0", "--json"];
      const { status, stdout } = laconic(["solve", `${shared}/parts/tasks/formation.task`, ...flags]);
      const { decomposable } = JSON.parse(stdout);
      assert.notEqual(decomposable, false, flags.join(" "));
      assert.equal(status, decomposable ? 0 : 3, flags.join(" "));
    }
});

test("a verdict says what it assumes", () => {
  assert.match(json(["solve", path("unobservable-heard")]).text, /Warning: .*unobservable.* hears fault/);
  const waits = /assumes that an uncontrollable event waits for a message: arrive \(for start\)/;
  const { stdout: solved } = laconic(["solve", path("uncontrollable-before-message"), "--delay", "-o", "-"]);
  assert.match(engine.solve(text("uncontrollable-before-message"), { delay: true }).text, waits);
  assert.match(engine.check(solved, { delay: true }).text, waits);
  assert.match(engine.emit(solved, { lang: "c" }).text, waits);
  assert.doesNotMatch(engine.check(solved).text, /assumes/);
  assert.doesNotMatch(engine.check(solved.replace(/^uncontrollable.*/m, ""), { delay: true }).text, /assumes/);
});

test("a one-way answer says that it is for messages only, and names the approval that would do", () => {
  const none = laconic(["solve", path("approval-would-do"), "--one-way"]);
  assert.equal(none.status, 1);
  assert.match(none.stdout, /No solution with messages only.*agent B approves a/);
  const dear = text("approval-would-do").replace(/^forbid (.*)/m, "cost $1 9");
  const best = json(["solve", "-", "--one-way"], dear);
  // With messages only, each of the two must hear the other: 9 and 1.
  assert.deepEqual([best.cost, best.proven, best.approvals], [10, true, []]);
  assert.match(best.text, /proven minimal with messages only.*cost of 2: agent B approves a/);
  const plain = json(["solve", "-", "--one-way"], "agent A owns a\nagent B owns b\np -a-> q -b-> r");
  assert.equal(plain.text, "Decomposable with 1 link, proven minimal.");
});

test("the answer is written as CIF, and is printed even if it cannot be written", (t) => {
  const folder = scratch(t);
  assert.equal(laconic(["solve", examplePath("ex12"), "-o", `${folder}/out.cif`]).status, 0);
  assert.equal(json(["convert", `${folder}/out.cif`]).states, json(["check", examplePath("ex12")]).states);
  const { status, stdout, stderr } = laconic(["solve", path("padded-dearer-delay"), "-o", `${folder}/out.fsm`]);
  assert.equal(status, 2);
  assert.match(stdout, /proven minimal/);
  assert.match(stderr, /holds one automaton/);
});

test("a second owner from --owns gets a warning", () => {
  assert.match(laconic(["solve", examplePath("ex12"), "--owns", "1=e2"]).stderr, /warning: .*second owner of 'e2'/);
  assert.equal(laconic(["solve", examplePath("ex12"), "--owns", "2=e2"]).stderr, "");
});

test("the JavaScript API names an option that it cannot take, and each call stands alone", () => {
  const task = makeTask("line", 5);
  const bad = { delay: 1, oneway: true, keepLinks: "yes", owns: "A=a", onProgress: 3, timeLimit: "soon" };
  for (const [name, value] of Object.entries(bad))
    assert.throws(() => engine.solve(task, { [name]: value }), { code: "usage", message: new RegExp(`'${name}'`) });
  // One object may serve several calls.
  assert.equal(engine.check(task, { method: "greedy", delay: false, oneWay: undefined }).decomposable, true);

  const large = makeTask("line", 8);
  assert.throws(() => assert.ok(engine.check(large, { memoryLimit: 1 }).decomposable));
  assert.equal(engine.check(large).decomposable, true);
  assert.equal(engine.check(task, { memoryLimit: 12 }).decomposable, true);
});

for (const [name, program, ...first] of [
  ["native", native],
  ["WebAssembly", process.execPath, wasm],
]) {
  test(`${name}: Ctrl-C while a file is written leaves no draft`, async (t) => {
    const input = scratch(t, { "in.task": makeTask("line", 8) });
    for (const command of ["convert", "solve"]) {
      const folder = scratch(t);
      const flags = command === "solve" ? ["--method", "greedy"] : [];
      const child = spawn(program, [...first, command, `${input}/in.task`, ...flags, "-o", `${folder}/out.task`]);
      const watcher = watch(folder, () => child.kill("SIGINT"));
      await once(child, "exit");
      watcher.close();
      assert.deepEqual(readdirSync(folder), ["out.task"]);
    }
  });
}
