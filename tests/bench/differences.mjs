// Runs generated tasks and flags through this build and another, and lists the kinds of difference.
//   node tests/bench/differences.mjs PROGRAM [COUNT] [FIRST SEED]
import { mkdirSync, writeFileSync } from "node:fs";
import { makeTask, native, run } from "../node/support.mjs";
import { randomFrom } from "../teams/monitor.mjs";
import { randomTask, range } from "../teams/support.mjs";

const [other, count = 1000, firstSeed = 0] = process.argv.slice(2);
const hasParts = run(other, ["check", "--help"]).stdout.includes("--parts");

/** A task with links, prices and traits, and a command for it. */
function caseOf(seed) {
  const random = randomFrom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const maybe = (chance, ...items) => (random() < chance ? items : []);
  const inParts = hasParts && random() < 0.5;
  let text = !inParts && random() < 0.1 ? makeTask(pick(["mission", "tree"]), 12, 3, seed) : randomTask(seed, inParts);
  if (inParts && random() < 0.3) text += randomTask(seed + 1, true).replaceAll(/\b([eP])(\d)/g, "$1x$2");
  const owners = [...text.matchAll(/^agent (\S+) owns (.*)/gm)].map(([, agent, events]) => [agent, events.split(" ")]);
  const talkativeness = random();
  for (const event of new Set(owners.flatMap(([, events]) => events))) {
    const isUncontrollable = random() < 0.1;
    if (isUncontrollable) text += `uncontrollable ${event}\n`;
    for (const [agent] of owners.filter(([, events]) => !events.includes(event))) {
      const verb = hasParts && !isUncontrollable && random() < 0.2 ? "approves" : "hears";
      const lines = [
        ...maybe(talkativeness, `agent ${agent} ${verb} ${event}`),
        ...maybe(0.05, `cost ${event} ${agent} ${pick([0, 0.5, 3])}`),
        ...maybe(0.03, `forbid ${event} ${agent}`),
      ];
      text += lines.map((line) => `${line}\n`).join("");
    }
  }
  const mode = [...pick([[], ["--one-way"], hasParts ? ["--delay"] : []]), ...maybe(0.25, "--projection", "observer")];
  const search = [...mode, ...maybe(0.2, "--keep-links")];
  const command = pick([
    ["check", ...mode],
    ["check", ...mode],
    ["solve", ...search, ...maybe(0.3, "--all", "50"), ...maybe(0.2, "--explain")],
    ["solve", ...search],
    ["solve", ...search, "--method", pick(["greedy", "feasible", "search"])],
    ["project", ...mode],
    ["faults", ...mode],
    [
      "convert",
      "--to",
      pick(["gen", "fsm", "wmod", "ads", "aut", "jff", "dot", "svg", "tikz", hasParts ? "cif" : "task"]),
    ],
    hasParts ? ["emit", "--lang", "promela", "--force"] : ["compose", "--to", "task"],
  ]);
  return { text, args: [...command, "-", "--json"] };
}

/** Some lists have no promised order, and the manifest no promised layout. */
function canonical(key, value) {
  if (["views", "stopped_events", "solutions", "solution_approvals"].includes(key))
    return value.map((item) => JSON.stringify(item)).sort();
  return value?.path === "manifest.json" ? { ...JSON.parse(value.text), checksum: "" } : value;
}

/** The paths at which the other's value is not ours. Keys that only we have are no difference. */
function differences(theirs, ours, path) {
  if (typeof theirs !== "object" || theirs === null || ours === null) return theirs === ours ? [] : [path];
  if (Array.isArray(theirs) && theirs.length !== ours?.length) return [`${path}.length`];
  return Object.keys(theirs).flatMap((key) =>
    differences(theirs[key], ours?.[key], Array.isArray(theirs) ? path : `${path}.${key}`),
  );
}

const seedsByKind = new Map();
mkdirSync("build/differences", { recursive: true });
for (const seed of range(Number(count)).map((index) => index + Number(firstSeed))) {
  const { text, args } = caseOf(seed);
  const [theirs, ours] = [other, native].map((program) => {
    const { status, stdout } = run(program, args, { input: text });
    return { status, ...JSON.parse(stdout || "{}", canonical) };
  });
  const subject = `${args[0]} ${text.includes("\npart ") ? "in parts" : "plain"}`;
  for (const kind of new Set(differences(theirs, ours, "").map((path) => `${subject}: ${path.split(".")[1]}`))) {
    seedsByKind.set(kind, [...(seedsByKind.get(kind) ?? []), seed]);
    writeFileSync(`build/differences/${seed}.task`, `# ${args.join(" ")}\n${text}`);
  }
}
console.log(`${count} cases. Those that differ are in build/differences, each with its command on the first line.`);
for (const [kind, seeds] of [...seedsByKind].sort())
  console.log(`${kind}: ${seeds.length}, such as ${seeds.slice(0, 4)}`);
