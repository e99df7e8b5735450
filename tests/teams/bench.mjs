// The part `teams` of `npm run bench`. docs/performance.md gives the method.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { examplePath, root, shared } from "../node/support.mjs";
import { readTask } from "./monitor.mjs";
import { Network, startBroker } from "./network.mjs";
import { avrSizes, emit, range, referenceModel, solved, solvedFor, strictC, succeed } from "./support.mjs";
import { Team } from "./team.mjs";

const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const whole = (number) => Math.round(number).toLocaleString("en");

function heading(...cells) {
  console.log();
  row(...cells);
  row(...cells.map(() => "---"));
}

/** The same approvals, since races need them, and every other agent hears every event. */
function everyoneHears(text) {
  const { agents, events } = readTask(text);
  const lines = [...agents].flatMap(([name, known]) => {
    const rest = events.filter((event) => !Object.values(known).flat().includes(event));
    return rest.length > 0 ? [`agent ${name} hears ${rest.join(" ")}\n`] : [];
  });
  return text + lines.join("");
}

/** Runs a team at full speed, and gives what `measure` gains for each event after the first 200. */
async function perEvent(emitted, port, count, measure) {
  const team = new Team(emitted, port, { pause: 0 });
  const sample = () => {
    team.follow();
    return [team.events.length, ...measure()];
  };
  await team.advance(200);
  const before = sample();
  await team.advance(count);
  const [events, ...gains] = sample().map((value, index) => value - before[index]);
  await team.close();
  if (team.fault || events < count) throw new Error(`The team left its task, or ended it.\n${team.log}`);
  return gains.map((gain) => gain / events);
}

async function traffic(text) {
  const emitted = emit(text, "python");
  const rates = [];
  for (const _ of range(3)) {
    const broker = await startBroker();
    rates.push(1000 / (await perEvent(emitted, broker.port, 2000, () => [performance.now()]))[0]);
    await broker.end();
  }
  const network = await Network.open();
  let messages = 0;
  const notesOn = new Map();
  network.on("publish", (topic, payload) => {
    const { first = 0, notes = [] } = JSON.parse(payload.subarray(payload.indexOf(" ")));
    messages += 1;
    notesOn.set(topic, Math.max(notesOn.get(topic) ?? 0, first + notes.length));
  });
  const notes = () => [...notesOn.values()].reduce((sum, count) => sum + count, 0);
  const counts = await perEvent(emitted, network.port, 2000, () => [notes(), messages]);
  await network.close();
  return [rates.sort((one, other) => one - other)[1], ...counts.map((count) => 1000 * count)].map(whole);
}

async function latency() {
  heading("Gatekeepers", "Handshake, median", "99th percentile");
  for (const count of [2, 3, 5]) {
    const voters = range(count - 1).map((index) => `agent Voter${index} approves go\n`);
    const broker = await startBroker();
    const emitted = emit(`agent Proposer owns go\n${voters.join("")}s -go-> s\n`, "python");
    const team = new Team(emitted, broker.port, { absent: ["Proposer"] });
    const timer = team.python(`${root}tests/teams/handshake_timer.py`);
    await team.until(() => /latency .*\n/.test(timer.log));
    const figures = /latency (\S+) (\S+)/.exec(timer.log).slice(1);
    row(count, ...figures.map((figure) => `${Number(figure).toFixed(2)} ms`));
    await team.close();
    await broker.end();
  }
}

function sizes(models) {
  heading("ATmega328P, bytes", "Agents", "Flash, least", "Flash, most", "RAM, most", "Relay's flash", "Relay's RAM");
  for (const [name, { text, isSafe }] of models) {
    const team = emit(text, "c", "--force");
    const agents = avrSizes(team);
    const flash = agents.map((agent) => agent.flash);
    const input = '#include "laconic-relay.c"\nlaconic_relay relay = {0};\n';
    succeed("avr-gcc", [...strictC, "-mmcu=atmega328p", "-Os", "-xc", "-c", "-", "-o", "relay.o"], {
      cwd: team.folder,
      input,
    });
    const [code, , ram] = succeed("avr-size", ["relay.o"], { cwd: team.folder }).split("\n")[1].trim().split(/\s+/);
    const figures = [Math.min(...flash), Math.max(...flash), Math.max(...agents.map((agent) => agent.ram)), code, ram];
    row(isSafe ? name : `${name} (not shown safe)`, agents.length, ...figures.map(whole));
  }
}

/** Where no safe links are found, the size is that of the one-way links, written with --force. */
function linked(text) {
  const safe = solved(text);
  return { text: safe ?? solvedFor("--one-way", text), isSafe: Boolean(safe) };
}

export async function teams() {
  const folder = `${shared}/parts/tasks`;
  if (!existsSync(folder)) console.log(`\nSKIPPED: the reference models, since ${folder} is absent`);
  const names = existsSync(folder) ? readdirSync(folder).map((name) => name.replace(".task", "")) : [];
  const models = new Map(names.map((name) => [name, linked(referenceModel(name))]));

  heading("Python over MQTT", "Links", "Events a second", "Notes for 1,000 events", "MQTT messages for 1,000 events");
  const gallery = ["warehouse", "manufacturing-cell"].map((name) => [
    name,
    solved(readFileSync(examplePath(name), "utf8")),
  ]);
  for (const [name, text] of gallery) {
    row(name, "cheapest", ...(await traffic(text)));
    row(name, "everyone hears", ...(await traffic(everyoneHears(text))));
  }
  await latency();
  sizes(models);
}
