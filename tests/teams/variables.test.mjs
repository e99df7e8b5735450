// Generated code for tasks with variables, judged by the interpreter of tests/support.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { laconic, needs } from "../node/support.mjs";
import { explore, randomVariables, step } from "../support/random-variables.mjs";
import { runner, simulate } from "./simulation.mjs";
import { verify } from "./spin.mjs";
import { emit, solved, thoroughness } from "./support.mjs";

/** Teams in which some agent has to calculate, because the variables are too wide to multiply out. */
function* calculatingTeams(count) {
  for (let seed = 1, left = count; left > 0; ++seed) {
    const model = randomVariables(seed, { width: 12, hasStarts: false, hasUncontrollable: false });
    const { length } = explore(model);
    const text = length > 1200 && length < 6000 && solved(model.text);
    if (!text || !/^on /m.test(laconic(["project", "-", "--delay"], text).stdout)) continue;
    const next = (state, event) => step(model, state, event).next;
    left -= 1;
    yield {
      text,
      task: { start: model.starts[0], next, allowed: (state) => model.events.filter((event) => next(state, event)) },
    };
  }
}

const teams = [...calculatingTeams(3 * thoroughness)];

for (const language of ["c", "python"]) {
  test(`${language}: agents that calculate do just their task`, () => {
    for (const { text, task } of teams) {
      const team = runner(task, text, language);
      const sources = Object.values(team.manifest.agents).map(({ files }) =>
        readFileSync(`${team.folder}/${files.at(-1)}`, "utf8"),
      );
      assert.match(sources.join(""), /STACK_DEPTH [1-9]|STEPS: .* = \{\s*"/);
      const { fault, count } = simulate(team, language === "c" ? 30 : 6, 500);
      assert.equal(fault, null, text);
      assert.ok(count > 10, text);
    }
  });
}

test("Spin confirms a team that calculates, and finds the fault of one that lacks its links", needs("spin"), () => {
  const [{ text }] = teams;
  assert.equal(verify(emit(text, "promela").folder, "team.pml", ["-DBOUND=1"]).fault, null);
  const deaf = text.replace(/^agent \S+ (hears|approves) .*\n/gm, "");
  assert.notEqual(verify(emit(deaf, "promela", "--force").folder, "team.pml").fault, null);
});
