import assert from "node:assert/strict";
import { truncateSync } from "node:fs";
import { test } from "node:test";
import { lines, pastLimits } from "../support/hostile-inputs.mjs";
import { native, run, scratch } from "./support.mjs";

/** With 2 GB of memory and a small stack, so that nothing may recurse on its input. */
const capped = (args, input) =>
  run("sh", ["-c", 'ulimit -v 2000000; ulimit -s 1024; exec "$0" "$@"', native, ...args], { input });

for (const [what, text, limit, action] of pastLimits) {
  test(`past the limit: ${what}`, (t) => {
    const { status, stderr } = capped([
      "convert",
      `${scratch(t, { input: text })}/input`,
      ...(action ? [`--${action}`] : []),
    ]);
    assert.equal(status, 2);
    assert.match(stderr, limit);
  });
}

test("past the limit: a file, whether or not its size is known", (t) => {
  const file = `${scratch(t, { huge: "" })}/huge`;
  truncateSync(file, 513 << 20);
  assert.match(capped(["check", file]).stderr, /512 MiB/);
  assert.match(capped(["check", "/dev/zero"]).stderr, /512 MiB/);
});

function solveCapped(text, expected) {
  const check = JSON.parse(capped(["check", "-", "--json"], text).stdout);
  const [feasible, optimal] = ["feasible", "optimal"].map((method) =>
    JSON.parse(capped(["solve", "-", "--json", "--method", method], text).stdout),
  );
  assert.deepEqual(
    [check.states, check.decomposable, feasible.decomposable, optimal.cost],
    [expected.states, expected.links === 0, true, expected.links],
  );
}

test("a chain of 500,000 states", () => {
  solveCapped(
    `agent A owns a\nagent B owns b\n${lines(499_999, (n) => `${n} -${n < 499_998 ? "a" : "b"}-> ${n + 1}`)}`,
    { states: 500_000, links: 1 },
  );
});

test("one state with 4,096 events and 64 agents", () => {
  solveCapped(
    lines(4096, (n) => `agent a${n % 64} owns e${n}\nq -e${n}-> q`),
    { states: 1, links: 0 },
  );
});

test("64 agents in a row need a link each, bar one", () => {
  solveCapped(
    lines(64, (n) => `agent a${n} owns e${n}\n${n} -e${n}-> ${n + 1}`),
    { states: 65, links: 63 },
  );
});

test("a choice among 4,096 events has millions of violating pairs", () => {
  const check = JSON.parse(
    capped(
      ["check", "-", "--json"],
      lines(4096, (n) => `agent a${n % 64} owns e${n}\nq -e${n}-> ${n}`),
    ).stdout,
  );
  assert.equal(check.violating_pair_count, (4096 * (4096 - 64)) / 2);
});
