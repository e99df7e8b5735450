// C teams as processes, and programs that were written for release 1.1.0.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { cc, needsShared, root, shared } from "../node/support.mjs";
import { compile, simulate, simulator } from "./simulation.mjs";
import { emit, setting, sourcesIn, succeed } from "./support.mjs";

function asProcesses(text, events) {
  const team = simulator(text, "c");
  compile(team.folder, `${root}tests/teams/boards.c`, "boards");
  const output = succeed(`${team.folder}/boards`, ["1", String(events)]);
  const names = [...output.matchAll(/\d+/g)].map(([number]) => team.events[number]);
  return { ...simulate({ ...team, run: () => `start\n${output}` }), names };
}

for (const name of ["warehouse", "crossing", "second-vote"]) {
  test(`${name} keeps to its task as processes over streams of bytes`, () => {
    const { fault, count } = asProcesses(setting(name), 300);
    assert.equal(fault, null);
    assert.ok(count >= 300);
  });
}

test("three boards that keep asking for one door take turns", () => {
  const robots = ["A", "B", "C"].map(
    (name) => `agent ${name} owns in${name} out${name}\nfree -in${name}-> ${name} -out${name}-> free\n`,
  );
  const { fault, names } = asProcesses(`${robots.join("")}agent A approves inB inC\nagent A hears outB outC\n`, 400);
  assert.equal(fault, null);
  for (const name of ["inA", "inB", "inC"]) assert.ok(names.filter((event) => event === name).length > 10, name);
});

function outputOf(program) {
  const { folder: cwd } = emit(readFileSync(`${shared}/cases/teams/door.task`, "utf8"), "c");
  const sources = [`${shared}/cases/teams/${program}.c`, ...sourcesIn(cwd)];
  succeed(cc, ["-std=c99", "-fsanitize=address", "-iquote.", ...sources, "-o", "program"], { cwd });
  return succeed(`${cwd}/program`, []);
}

test("a repeated frame does not start an agent that has rebooted", needsShared, () => {
  assert.doesNotMatch(outputOf("reboot"), /happens: blue_in/);
});

test("a team starts when its relay is the last to restart", needsShared, () => {
  assert.equal(outputOf("restart-order").match(/after restart with run \d: started 1 1/g)?.length, 2);
});
