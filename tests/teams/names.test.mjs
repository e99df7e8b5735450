// Any name gives valid, distinct identifiers, topics and files, in every language.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { needs } from "../node/support.mjs";
import { Network } from "./network.mjs";
import { simulate, simulator } from "./simulation.mjs";
import { verify } from "./spin.mjs";
import { emit, python, succeed } from "./support.mjs";
import { Team } from "./team.mjs";

const names = [
  ...["*/", "/*", 'say "hi"', "it's", "#", "+", "a/b", "../x", "back\\", "??/", "%s", "{0}", "$SYS", " BEGIN tables"],
  ...["int", "class", "do", "Robot", "robot", "Robot_2", "Robot_EVENT_int", "1", "_x", "laconic_relay", "laconic_mqtt"],
  ...["queue", "operator", "stdint", "Sample_", "départ", "機械", "🙂", "a b", "a_b", "x".repeat(4000)],
];

/** Each agent owns the event of its own name, and they take turns. Every third event is a handshake. */
function ring(chosen) {
  const quoted = chosen.map((name) => JSON.stringify(name));
  const lines = quoted.map((name, at) => {
    const next = (at + 1) % quoted.length;
    const link = `agent ${quoted[next]} ${at % 3 === 0 ? "approves" : "hears"} ${name}`;
    return [`agent ${name} owns ${name}\n`, `${link}\n`, `s${at} -${name}-> s${next}\n`];
  });
  return [0, 1, 2].flatMap((kind) => lines.map((line) => line[kind])).join("");
}

for (const language of ["c", "python"]) {
  test(`${language}: a team with awkward names builds and runs`, () => {
    const team = simulator(ring(names), language);
    const { fault, count } = simulate(team, 2, 3000);
    assert.equal(fault, null);
    assert.ok(count > names.length, `${count} events`);

    assert.deepEqual(Object.keys(team.manifest.agents).sort(), [...names].sort());
    assert.deepEqual(Object.keys(team.manifest.events).sort(), [...names].sort());
    const files = Object.values(team.manifest.agents).flatMap((agent) => agent.files);
    assert.equal(new Set(files.map((file) => file.toLowerCase())).size, files.length);
    for (const file of files) assert.ok(/^\w+\.\w+$/.test(file) && readdirSync(team.folder).includes(file), file);
    for (const plain of ["Robot", "Robot_2", "int", "class", "queue", "_x", "a_b"])
      assert.match(team.manifest.agents[plain].files[0], new RegExp(`^${plain}\\.`));
  });
}

test("the Python for them passes flake8 and mypy, and an agent imports alone", () => {
  const { folder: cwd } = emit(ring(names), "python");
  succeed(python, ["-I", "-m", "flake8", "."], { cwd });
  const alone = "import Robot; agent = Robot.Agent(); print(agent.enabled('do'), agent.enabled('Robot'))";
  assert.equal(succeed(python, ["-S", "-c", alone], { cwd }), "True False\n");
  // mypy refuses a file that has the name of a module, whatever is in it.
  const typed = emit(ring(names.filter((name) => !/^(queue|operator|laconic_mqtt)$/.test(name))), "python");
  succeed(python, ["-I", "-m", "mypy", "--strict", "--cache-dir=/dev/null", "."], { cwd: typed.folder });
});

test("Spin reads the model of such a team", needs("spin"), () => {
  assert.equal(verify(emit(ring(names), "promela").folder, "team.pml").fault, null);
});

test("such names are safe in topics", async (t) => {
  const network = await Network.open();
  t.after(() => network.close());
  const topics = new Set();
  network.on("publish", (topic) => topics.add(topic));
  const team = new Team(emit(ring(["#", "+", "../x", "queue"]), "python"), network.port);
  t.after(() => team.close());
  await team.advance(12);
  assert.equal(team.fault, null);
  assert.equal([...topics].filter((topic) => /^laconic\/\w+\/(from|to)\/\w+$/.test(topic)).length, 8);
});
