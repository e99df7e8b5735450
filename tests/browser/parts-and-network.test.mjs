// Tasks in parts, links with delay, and generated code, as the page offers them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { strFromU8, unzipSync } from "fflate";
import { json, needsShared, shared } from "../node/support.mjs";
import { eventually, example, taskLink, useSite } from "./support.mjs";

const site = useSite();
const calm = { reducedMotion: "reduce" };

test("a task in parts is checked with the rule to blame, and solved at any size", async (t) => {
  const app = await site.open(t, "#example=parts-1-zone", calm);
  await app.sees("3 parts and 3 rules make 4 states");
  await app.sees(/It concerns the parts R\d and R\d, and the rule “never R\d is zone and R\d is zone”/);
  const coloured = await app.page
    .locator(".cm-line", { hasText: /^never/ })
    .first()
    .locator("span")
    .allTextContents();
  assert.deepEqual(coloured, ["never", "is", "and", "is"]);
  await app.click("Examples");
  await app.click("A bakery with over two trillion states");
  await app.sees("26 parts and 1 rule make 2,259,436,291,848 states");
  await app.click("Compare");
  await app.sees(/proven minimal|minimal part by part/);
  await app.click("Apply optimal");
  await app.verdict("decomposable");
});

test("the bakery's count of states holds for shorter lines, which can be multiplied out", () => {
  // Only three machines of each line, with the shelves between them: 10 parts.
  const later = /(loaf|bun)_(cool|slice|pack)_\w+/g;
  const text = example("parts-3-bakery")
    .replace(/^(variable \w+Shelf[1456].*\n.*|plant \w+(Mix|Cool|Slice|Pack))\n.*\n/gm, "")
    .replaceAll(later, "");
  assert.equal(json(["compose", "-"], text.replace(/^agent \w+Finish.*\n/gm, "")).states, (3 ** 10 * 8) / 9);
});

