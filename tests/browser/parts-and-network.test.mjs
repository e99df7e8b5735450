import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, taskLink, useSite } from "./support.mjs";

const site = useSite();
const still = { reducedMotion: "reduce" };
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
  const app = await site.open(t, taskLink(zone), still);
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
  const app = await site.open(t, `${taskLink(lines.join("\n"))}&view=step&method=greedy`, still);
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
  const app = await site.open(t, `${taskLink(messages)}&view=simulate&delay=1`, still);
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
  await app.sees(/The least cost: 1 with the paper's links, .* and 2 on a real network\./);
  await app.picture(/in a handshake with/).waitFor();
});
