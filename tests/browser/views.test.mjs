import assert from "node:assert/strict";
import { test } from "node:test";
import { mainStory } from "./story.mjs";
import { eventually, useSite } from "./support.mjs";

const site = useSite();

test("the main story, by mouse on the canvas", async (t) => {
  const app = await site.open(t);
  await app.assertDrawn();
  await mainStory(app);
  await app.assertDrawn();
});

test("Check: an enforcing tuple is applied, with what it mended and broke; a forbidden drop says why", async (t) => {
  const app = await site.open(t, "#example=ex05");
  await app.sees(/Agent 2 cannot drop a: no agent could make a choice, .* \(EF1, EF2 and EF4\)\./);
  await app.click("Agent 2 hears e1", true);
  await app.sees(/Mended: “Two branches get mixed up at a/);
  await app.sees(/Newly broken: “Agent 2 loses track after e1/);
  await app.click("Agent 2 hears e5", true);
  await app.verdict("decomposable");
});

test("Check: pointing at a local state lights the task, and the team shows its illegal moves", async (t) => {
  const app = await site.open(t, "#task=agent A owns a%0Aagent B owns b%0Aagent C%0Ap -a-> q -b-> r");
  const before = await app.picture("Task:").screenshot();
  const box = await app.picture("Local task of agent C").boundingBox();
  await app.page.mouse.move(box.x + box.width / 2 + 10, box.y + box.height / 2);
  await eventually(async () => assert.notDeepEqual(await app.picture("Task:").screenshot(), before));
  await app.click("Show: Team");
  await app.picture(/p to × by b, illegal/).waitFor();
});

test("Step through: another choice, the scrubber, the arrow keys and play", async (t) => {
  const app = await site.open(t, "#example=ex12&view=step&step=5");
  await app.click("Instead: e4 → 1 (3 edges)");
  await app.sees("Agent 1 hears e4, which removes 3 edges");
  assert.equal(await app.button("Agent 1 hears e4").getAttribute("aria-pressed"), "true");
  await app.page.keyboard.press("ArrowRight");
  await app.sees("Agent 1 hears e2, which removes 3 edges");
  const box = await app.scope.getByRole("slider").boundingBox();
  await app.page.mouse.click(box.x + 9, box.y + box.height / 2);
  await app.sees("It starts with 4 links.");
  await app.click("Play");
  await app.sees("keeps hearing b");
});

test("Step through: the search tree can be walked, and optimal shows its refuted candidates", async (t) => {
  const app = await site.open(t, "#example=ex11&view=step&method=search&step=1");
  await app.click("Instead: Agent 1 hears e2");
  await app.sees("Agent 1 hears e2, which mends 2 violations. 2 violations remain.");
  await app.button(/^Next: /).waitFor();
  await app.click(/^Sequence: e8 → 1; works at a cost of 4/);
  await app.sees("Agent 1 hears e8, which mends 1 violation. The task is decomposable, with 4 links.");
  await app.assertDrawn();
  await app.click("Method: Proof");
  await app.click("Last step");
  await app.sees("Refuted: agent 1 hears e2.");
  await app.picture("best 2, lower bound 2").waitFor();
});

test("Compare: other optima, any two methods, reasons and their replay", async (t) => {
  const app = await site.open(t, "#example=ex01&view=compare");
  await app.sees("4 optima:");
  await app.click("Optimum: 3");
  await app.sees("(only here)");
  await app.click("Left method: Search");
  await app.click("Show the local tasks");
  await app.picture("Local task of agent B").waitFor();
  assert.match(String((await app.download("Save the comparison as Markdown")).bytes), /\| Link +\| search +\| optimal/);
  await app.click(/^Replay without/);
  await app.sees("Here it goes wrong");
  const copy = await site.open(t, new URL(await app.shareLink()).hash);
  await copy.sees("With the 1 link, not decomposable");
  await copy.sees("The team has left the task");
});

test("Simulate: choices, messages, back, reset, and a witness's replay", async (t) => {
  const app = await site.open(t, "#example=ex07&view=simulate");
  await app.click("Fire e1");
  await app.click("Fire a, agent 2 to q1+");
  await app.sees("2. a by agent 1, told to agent 2");
  await app.sees("Blocked: the task allows b, but agent 2 cannot take part.");
  await app.click("Back");
  await app.click("Fire a, agent 2 to q4");
  await app.click("Fire b");
  await app.click("Reset");
  await app.sees("So far: 0 events, 0 messages");
  await app.page.goto(`${site.url}#example=ex12`);
  await app.sees("after f");
  await app.click("Replay the witness");
  await app.sees("Here it goes wrong");
  await app.sees("At !, e1 happens although the task forbids it.");
  await app.assertDrawn();
});

test("Failures: each link alone, a set, and an owned event", async (t) => {
  const app = await site.open(t, "#example=ex07&view=failures");
  await app.click("Agent 2 hears e1");
  await app.click("Cut: agent 2 hears e1");
  await app.sees(/With 1 failure\. Not tolerated: .* That breaks EF4/);
  await app.click("Cut: agent 2 hears a");
  await app.sees("With 2 failures. Tolerated");
  await app.click("What if an agent loses its own event?");
  await app.click("Lose e2 of 2");
  await app.sees("has lost the event itself");
  await app.assertDrawn();
});

test("costs, forbidden links and modes are set in the page, and travel in its link", async (t) => {
  const app = await site.open(t, "#example=ex02&view=compare");
  await app.click("Options");
  await app.click("Grid tool: Costs");
  await app.click("Cost: Agent 1 hears e2");
  await app.fill("Cost", "2.5");
  await app.sees("2 links, cost 2");
  await app.click("Grid tool: Forbid");
  await app.click("Forbid: Agent 1 hears e2");
  await app.sees("uses 1 forbidden link");
  await app.click("Links are: One-way");
  await app.sees("No solution with messages only: nothing works while it is forbidden that agent 1 hears e2.");
  const copy = await site.open(t, new URL(await app.shareLink()).hash);
  await copy.sees("No solution with messages only");
});

test("the tour opens what it describes", async (t) => {
  const app = await site.open(t);
  await app.click("Help");
  await app.click("Show me: 3. Links mend it");
  await app.sees("Agent 1 hears e2, which removes 5 edges");
});
