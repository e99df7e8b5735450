// Python teams whose sensors, programs and computers misbehave. The monitor still knows only the task.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { describe, test } from "node:test";
import { randomFrom } from "./monitor.mjs";
import { pause } from "./network.mjs";
import { emit, range, setting, solved, thoroughness } from "./support.mjs";
import { networkFor, teamFor } from "./team.mjs";

const impatient = { options: ["--patience", "0.5"] };

async function teamOf(t, text, options, faults) {
  const network = await networkFor(t, faults);
  return teamFor(t, emit(text, "python"), network.port, options);
}

const robot = `async def program(robot):
    while True:
        event = await robot.may("drop", "pick")
        did(event)
        robot.happened(event)`;

const throughDoor = (name) => `async def program(me):
    while True:
        await me.may("${name}_in")
        did("${name}_in")
        me.happened("${name}_in")
        await asyncio.sleep(0.01)
        await me.may("${name}_out")
        did("${name}_out")
        me.happened("${name}_out")`;

const doorFor = (names) =>
  `${names.map((name) => `agent ${name} owns ${name}_in ${name}_out\nfree -${name}_in-> ${name} -${name}_out-> free\n`).join("")}${names
    .slice(1)
    .map((name) => `agent ${names[0]} approves ${name}_in\nagent ${names[0]} hears ${name}_out\n`)
    .join("")}`;

const cell = `agent Robot owns drop pick\nagent Oven owns baked\nagent Cart owns come go\nuncontrollable baked
part Tray\nempty -drop-> baking -baked-> ready -pick-> empty\nplant Cart\naway -come-> near -go-> away
guard drop when Cart is away\nguard come when Tray is not baking\n`;

