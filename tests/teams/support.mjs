import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { tool } from "../../scripts/tools.mjs";
import { laconic, native, root, run, shared, succeed } from "../node/support.mjs";
import { randomFrom } from "./monitor.mjs";

export { succeed };
/** It has paho-mqtt 2. */
export const python = process.env.LACONIC_PYTHON ?? tool("tests", "python3");
/** LACONIC_THOROUGH=20 runs twenty times as many random settings, and the larger models of the handshake. */
export const thoroughness = Number(process.env.LACONIC_THOROUGH ?? 1);
/** LACONIC_EMITTER names the program of another release, to see which tests its code fails. */
const emitter = process.env.LACONIC_EMITTER ?? native;
export const strictC = ["-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror"];

export const setting = (name) => readFileSync(`${root}tests/data/teams/${name}.task`, "utf8");
export const referenceModel = (name) => readFileSync(`${shared}/parts/tasks/${name}.task`, "utf8");
export const range = (count) => Array.from({ length: count }, (_, index) => index);

const workFolder = mkdtempSync(`${tmpdir()}/laconic-teams-`);
process.on("exit", () => rmSync(workFolder, { recursive: true, force: true }));
export const newFolder = () => mkdtempSync(`${workFolder}/`);

export function emit(text, language, ...options) {
  const folder = newFolder();
  const { status, stdout, stderr } = run(emitter, ["emit", "-", "--lang", language, "-o", folder, ...options], {
    input: text,
  });
  assert.equal(status, 0, `${stdout}${stderr}${text.slice(0, 2000)}`);
  return { folder, text, manifest: JSON.parse(readFileSync(`${folder}/manifest.json`, "utf8")) };
}

export const sourcesIn = (folder) => readdirSync(folder).filter((name) => name.endsWith(".c"));

/** The task with the cheapest links for a mode; undefined if none were found. */
export function solvedFor(mode, text, ...options) {
  const file = `${newFolder()}/solved.task`;
  const { status, stderr } = laconic(["solve", "-", mode, "-o", file, ...options], text);
  assert.notEqual(status, 2, stderr);
  return status === 0 ? readFileSync(file, "utf8") : undefined;
}

export const solved = (text, ...options) => solvedFor("--delay", text, ...options);

/** Takes one event off an agent's `hears` or `approves` line. */
export function without(text, agent, verb, event) {
  const line = new RegExp(`^agent ${agent} ${verb} (.*)\n`, "m");
  const events = line.exec(text)[1].split(" ");
  assert.ok(events.includes(event));
  const rest = events.filter((other) => other !== event);
  return text.replace(line, rest.length > 0 ? `agent ${agent} ${verb} ${rest.join(" ")}\n` : "");
}

/** A task with cycles, loops and joint owners, for three or four agents, and no links. Odd seeds are in parts. */
export function randomTask(seed, inParts = seed % 2 === 1) {
  const random = randomFrom(seed);
  const below = (count) => Math.floor(random() * count);
  const events = range(4 + below(3)).map((index) => `e${index}`);
  const used = new Set();
  const automaton = (alphabet, size, density) =>
    range(size).flatMap((state) => {
      // The first move of each state keeps them all reachable.
      const sure = alphabet[below(alphabet.length)];
      return alphabet
        .filter((event) => event === sure || random() < density)
        .map(
          (event) => used.add(event) && `s${state} -${event}-> s${event === sure ? (state + 1) % size : below(size)}`,
        );
    });
  const lines = inParts
    ? range(3).flatMap((part) => [
        `part P${part}`,
        ...automaton([events[part], events[3 + below(events.length - 3)]], 2, 0.4),
      ])
    : automaton(events, 3 + below(3), 0.15);
  if (inParts)
    lines.push(below(2) ? "never P0 is s1 and P1 is s1" : `guard ${[...used][0]} when P1 is s0 or not P2 is s1`);
  const owned = range(3 + below(2)).map(() => []);
  [...used].forEach((event, index) => {
    for (const owner of new Set([index % owned.length, random() < 0.2 ? below(owned.length) : index % owned.length]))
      owned[owner].push(event);
  });
  const agents = owned.flatMap((own, index) => (own.length > 0 ? [`agent A${index} owns ${own.join(" ")}`] : []));
  return `${[...agents, ...lines].join("\n")}\n`;
}

/** A belt with rules on eleven stations, whose product is too large for a view. It approves all that they do. */
export function wideRules() {
  const each = (words, between) => range(11).map(words).join(between);
  return `agent Belt owns run halt
agent Belt approves ${each((index) => `ask${index} drop${index}`, " ")}
agent Left owns ${each((index) => (index < 5 ? `ask${index} drop${index} ` : ""), "")}
agent Right owns ${each((index) => (index < 5 ? "" : `ask${index} drop${index} `), "")}
plant Belt
still -run-> moving -halt-> still
${each((index) => `plant S${index}\nidle -ask${index}-> waiting -drop${index}-> idle`, "\n")}
guard run when ${each((index) => `(S${index} is waiting and not S${(index + 1) % 11} is waiting and S${(index + 2) % 11} is idle)`, " or ")}
never Belt is moving and ${each((index) => `S${index} is idle`, " and ")}
`;
}

/** The flash and RAM of each agent, linked as a whole program for an ATmega328P, start-up code included. */
export function avrSizes({ folder, manifest }) {
  return Object.entries(manifest.agents).map(([name, { identifier, files }]) => {
    const flags = [...strictC, "-mmcu=atmega328p", "-Os", `-DHEADER="${files[0]}"`, `-DAGENT=${identifier}`];
    succeed("avr-gcc", [...flags, "-iquote.", `${root}tests/teams/firmware.c`, files[1], "-o", "agent.elf"], {
      cwd: folder,
    });
    const [text, data, bss] = succeed("avr-size", ["agent.elf"], { cwd: folder })
      .split("\n")[1]
      .trim()
      .split(/\s+/)
      .map(Number);
    return { name, flash: text + data, ram: data + bss };
  });
}
