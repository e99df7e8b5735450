// The optima are those of the benchmark's own table, found by another implementation.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { examplePath, json, laconic, makeTask, needsShared, run, scratch, shared } from "./support.mjs";

const known = [
  [
    ["mission", 60, 6],
    [31, 23, 34],
  ],
  [
    ["mission", 120, 8],
    [69, 61, 69],
  ],
  [["mission", 250, 12], [140]],
  [
    ["tree", 30, 4],
    [26, 23, 24],
  ],
  [["tree", 60, 6], [55]],
];

test("generated tasks have their known optima, within bounded work", () => {
  for (const [family, optima] of known) {
    for (const [index, optimum] of optima.entries()) {
      const { cost, proven, work } = json(["solve", "-"], makeTask(...family, index + 1));
      assert.deepEqual([cost, proven], [optimum, true], `${family} ${index + 1}`);
      assert.ok(work.checks < 300 && work.cores <= optimum, JSON.stringify(work));
    }
  }
  assert.deepEqual(
    [3, 5, 7].map((size) => json(["solve", "-"], makeTask("deaf", size)).cost),
    [2, 4, 6],
  );
});

test("real models have their known optima", needsShared, () => {
  const optima = {
    buttons: 0,
    rendezvous10: 0,
    "small-factory": 1,
    "two-robot-maze": 6,
    "rotary-table-cell": 9,
    "transfer-line": 5,
    agv: 22,
  };
  for (const [name, optimum] of Object.entries(optima)) {
    const { cost, proven, work } = json(["solve", `${shared}/bench/real/${name}.task`]);
    assert.deepEqual([cost, proven], [optimum, true], name);
    assert.ok(work.checks < 100, name);
  }
});

test("the largest tasks get checked solutions from feasible, and from optimal at its time limit", () => {
  const task = makeTask("mission", 1000, 24, 1);
  assert.equal(json(["solve", "-", "--method", "feasible"], task).decomposable, true);
  const stopped = json(["solve", "-", "--time-limit", "0.2"], task);
  assert.deepEqual([stopped.decomposable, stopped.proven], [true, false]);
  assert.equal(json(["check", "-"], makeTask("line", 7)).decomposable, true);
});

/** The hard clauses, and a sequential counter that allows at most `most` of the soft ones to be broken. */
function withAtMost(wcnf, most) {
  const rows = wcnf
    .trim()
    .split("\n")
    .filter((line) => !line.startsWith("c"))
    .map((line) => line.split(" "));
  const clauses = rows.filter(([weight]) => weight === "h").map((row) => row.slice(1, -1).map(Number));
  const links = rows.filter(([weight]) => weight === "1").map(([, literal]) => -Number(literal));
  const first = clauses.flat().reduce((highest, literal) => Math.max(highest, Math.abs(literal)), 0) + 1;
  const counted = (link, count) => first + link * (most + 1) + count;
  for (const [index, link] of links.entries()) {
    clauses.push([-link, counted(index, 0)], [-counted(index, most)]);
    for (let count = 0; index > 0 && count <= most; count++) {
      clauses.push([-counted(index - 1, count), counted(index, count)]);
      if (count > 0) clauses.push([-link, -counted(index - 1, count - 1), counted(index, count)]);
    }
  }
  return `p cnf ${counted(links.length, 0)} ${clauses.length}\n${clauses.map((clause) => `${clause.join(" ")} 0\n`).join("")}`;
}

test("CaDiCaL confirms from the WCNF that one link fewer is unsatisfiable", (t) => {
  const file = `${scratch(t)}/learnt.wcnf`;
  for (const [task, optimum] of [
    [readFileSync(examplePath("ex12")), 5],
    [makeTask("tree", 30, 4, 2), 23],
    [makeTask("mission", 60, 6, 2), 23],
  ]) {
    laconic(["solve", "-", "--wcnf", file], task);
    const answer = (most) =>
      run("cadical", ["-q", "-n"], { input: withAtMost(readFileSync(file, "utf8"), most) }).stdout.trim();
    assert.deepEqual([answer(optimum - 1), answer(optimum)], ["s UNSATISFIABLE", "s SATISFIABLE"]);
  }
});
