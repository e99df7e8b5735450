// Python teams as separate processes, over a real Mosquitto.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { gzipSync } from "node:zlib";
import { pause } from "./network.mjs";
import { emit, range, setting, solved, thoroughness, without } from "./support.mjs";
import { networkFor, Team, teamFor } from "./team.mjs";

const rough = { delay: 8, repeat: 0.2, loss: 0.003 };
const impatient = { options: ["--patience", "0.5"] };

/** Node 18 has no crc32, but gzip ends with one, and the length. */
const crc32 = (text) => gzipSync(text).subarray(-8, -4).reverse().toString("hex");

const zone = `agent R1 owns r1_in r1_out\nagent R2 owns r2_in r2_out\nagent Lamp owns on off\nuncontrollable r1_out r2_out
plant R1\naway -r1_in-> zone -r1_out-> away\nplant R2\naway -r2_in-> zone -r2_out-> away\nplant Lamp\ndark -on-> lit -off-> dark
never R1 is zone and R2 is zone\nguard r1_in when Lamp is lit\n`;

// These mostly wait, so several run at once.
describe("teams over MQTT", { concurrency: 3 }, () => {
  for (const seed of range(5 * thoroughness)) {
    const name = ["warehouse", "door", "crossing", "second-vote", "a task in parts"][seed % 5];
    test(`${name} keeps moving in its task, through delays, duplicates, losses and a broker restart`, async (t) => {
      const network = await networkFor(t, { ...rough, seed });
      const team = teamFor(t, emit(seed % 5 === 4 ? solved(zone) : setting(name), "python"), network.port, { seed });
      await team.advance(60);
      await network.restartBroker();
      await team.until(() => team.log.includes("has reached the broker"));
      await team.advance(60);
      await team.until(() => new Set(team.events).size === team.task.events.length || team.fault);
      assert.equal(team.fault, null, team.log);
      assert.match(team.log, /waits: the connection to the broker at 127.0.0.1:\d+ was lost/);
    });
  }

  const broken = {
    "a link taken out": without(setting("warehouse"), "Packer", "hears", "deliver"),
    "an approval made a message": setting("door").replace("B approves", "B hears"),
    "an approval taken out": without(setting("door"), "B", "approves", "a_in"),
  };
  for (const [change, text] of Object.entries(broken)) {
    test(`with ${change}, the same harness catches a violation`, async (t) => {
      const network = await networkFor(t, rough);
      const team = teamFor(t, emit(text, "python", "--force"), network.port);
      await team.advance(3000);
      assert.notEqual(team.fault, null);
    });
  }

  test("messages of an earlier run, and malformed ones, do no harm", async (t) => {
    const network = await networkFor(t, { delay: 2 });
    const emitted = emit(setting("second-vote"), "python");
    const old = [];
    network.on("publish", (...message) => old.push(message));
    const earlier = new Team(emitted, network.port);
    await earlier.advance(40);
    await earlier.relay.end("SIGINT");
    await earlier.close();
    network.removeAllListeners("publish");
    assert.ok(old.some(([, payload]) => payload.includes('"stop"')));

    // Each message of the new run is followed by an old one, and by a spoilt copy of itself.
    let count = 0;
    network.on("publish", (topic, payload) => {
      // Old messages draw answers, which have no notes. To follow those too would never end.
      if (!payload.includes('"notes"')) return;
      const body = payload.toString().slice(9);
      const signed = (text) =>
        `${crc32(emitted.manifest.fingerprint + topic.split("/").slice(2).join("/") + text)} ${text}`;
      assert.equal(signed(body), payload.toString());
      const changed = (fields) => signed(JSON.stringify({ ...JSON.parse(body), ...fields }));
      const spoilt = [
        "",
        Buffer.from([255, 0, 254]),
        payload.subarray(0, -3),
        payload.toString().replace(/"first":\d+/, `"first":${count}`),
        signed("null"),
        signed("[".repeat(5000)),
        changed({ notes: [["hear", "no such event"]] }),
        changed({ notes: [["hear", []]] }),
        changed({ notes: 7 }),
        changed({ first: "1" }),
        changed({ unknown: 1 }),
      ];
      network.publish(...old[(count * 7) % old.length]);
      network.publish(...old.at(-1 - (count % 4)));
      network.publish(topic, spoilt[count++ % spoilt.length]);
    });
    const team = teamFor(t, emitted, network.port);
    await team.advance(120);
    assert.equal(team.fault, null);
    assert.match(team.log, /ignores messages that are malformed/);
    assert.doesNotMatch(team.log, /Stopped|Traceback/);
  });

  test("the team waits for an agent that is late or dead, and refuses it when it restarts", async (t) => {
    const network = await networkFor(t);
    const team = teamFor(t, emit(setting("warehouse"), "python"), network.port, { ...impatient, absent: ["Cart"] });
    await team.until(() => /Picker waits: .*Cart has not joined/.test(team.log));
    assert.deepEqual(team.events, []);
    const cart = team.startAgent("Cart");
    await team.advance(20);
    await cart.end();
    await team.until(() => /Packer waits: .*Cart has gone silent/.test(team.log));

    const again = team.startAgent("Cart");
    await again.ended;
    assert.equal(again.exitCode, 1);
    assert.match(again.log, /Stopped: another Cart is or was part of this run/);
    assert.equal(team.fault, null);
  });

  test("agents wait for a dead relay, and stop when another takes its place", async (t) => {
    const network = await networkFor(t);
    const team = teamFor(t, emit(setting("second-vote"), "python"), network.port, impatient);
    await team.advance(20);
    await team.relay.end();
    await team.until(() => team.log.includes("Clerk waits: the relay does not answer"));
    team.startRelay();
    for (const agent of team.agents.values()) {
      await team.until(() => agent.exitCode === 1);
      assert.match(agent.log, /Stopped: the relay was restarted/);
    }
    assert.equal(team.fault, null);
  });

  const sensor = `agent Motor owns start\nagent Sensor owns arrive\nuncontrollable arrive
agent Motor hears arrive\nagent Sensor hears start\nstill -start-> moving -arrive-> still\n`;
  const programs = {
    "an action that fails stops the team": [
      'async def program(sensor):\n    await sensor.serve({"arrive": lambda: 1 / 0})',
      /Stopped: Sensor ended without saying whether 'arrive' happened/,
    ],
    "so does a block of `doing` that raises, after one that declined and one that ended": [
      `async def program(sensor):
    async with sensor.doing("arrive"):
        sensor.declined()
    async with sensor.doing("arrive") as event:
        did(event)
    async with sensor.doing("arrive"):
        raise OSError("jammed")`,
      /Stopped: Sensor failed in 'arrive' with OSError\('jammed'\)/,
    ],
    "an async on_event is awaited, in order": [
      `async def program(sensor):
    async def fail(event):
        await asyncio.sleep(0.01)
        raise KeyError(event)
    sensor.on_event = fail`,
      /Stopped: Sensor failed with KeyError\('start'\)/,
    ],
    "an event that is not the agent's own is refused by name": [
      'async def program(sensor):\n    await sensor.may("arrive")\n    sensor.declined()\n    await sensor.may("start")',
      /Stopped: Sensor failed with ValueError\("Sensor owns \['arrive'\], not 'start'"\)/,
    ],
  };
  for (const [name, [program, reason]] of Object.entries(programs)) {
    test(name, async (t) => {
      const network = await networkFor(t);
      const team = teamFor(t, emit(sensor, "python"), network.port, { absent: ["Sensor"] });
      team.startProgram("Sensor", program);
      await team.until(() => team.agents.get("Motor").exitCode === 1);
      assert.match(team.agents.get("Motor").log, reason);
    });
  }

  test("a team whose listener is silent slows down, and does not fill the memory", async (t) => {
    const network = await networkFor(t);
    const text = "agent A owns tick tock\nagent B hears tick\ns -tick-> t -tock-> s\n";
    const team = teamFor(t, emit(text, "python"), network.port, { ...impatient, pause: 0 });
    await team.advance(1);
    team.agents.get("B").kill("SIGSTOP");
    await team.until(() => team.log.includes("A waits: B has gone silent"));
    for (let before = -1; before !== team.events.length; await pause(500)) before = team.events.length;
    team.agents.get("B").kill("SIGCONT");
    await team.advance(2000);
    assert.equal(team.fault, null);
  });
});
