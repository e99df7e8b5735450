// The reference models, through the program. Expected figures are from ../shared/parts/README.md.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { json, laconic, needsShared, scratch, shared } from "./support.mjs";

const model = (name) => `${shared}/parts/tasks/${name}.task`;

const reference = [
  // Name, parts, links by parts, lower bound, one-way links. Where we do better than the reference, ours is the figure.
  ["philosophers", 10, 10, 10, 20],
  ["formation", 17, 21, 21, 51],
  ["agv", 13, 17, 17, 38],
  ["mri-table", 34, 13, 13, 22],
  ["cat-mouse-tower", 100, 114, 114, 456],
  ["production-cell", 30, 18, 18, 65],
  ["cluster-tool", 34, 15, 15, 39],
  ["theme-park", 22, 36, 36, 72],
  ["festo-line", 94, 6, 6, 12],
  ["waterway-lock", 71, 116, 90, 680],
];

for (const [name, parts, links, bound, oneWayLinks] of reference) {
  test(`${name}: no more links than the reference, and no lower a bound`, needsShared, (t) => {
    const solved = `${scratch(t)}/solved.task`;
    const best = json(["solve", model(name), "-o", solved]);
    assert.deepEqual([best.parts, best.decomposable, best.proven_by_parts], [parts, true, true]);
    assert.ok(best.cost <= links && best.lower_bound >= bound && best.lower_bound <= best.cost, best.text);
    assert.equal(best.proven, best.cost === best.lower_bound);
    assert.equal(json(["check", solved]).decomposable, true);
    assert.equal(json(["check", model(name)]).decomposable, false);
    const oneWay = json(["solve", model(name), "--one-way"]);
    assert.ok(oneWay.proven_by_parts && oneWay.cost <= oneWayLinks, oneWay.text);
  });
}

test("agv under supervision", needsShared, () => {
  const { states, transitions } = json(["check", model("agv"), "--supervise"]);
  assert.deepEqual([states, transitions], [4406, 11338]);
});

/** Whether the parts of a model without rules can all follow the events. It uses none of Laconic. */
function canRun(name, events) {
  const parts = readFileSync(model(name), "utf8")
    .split(/^(?:part|plant) /m)
    .slice(1);
  return parts.every((part) => {
    const moves = [...part.matchAll(/^(\S+) -(\S+)-> (\S+)$/gm)].flatMap(([, from, labels, to]) =>
      labels.split(",").map((event) => ({ from, event, to })),
    );
    const blocked = [...part.matchAll(/^event (.*)$/gm)].flatMap(([, list]) => list.split(" "));
    let state = /^initial (\S+)/m.exec(part)[1];
    for (const event of events.filter((one) => blocked.includes(one) || moves.some((move) => move.event === one))) {
      state = moves.find((move) => move.from === state && move.event === event)?.to;
    }
    return state !== undefined;
  });
}

for (const name of ["agv", "mri-table", "production-cell"]) {
  test(`${name}: two uncontrollable events race on a real run, so no links survive delay`, needsShared, () => {
    const { decomposable, controllable, race, witness } = json(["solve", model(name), "--delay"]);
    assert.deepEqual([decomposable, controllable], [false, false]);
    const uncontrollable = readFileSync(model(name), "utf8")
      .match(/^uncontrollable .*/gm)
      .join(" ")
      .split(" ");
    assert.ok(race.every((event) => uncontrollable.includes(event)));
    assert.deepEqual([witness.trace.at(-1), witness.event].sort(), race);
    const before = witness.trace.slice(0, -1);
    const runs = [witness.trace, [...before, witness.event], [...witness.trace, witness.event]];
    assert.deepEqual(
      runs.map((events) => canRun(name, events)),
      [true, true, false],
    );
  });
}

test("every command works on parts, with and without delay", needsShared, (t) => {
  const solved = `${scratch(t)}/solved.task`;
  for (const flags of [[], ["--delay"]]) {
    const { links, approvals, cost, reasons } = json([
      "solve",
      model("philosophers"),
      "--explain",
      "-o",
      solved,
      ...flags,
    ]);
    assert.equal(cost, links.length + 2 * approvals.length);
    assert.ok(reasons.length === links.length + approvals.length && reasons.every((reason) => reason.witness));
    assert.equal(json(["faults", solved, ...flags]).tolerated, false);
    assert.ok(json(["project", solved, ...flags]).agents.every((agent) => agent.views.length > 0));
    assert.equal(json(["compare", solved, ...flags]).methods.optimal.cost, cost);
    const [{ agent }] = json(["project", solved]).agents;
    assert.equal(json(["check", "-"], laconic(["project", solved, "--agent", agent]).stdout).decomposable, true);
  }
  const quotient = json(["check", model("philosophers"), "--projection", "quotient"]);
  assert.deepEqual([quotient.parts, quotient.states], [10, 243]);
  assert.equal(json(["check", model("formation")]).violating_pair_count, 156 - 103);
});
