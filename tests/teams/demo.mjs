// npm run demo -- [EXAMPLE or FILE] [EVENTS]: runs a team as processes over a real broker, and shows what happens.
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { examplePath, examples } from "../node/support.mjs";
import { Network } from "./network.mjs";
import { emit, solved } from "./support.mjs";
import { Team } from "./team.mjs";

function quit(message) {
  console.error(message);
  process.exit(2);
}

const [name = "warehouse", wanted = "24"] = process.argv.slice(2);
const file = examples.includes(name) ? examplePath(name) : resolve(process.env.INIT_CWD ?? ".", name);
if (!existsSync(file)) quit(`${name} is no file, and none of the examples: ${examples.join(", ")}.`);
if (!/^[1-9]\d*$/.test(wanted)) quit(`The number of events must be a whole number above 0, not ${wanted}.`);
const text = solved(readFileSync(file, "utf8"), "--time-limit", "10");
if (!text) quit(`No links were found that make ${name} safe under delay. See: laconic solve --delay`);
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(130));

const emitted = emit(text, "python");
const network = await Network.open({ delay: 150, repeat: 0.2 });
const team = new Team(emitted, network.port, { pause: 0.3 });
const agentOf = new Map(Object.entries(emitted.manifest.agents).map(([agent, { identifier }]) => [identifier, agent]));
const width = Math.max(...[...agentOf.values()].map((agent) => agent.length));
const styled = (code, line) => (process.stdout.isTTY ? `\x1b[${code}m${line}\x1b[0m` : line);
const started = performance.now();
const show = (line) => console.log(`${((performance.now() - started) / 1000).toFixed(2).padStart(6)}  ${line}`);

console.log(`The cheapest links that are safe under delay, for ${name}:`);
for (const line of text.match(/^agent .* (hears|approves) .*/gm) ?? ["none"]) console.log(`  ${line}`);
console.log(`
${agentOf.size} agents and a relay run as processes, over Mosquitto on 127.0.0.1:${network.broker.port}. Each message takes up to
0.15 s, and one in five comes twice. A monitor that knows only the task checks each event.
`);

team.on("event", (agent, event) =>
  show(styled(1, `${agent.padEnd(width)} does ${event}${team.state ? "" : "   THE TASK FORBIDS THIS"}`)),
);
const shownUpTo = new Map();
network.on("publish", (topic, payload) => {
  team.follow();
  const [direction, word] = topic.split("/").slice(-2);
  const { first = 0, notes = [] } = JSON.parse(payload.subarray(payload.indexOf(" ")));
  const route = `${" ".repeat(width + 4)}${agentOf.get(word).padEnd(width)} ${direction === "from" ? "-->" : "<--"} relay`;
  for (const note of notes.slice(Math.max(0, (shownUpTo.get(topic) ?? 0) - first)))
    show(styled(2, `${route}  ${note.join(" ")}`));
  shownUpTo.set(topic, Math.max(shownUpTo.get(topic) ?? 0, first + notes.length));
});

const advanceTo = async (count) => {
  while (team.events.length < count && !team.fault && !team.isFinished) await team.advance(1);
};
await advanceTo(wanted / 2);
if (!team.isFinished) {
  show(styled(33, "The broker is killed, and another is started."));
  await network.restartBroker();
}
await advanceTo(Number(wanted));
network.removeAllListeners("publish");
await team.close();
await network.close();
const end = team.isFinished ? ", which is now finished" : "";
console.log(
  team.fault
    ? `\nThe team left its task.\n${team.log}`
    : `\nAll ${team.events.length} events were a run of the task${end}.`,
);
process.exitCode = team.fault ? 1 : 0;
