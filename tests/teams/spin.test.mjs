// Spin, on the emitted Promela, as a second opinion on our verdicts and on the handshake.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { examplePath, examples, json, needs, run } from "../node/support.mjs";
import { randomFrom } from "./monitor.mjs";
import { verify } from "./spin.mjs";
import { emit, randomTask, range, setting, solved, succeed, thoroughness, wideRules, without } from "./support.mjs";

/** Whether the team is safe, once both agree on that. */
function agreedVerdict(text) {
  const { decomposable } = json(["check", "-", "--delay"], text);
  const { fault, output } = verify(emit(text, "promela", "--force").folder, "team.pml");
  assert.notEqual(fault, "other", output);
  assert.equal(fault === null, decomposable, `${text}${output}`);
  return decomposable;
}

/** Drops one link, or makes one approval a message. */
function weakened(text, random) {
  const links = [...text.matchAll(/^agent (\S+) (hears|approves) (.*)/gm)].flatMap(([, agent, verb, events]) =>
    events.split(" ").map((event) => [agent, verb, event]),
  );
  if (links.length === 0) return text;
  const [agent, verb, event] = links[Math.floor(random() * links.length)];
  const rest = without(text, agent, verb, event);
  return verb === "approves" && random() < 0.7 ? `${rest}agent ${agent} hears ${event}\n` : rest;
}

test("check.sh passes only a finished search with no fault, and `spin -t` replays a fault", needs("spin"), () => {
  const safe = emit(setting("crossing"), "promela").folder;
  assert.equal(succeed("sh", ["check.sh"], { cwd: safe }), "The search finished, and found no fault.\n");
  for (const limit of ["-DMEMLIM=10", "-bitstate"]) {
    const { status, stdout } = run("sh", ["check.sh", "handshake.pml", limit, "-w16", "-O0"], { cwd: safe });
    assert.deepEqual([status, stdout.includes("Undecided")], [3, true], stdout);
  }

  const cwd = emit(without(setting("door"), "B", "approves", "a_in"), "promela", "--force").folder;
  const { status, stdout } = run("sh", ["check.sh"], { cwd });
  assert.deepEqual([status, stdout.includes("(extra)")], [1, true], stdout);
  assert.match(
    run("spin", ["-t", "team.pml"], { cwd }).stdout,
    /[ab]_in happens\n *[ab]_in happens\n.*assertion violated/,
  );
});

test("Spin confirms a team that runs guards, and needs each of them", needs("spin"), () => {
  const { folder } = emit(wideRules(), "promela");
  assert.equal(verify(folder, "team.pml").fault, null);
  const model = readFileSync(`${folder}/team.pml`, "utf8");
  // The belt tracks every part, so it needs no automaton for any of the rule's many clauses.
  assert.doesNotMatch(model, /MOVE\(v\d+_Belt, [2-9]/);
  writeFileSync(`${folder}/team.pml`, model.replace(/(#define team_allows_run .*) && \\\n.*/, "$1)"));
  assert.equal(verify(folder, "team.pml").fault, "extra");
});

test("the bound says when it was reached, and a larger one finds what it hid", needs("spin"), () => {
  // Two messages are in flight at once before C is stuck, since it expects the order that the task has.
  const race =
    "agent A owns a\nagent B owns b\nagent C owns c\nagent C hears a b\ns -a-> t -b-> u -c-> v\ns -b-> w -a-> x\n";
  const { folder } = emit(race, "promela", "--force");
  const tight = verify(folder, "team.pml", ["-DBOUND=1"]);
  assert.deepEqual([tight.fault, tight.reachedBound], [null, true]);
  assert.ok(["extra", "blocked"].includes(verify(folder, "team.pml").fault));
});

test("delivery is causal in the model, and no more ordered than that", needs("spin"), () => {
  const agents = "agent A owns a\nagent B owns b\nagent C owns c\nagent C hears a b\n";
  const line = "s -a-> t -b-> u -c-> s\nagent A hears c\n";
  // C gets a before b only because B had heard a.
  assert.equal(verify(emit(`${agents}agent B hears a\n${line}`, "promela").folder, "team.pml").fault, null);
  // Here the task allows both orders, but a listener that sees the other one goes wrong.
  const choice = "s -a-> t -b-> u -c-> v\ns -b-> w -a-> x\n";
  assert.notEqual(verify(emit(agents + choice, "promela", "--force").folder, "team.pml").fault, null);
});

test("Spin agrees with us on the paper's examples", needs("spin"), () => {
  const verdicts = examples
    .filter((name) => /^ex\d|^branches|^harmless/.test(name))
    .flatMap((name, index) => {
      const text = readFileSync(examplePath(name), "utf8");
      // Each takes most of a second to compile, so a usual run takes turns between the file's links and the cheapest.
      const both = [text, solved(text)];
      return thoroughness > 1 ? both : [both[index % 2]];
    })
    .map(agreedVerdict);
  assert.ok(verdicts.includes(true) && verdicts.includes(false));
});

test("Spin agrees with us on random settings, plain and in parts", needs("spin"), (t) => {
  const verdicts = range(8 * thoroughness).map((seed) => {
    const safe = solved(randomTask(100 + seed));
    return agreedVerdict(seed % 4 < 2 ? safe : weakened(safe, randomFrom(seed)));
  });
  t.diagnostic(`${verdicts.filter(Boolean).length} of ${verdicts.length} were safe`);
  assert.ok(verdicts.includes(true) && verdicts.includes(false));
});

test("the handshake is atomic, causal and free of deadlock, and needs each of its rules", needs("spin"), () => {
  const { folder } = emit(setting("warehouse"), "promela");
  const larger =
    thoroughness > 1
      ? [["-DVOTERS=2"], ["-DHASTY=1"], ["-DN=4", "-DLISTENING=0", "-DDOERS=1"], ["-DN=4", "-DDOERS=1"]]
      : [];
  for (const shape of [[], ["-DVOTERS=2", "-DDOERS=1", "-DHASTY=1"], ...larger])
    assert.equal(verify(folder, "handshake.pml", shape, "-O1").fault, null, String(shape));
  for (const rule of ["SECOND_VOTE", "HOLDING", "READY", "VOTE_PRIORITY"])
    assert.match(verify(folder, "handshake.pml", ["-DVOTERS=2", `-DNO_${rule}`]).output, /assertion violated/, rule);
});

test(
  "a door is shared fairly, a team starts from any order of boots, and each needs all its rules",
  needs("spin"),
  () => {
    const { folder } = emit(setting("door"), "promela");
    for (const [file, shape, rules] of [
      ["handshake.pml", ["-DDOOR", "-DN=4"], ["GIVING_WAY", "OVERTAKING", "OWN_TURN"]],
      ["start.pml", [], ["BOOT_NUMBER", "TICKET", "GREETING"]],
    ]) {
      assert.equal(verify(folder, file, shape, "-O1").fault, null, file);
      for (const rule of rules)
        assert.match(verify(folder, file, [...shape, `-DNO_${rule}`]).output, /assertion violated/, rule);
    }
  },
);