describe("teams that misbehave", { concurrency: 3 }, () => {
  for (const seed of range(3 * thoroughness)) {
    test(`seed ${seed}: false reports, exceptions, cancelled asks, any start order, and a reboot`, async (t) => {
      const random = randomFrom(seed);
      const text = [setting("sensor"), solved(cell), setting("second-vote")][seed % 3];
      const options = { seed, habits: ["--misbehave"], relayAfter: random() * 1500 };
      const team = await teamOf(t, text, options, { seed, delay: 8, repeat: 0.2, loss: 0.003 });
      await team.advance(60 + random() * 40);
      assert.equal(team.fault, null, team.events.join(" "));
      assert.equal(team.log.includes("is refused, since nothing"), seed % 3 < 2);

      const [name, agent] = [...team.agents][Math.floor(random() * team.agents.size)];
      await agent.end();
      const again = team.startAgent(name);
      await team.until(() => again.exitCode === 1);
      assert.equal(team.fault, null);
    });
  }

  test("a repeated report is refused, even if the next part is in the oven before the check ends", async (t) => {
    const team = await teamOf(t, setting("sensor"), { absent: ["Robot", "Oven"] }, { delay: 150 });
    team.startProgram("Robot", robot);
    const oven = team.startProgram(
      "Oven",
      `async def program(oven):
    oven.on_refused = lambda event: print("told", event, file=sys.stderr)
    for _ in range(4):
        await oven.may("baked")
        await asyncio.sleep(0.4)
        did("baked")
        oven.happened("baked")
        oven.happened("baked")`,
    );
    await team.until(() => oven.log.split("told baked").length === 5 || team.fault);
    assert.equal(team.fault, null);
  });

  test("a report that is quicker than the message about its cause counts", async (t) => {
    const team = await teamOf(t, setting("sensor"), { absent: ["Robot", "Oven"] }, { delay: 300 });
    team.startProgram("Robot", robot);
    // The sensor sees the world, which here is the monitor's file.
    team.startProgram(
      "Oven",
      `async def program(oven):
    while True:
        await asyncio.sleep(0.002)
        if open("/dev/stdout").read().endswith('"drop"]\\n'):
            did("baked")
            oven.happened("baked")`,
    );
    await team.advance(24);
    assert.equal(team.fault, null);
    assert.doesNotMatch(team.log, /refused/);
  });

  for (const names of [
    ["Blue", "Red"],
    ["Blue", "Red", "Green"],
  ]) {
    test(`${names.length} robots that keep asking for one door take turns`, async (t) => {
      const team = await teamOf(t, doorFor(names), { absent: names }, { delay: 3 });
      for (const name of names) team.startProgram(name, throughDoor(name));
      await team.advance(240);
      const entries = team.events.filter((event) => event.endsWith("_in"));
      for (const name of names) {
        const share = entries.filter((event) => event === `${name}_in`).length / entries.length;
        assert.ok(share > 0.6 / names.length, entries.join(" "));
      }
      assert.equal(team.fault, null);
    });
  }

  const report = `did("estop")\n    arm.happened("estop")`;
  const stops = {
    "after its ask has timed out": `try:
        await asyncio.wait_for(arm.may("enter"), 0.3)
    except asyncio.TimeoutError:
        await arm.may("blink")
        arm.happened("blink")
    ${report}`,
    "while it still asks": `asking = asyncio.create_task(arm.may("enter"))\n    await asyncio.sleep(0.3)\n    ${report}\n    await asking`,
  };
  for (const [when, steps] of Object.entries(stops)) {
    test(`with the gate dead, the arm's stop reaches the belt ${when}`, async (t) => {
      const team = await teamOf(t, setting("estop"), { ...impatient, absent: ["Arm", "Gate"] });
      team.startProgram("Gate", `async def program(gate):\n    await gate.may("g_in")\n    __import__("os")._exit(0)`);
      team.startProgram(
        "Arm",
        `async def program(arm):\n    await arm.may("blink")\n    arm.declined()\n    await asyncio.sleep(1)\n    ${steps}`,
      );
      await team.until(() => team.events.includes("brake"));
      assert.equal(team.fault, null);
    });
  }

  const lift = (hearers) => `agent Lift owns rise\nagent Arm owns estop\nagent Gate approves rise\nagent Belt owns brake
uncontrollable estop\nagent Arm approves rise\n${hearers.map((name) => `agent ${name} hears estop\n`).join("")}
part Alarm\nok -estop-> alarm -brake-> alarm\npart Shaft\ndown -rise-> up\n`;
  const lateStop = `async def program(arm):\n    await arm.may("estop")\n    arm.declined()\n    await asyncio.sleep(2)\n    ${report}`;
  const diesAt = (event) => `async def program(me):\n    await me.may("${event}")\n    __import__("os")._exit(0)`;

  test("a stop breaks into a vote that waits for a dead agent", async (t) => {
    const absent = ["Lift", "Arm", "Gate"];
    const team = await teamOf(t, lift(["Belt", "Lift", "Gate"]), { absent });
    const gate = team.startAgent("Gate");
    team.startProgram("Arm", lateStop);
    team.startProgram(
      "Lift",
      `async def program(lift):\n    await lift.may("rise")\n    lift.declined()\n    print("up", file=sys.stderr)\n    await asyncio.sleep(1)\n    await lift.may("rise")`,
    );
    await team.until(() => team.log.includes("up\n"));
    await gate.end();
    await team.until(() => team.events.includes("brake"));
  });

  test("where the dead agent had permission to act, nobody knows the order, and the team stops", async (t) => {
    const team = await teamOf(t, lift(["Belt"]), { ...impatient, absent: ["Lift", "Arm"] });
    team.startProgram("Arm", lateStop);
    team.startProgram("Lift", diesAt("rise"));
    await team.until(() => team.agents.get("Belt").exitCode === 1);
    assert.match(team.agents.get("Belt").log, /Stopped: .*Lift has gone silent with permission for 'rise'/);
  });

  test("asking again with permission in hand raises, and permission that is held too long is named", async (t) => {
    const team = await teamOf(t, doorFor(["Blue", "Red"]), { ...impatient, absent: ["Red"] });
    const red = team.startProgram(
      "Red",
      `async def program(red):
    await asyncio.wait_for(red.may("Red_in"), 100)
    try:
        await asyncio.wait_for(red.may("Red_in"), 100)
    except RuntimeError as error:
        print("raised:", error, file=sys.stderr)
    await asyncio.sleep(100)`,
    );
    await team.until(() => /Blue waits: Red still has permission for 'Red_in'/.test(team.log));
    assert.match(red.log, /raised: Red still has permission for 'Red_in', and must call happened\(\) or declined\(\)/);
  });

  test("a team says when nothing more can happen, and not while it only rests", async (t) => {
    const text = "agent A owns a c\nagent B owns b c\ns -a-> t -b-> u -c-> v\nagent B hears a\nagent A hears b\n";
    const team = await teamOf(t, text, { absent: ["A", "B"] });
    team.startProgram("B", `async def program(b):\n    await b.may("b")\n    did("b")\n    b.happened("b")`);
    const steps = (event) => `await a.may("${event}")\n    did("${event}")\n    a.happened("${event}")`;
    team.startProgram("A", `async def program(a):\n    ${steps("a")}\n    await asyncio.sleep(4)\n    ${steps("c")}`);
    await team.until(() => team.log.includes("nothing more can happen"));
    team.follow();
    assert.deepEqual(team.events, ["a", "b", "c"]);
    await team.until(() => team.log.includes("B waits: nothing more can happen"));
  });

  test("two copies of a team on one topic stop, and name --topic", async (t) => {
    const network = await networkFor(t);
    const emitted = emit(setting("warehouse"), "python");
    const teams = range(2).map(() => teamFor(t, emitted, network.port));
    for (const team of teams) {
      await team.until(() => team.relay.exitCode === 1);
      assert.match(team.log, /Stopped: .*--topic/);
    }
  });

  for (const stranger of ["relay", "agent"]) {
    test(`a team whose ${stranger} is of release 1.1.0 stops, and says so`, async (t) => {
      const network = await networkFor(t);
      const [ours, theirs] = range(2).map(() => emit(setting("door"), "python"));
      // That release has no mark in its names, and checks for none.
      const file = `${theirs.folder}/laconic_mqtt/channel.py`;
      writeFileSync(file, readFileSync(file, "utf8").replace('_PROTOCOL = "2-"', '_PROTOCOL = ""'));
      const [relays, agents] = stranger === "relay" ? [theirs, ours] : [ours, theirs];
      const team = teamFor(t, relays, network.port, { absent: ["B"] });
      await pause(1000);
      const other = teamFor(t, agents, network.port, { absent: ["A"], relayAfter: 1e6 });
      await team.until(() => team.agents.get("A").exitCode === 1 && other.agents.get("B").exitCode === 1);
      for (const { log } of [team, other]) assert.match(log, /Stopped: .* was emitted by another release/);
    });
  }
});
