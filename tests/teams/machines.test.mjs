// The emitted C and Python, without a broker: the machines against the local tasks, and the teams against the task.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { cc, needs, needsShared, systemCxx } from "../node/support.mjs";
import { randomFrom } from "./monitor.mjs";
import { simulate, simulator } from "./simulation.mjs";
import {
  avrSizes,
  emit,
  randomTask,
  range,
  referenceModel,
  setting,
  solved,
  sourcesIn,
  strictC,
  succeed,
  thoroughness,
  wideRules,
  without,
} from "./support.mjs";

const languages = ["c", "python"];

/** The observer projection, by its definition: the task states that the agent's own history leaves possible. */
function observer(task, alphabet) {
  const hidden = task.events.filter((event) => !alphabet.includes(event));
  const after = (states, event) => states.map((state) => task.next(state, event)).filter(Boolean);
  const closure = (states) => {
    const found = new Map(states.map((state) => [String(state), state]));
    for (const state of found.values())
      for (const next of hidden.flatMap((event) => after([state], event))) found.set(String(next), next);
    return [...found.values()];
  };
  let states = closure([task.start]);
  const enabled = (event) => alphabet.includes(event) && after(states, event).length > 0;
  const take = (event) => {
    states = closure(after(states, event));
  };
  return { enabled, take };
}

/** A random run of each local task, with moves that it lacks mixed in, and the answers that are due. */
function walk({ task, events, manifest }, seed) {
  const random = randomFrom(seed);
  const lines = [...task.agents].flatMap(([name, { owns, approves, hears }]) => {
    const local = observer(task, [...owns, ...approves, ...hears]);
    return range(150).map(() => {
      const number = Math.floor(random() * events.length);
      const isFired = random() < (hears.includes(events[number]) ? 0.2 : 0.8);
      const enabled = events.map((event) => Number(local.enabled(event))).join("");
      const isTaken = local.enabled(events[number]) && !(isFired && hears.includes(events[number]));
      if (isTaken) local.take(events[number]);
      return [`${manifest.agents[name].number} ${number} ${Number(isFired)}\n`, `${enabled} ${Number(isTaken)}\n`];
    });
  });
  return [0, 1].map((column) => lines.map((line) => line[column]).join(""));
}

/** A counter whose states and tables need more than a byte. */
const longCycle = `agent A owns tick\nagent B owns wrap\nagent A hears wrap\nagent B hears tick
${range(299)
  .map((state) => `s${state} -tick-> s${state + 1}\n`)
  .join("")}s299 -wrap-> s0\n`;

for (const language of languages) {
  test(`${language}: teams do just their task, under any schedule of messages`, () => {
    const random = range(4 * thoroughness).map((seed) => solved(randomTask(seed)));
    const settings = [...["warehouse", "crossing", "second-vote", "sensor", "estop"].map(setting), longCycle];
    for (const [index, text] of [...settings, ...random].entries()) {
      const team = simulator(text, language);
      const { fault, count } = simulate(team, language === "c" ? 30 : 6, 1000);
      assert.equal(fault, null, text);
      assert.ok(count > (index < settings.length ? 300 : 0), `${count} events in\n${text}`);
      // An agent's views of a task in parts may allow more than its projection of the whole.
      if (text.includes("\npart ")) continue;
      const [input, expected] = walk(team, index);
      assert.equal(team.run([], input), expected, text);
    }
  });

  test(`${language}: an agent runs wide rules as guards`, () => {
    const team = simulator(wideRules(), language);
    const file = `${team.folder}/Belt.${language === "c" ? "c" : "py"}`;
    assert.match(readFileSync(file, "utf8"), /STACK_DEPTH [1-9]|STEPS: .* = \{\s*"/);
    const { fault, count } = simulate(team, language === "c" ? 30 : 6, 1000);
    assert.equal(fault, null);
    assert.ok(count > 100);
  });

  test(`${language}: the same simulation finds the fault of an unsafe team`, () => {
    const faultOf = (text) => simulate(simulator(text, language, "--force"), 30, 1000).fault;
    assert.equal(faultOf(without(setting("door"), "B", "approves", "a_in")), "extra");
    assert.equal(faultOf(without(setting("warehouse"), "Packer", "hears", "deliver")), "extra");
    const heardNotApproved = "agent A owns a\nagent B owns b\nagent C approves a\nagent C hears b\nagent D hears a b\n";
    assert.ok(["extra", "stuck"].includes(faultOf(`${heardNotApproved}s -a-> t\ns -b-> u\n`)));
  });
}

test("the simulation notices a relay that does not repeat an outdated vote", () => {
  const team = simulator(setting("second-vote"), "python");
  const file = `${team.folder}/laconic_mqtt/arbiter.py`;
  writeFileSync(file, readFileSync(file, "utf8").replace("outdated = True", "outdated = False"));
  assert.equal(simulate(team, 30, 1000).fault, "extra");
});

test("the simulation notices a voter that never says that it is ready", () => {
  const team = simulator(setting("second-vote"), "python");
  const file = `${team.folder}/laconic_mqtt/handshake.py`;
  writeFileSync(file, readFileSync(file, "utf8").replace("self._send(Note(Kind.READY, event))", "pass"));
  assert.equal(simulate(team, 30, 1000).fault, "blocked");
});

for (const [name, text] of [
  ["views", setting("crossing")],
  ["guards", wideRules()],
])
  test(
    `the C for ${name} needs no library and has no variables, and compiles for AVR and as C++`,
    needs("avr-gcc"),
    () => {
      const { folder: cwd } = emit(text, "c");
      const stricter = [...strictC, "-Wconversion", "-Wshadow", "-Os", "-c"];
      for (const source of sourcesIn(cwd)) {
        succeed("avr-gcc", [...strictC, "-mmcu=atmega328p", "-Os", "-c", source], { cwd });
        succeed(cc, [...stricter, "-ffreestanding", "-fno-stack-protector", source, "-o", "unit.o"], { cwd });
        assert.doesNotMatch(succeed("nm", ["unit.o"], { cwd }), /^\S* +[^TtRr] /m);
      }
      succeed(systemCxx, ["-Wall", "-Wextra", "-pedantic", "-Werror", "-fsyntax-only", "-xc++", ...sourcesIn(cwd)], {
        cwd,
      });
    },
  );

for (const model of ["cluster-tool", "theme-park"]) {
  test(
    `${model}: each agent fits an ATmega328P, and the team does its task`,
    needsShared.skip ? needsShared : needs("avr-gcc"),
    () => {
      const text = solved(referenceModel(model));
      const team = simulator(text, "c");
      // A bootloader takes 2 KB of the 32, and the stack needs some of the 2 KB of RAM.
      for (const { name, flash, ram } of avrSizes(team)) assert.ok(flash < 30 * 1024 && ram < 1024, name);
      const { fault, count } = simulate(team, 40, 300);
      assert.equal(fault, null);
      assert.ok(count > 100);
    },
  );
}