test("several files open as parts, separate pieces are offered as parts, and a task can be supervised", async (t) => {
  const pieces = "agent A owns a\nagent B owns b\n# mine\np -a-> q -a-> p\nr -b-> s -b-> r\n";
  const app = await site.open(t, taskLink(pieces), calm);
  await app.click("Read as parts");
  await app.sees("2 parts and 0 rules make 4 states");
  assert.match(await app.text(), /# mine/);

  const plant = (n) => `digraph M${n} { s [shape=point]; s -> i; i -> w [label=go${n}]; w -> i [label=end${n}] }`;
  await app.openFiles({ "a.dot": plant(1), "b.dot": plant(2) });
  await app.click("Open as parts");
  await app.picture(/go2/).waitFor();
  assert.match(await app.text(), /agent M1 owns go1 end1[\s\S]*plant M2/);

  // The buffer cannot refuse `done`, so the machine must not start while the buffer is full: 3 of 4 states stay.
  const line =
    "agent M owns start done\nagent T owns take\nuncontrollable done\nplant M\nidle -start-> busy -done-> idle\npart Buffer\nempty -done-> full -take-> empty\n";
  await app.openFiles({ "line.task": line });
  await app.sees("the uncontrollable event done can happen");
  await app.click("Supervise");
  await app.sees("make 3 states");
});

test("a deadlock is replayed, mended and undone, and the team then runs", async (t) => {
  const app = await site.open(t, "#example=parts-4-deadlock", calm);
  await app.sees("The task can deadlock: after ada_drill bob_saw");
  await app.click("Replay the dead end");
  await app.sees("Deadlock: the task has not finished");
  await app.sees("Ada waits for Bob: the part Saw holds ada_saw back until bob_done");
  await app.click("Supervise");
  await app.sees("Supervision keeps 5 of 6 states");
  assert.match(await app.text(), /^guard ada_drill when/m);
  await app.click("Undo that");
  await app.sees("make 6 states");
  await app.click("Supervise");
  await app.sees("make 5 states");
  await app.click("Find links");
  await app.settled();
  await app.click("Last step");
  await app.click("Apply these links");
  await app.click("Check");
  await app.click("Show: Controllers");
  await app.picture(/Controller of Ada/).waitFor();
});

test("a CIF model opens as parts, with proposed agents", needsShared, async (t) => {
  const app = await site.open(t, "", calm);
  await app.openFiles({ "dining.cif": readFileSync(`${shared}/parts/cif/dining_philosophers.cif`) });
  await app.click("The owners are right");
  await app.sees(/10 parts and \d+ rules? make 243 states/);
});

test("the paper's optimum fails under delay, an approval mends it, and the code comes as one download", async (t) => {
  const app = await site.open(t, "#example=network-bridge", calm);
  await app.verdict("decomposable");
  await app.click("Export");
  await app.click("Code in Python");
  await app.sees("these links are not safe under delay");
  await app.button("Download the code anyway").waitFor();
  await app.click("Close");
  await app.click("Options");
  await app.click("Links are: Delayed");
  await app.sees("Not safe under delay");
  await app.sees(/^2\. (West does west_on|East does east_on)\.$/);
  await app.button("Race of west_on against east_on").waitFor();
  await app.click("Agent West hears east_on");
  await app.sees("Safe under delay: the team");
  assert.match(await app.text(), /agent West approves east_on/);
  assert.match(await app.shareLink(), /&delay=1/);
  assert.match(await app.page.getByRole("textbox", { name: "Exercise link" }).inputValue(), /&delay=1&exercise=1/);
  await app.click("Export");
  await app.sees("Handshakes: approves east_on of East");
  const files = unzipSync((await app.download("Download the code")).bytes);
  assert.match(strFromU8(files["West.py"]), /class Agent/);
  assert.ok("manifest.json" in files);
  assert.match(strFromU8(files["README.md"]), /West hears east_off, and approves east_on[\s\S]*Safe under delay/);
});

test("an exercise under delay counts an approval twice", async (t) => {
  const app = await site.open(t, "#example=network-bridge&delay=1&exercise=1", calm);
  await app.sees("Not yet");
  await app.click("Hint");
  await app.sees("Only an approval settles this race");
  await app.click("Agent West hears east_on");
  await app.sees(/Solved: it works with 1 message and 1 approval.*minimal/);
});

const zone = `title Zone
agent R1 owns r1_in r1_out
agent R2 owns r2_in r2_out
plant R1
away -r1_in-> zone -r1_out-> away
plant R2
away -r2_in-> zone -r2_out-> away
never R1 is zone and R2 is zone
`;

test("parts are lit by a finding, simulated with a token in each, and edited on the canvas", async (t) => {
  const app = await site.open(t, taskLink(zone), calm);
  await app.picture(/^Parts: .*Lit: plant R1\. Lit: plant R2\..*Lit: never R1 is zone and R2 is zone/).waitFor();
  await app.click("Simulate");
  await app.click("Fire r1_in");
  await app.picture(/plant R1 is in zone\. plant R2 is in away/).waitFor();
  await app.click("Fire r2_in (illegal)");
  await app.picture(/Lit: never R1 is zone/).waitFor();

  await app.click("Draw");
  await app.click("State zone of plant R2");
  await app.fill("State name", "inside");
  await eventually(async () => assert.match(await app.text(), /never R1 is zone and R2 is inside/));
  await app.click(/^Rule never/);
  await app.fill("Rule", "guard r1_in when R2 is away");
  await eventually(async () => assert.match(await app.text(), /guard r1_in when R2 is away\n$/));
});

test("twenty agents in parts: the violating graph shrinks, and who tells whom is a table", async (t) => {
  const lines = [];
  for (let n = 1; n <= 20; n++) {
    lines.push(`agent M${n} owns start${n} end${n}`, `plant M${n}`, `idle -start${n}-> busy -end${n}-> idle`);
    if (n > 1) lines.push(`part B${n}`, `empty -end${n - 1}-> full -start${n}-> empty`);
  }
  const app = await site.open(t, `${taskLink(lines.join("\n"))}&view=step&method=greedy`, calm);
  assert.equal(await app.violatingEdges(), 19);
  await app.click("Next step");
  assert.equal(await app.violatingEdges(), 18);
  await app.sees(/Showing \d of 39 parts/);
  await app.click("Compare");
  await app.sees(/proven minimal/);
  const heading = app.button("Links of M7 7");
  assert.ok((await heading.boundingBox()).height >= 11);
  await app.click("Links of M7 7");
  await app.sees(/links: those of M7\./);
});

test("a message is held back until the team goes wrong, the chart exports, and Compare prices the network", async (t) => {
  const messages = `${zone}agent R1 hears r2_in r2_out\nagent R2 hears r1_in r1_out\n`;
  const app = await site.open(t, `${taskLink(messages)}&view=simulate&delay=1`, calm);
  await app.click("Fire r1_in");
  await app.click("Deliver r1_in → R2");
  assert.equal(await app.button("Fire r2_in (illegal)").count(), 0);
  await app.click("Back");
  await app.click("Fire r2_in (illegal)");
  await app.sees("At !, r2_in happens although the task forbids it.");
  await app.click("Replay the witness");
  await app.sees("Here it goes wrong");
  await app.click("Enlarge or export: Sequence chart");
  const { name, bytes } = await app.download("Save as SVG");
  assert.equal(name, "zone-sequence-chart.svg");
  assert.match(String(bytes), /r[12]_in→R[12]/);

  // Example 2 costs 2 under delay, as one approval.
  await app.page.goto(`${site.url}#example=ex02&view=compare&compare=network`);
  await app.sees("The least cost: 1 with two-way links, 2 with one-way links and 2 on a real network");
  await app.picture(/in a handshake with/).waitFor();
});
