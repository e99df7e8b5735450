// What five kinds of user come to do. The graphs' side of these stories is in views.test.mjs.
import assert from "node:assert/strict";
import { test } from "node:test";
import { strFromU8, unzipSync } from "fflate";
import { PNG } from "pngjs";
import { json, makeTask } from "../node/support.mjs";
import { eventually, example, phone, taskLink, useSite } from "./support.mjs";

const site = useSite();
const calm = { reducedMotion: "reduce" };
const term = (app, word) => app.page.locator("dfn").filter({ hasText: word }).first();
const tooltipSays = (app, text) => app.page.getByRole("tooltip").filter({ hasText: text }).waitFor();
const middle = ({ x, y, width, height }) => [x + width / 2, y + height / 2];

test("a student learns what it is for, has terms explained, and is led to the fewest links", async (t) => {
  const app = await site.open(t, "", calm);
  await app.sees("Split a team's task among its agents");
  await term(app, "decomposable").hover();
  await tooltipSays(app, "the team still does exactly the task");
  await app.page.keyboard.press("Tab");
  await term(app, /^DC2$/).focus();
  await tooltipSays(app, "where the order of two events matters");
  assert.equal(await app.button("Order of AStart and BStart").getAttribute("aria-pressed"), "true");
  await app.click("Find the fewest links");
  await app.picture("Violating graph: 2 edges").waitFor();
  await app.picture("Violating graph: 0 edges").waitFor();
  await app.sees("Decomposable with 2 links, proven minimal");
});

test("a link that relies on a veto is marked, and one that vetoes an uncontrollable event is warned of", async (t) => {
  const app = await site.open(t, "#example=ex02", calm);
  await app.click("Agent 1 hears e2");
  await app.sees("1 link relies on a veto. After e1, agent 1 must veto e2");
  assert.match(await app.button("Agent 1 hears e2").getAttribute("aria-description"), /uses its veto/);
  await app.type("uncontrollable e2");
  await app.sees("That event is uncontrollable");
  await app.click("Try without vetoes");
  await app.verdict("not-decomposable");
  assert.equal(await app.button("Links are: One-way").getAttribute("aria-pressed"), "true");
});

test("the gaps between words are even at a pixel ratio of 1", async (t) => {
  // Each word starts and ends with an upright stroke, so the blank columns between two words are the gap itself.
  const words = ["lil", "llillill", "il", "lmnmnl", "ll", "lwavyl", "lol", "lrrrl", "li"];
  const app = await site.open(t, taskLink(`description ${words.join(" ")}\nagent A owns a\np -a-> q`));
  const { data, width, height } = PNG.sync.read(await app.page.locator("p", { hasText: /^lil / }).screenshot());
  let columns = "";
  for (let x = 0; x < width; x++) {
    columns += Array.from({ length: height }, (_, y) => data[4 * (y * width + x)]).some((red) => red < 200) ? "#" : " ";
  }
  const gaps = columns
    .trim()
    .split(/#+/)
    .map((gap) => gap.length)
    .filter((gap) => gap > 3);
  assert.equal(gaps.length, words.length - 1, columns);
  assert.ok(Math.max(...gaps) - Math.min(...gaps) <= 1, String(gaps));
});

test("a lecturer resizes the panes, and presents one view", async (t) => {
  const app = await site.open(t, "#example=ex12", calm);
  const task = () => app.picture("Task:").boundingBox();
  const edge = (name) => app.page.getByRole("separator", { name });
  const before = await task();
  const [x, y] = middle(await edge("Width of the task").boundingBox());
  await app.drag([x, y], [x - 100, y]);
  assert.ok(Math.abs((await task()).width - (before.width - 100)) < 3);
  await edge("Width of the side panel").press("ArrowRight");
  await eventually(async () => assert.ok(Math.abs((await task()).x - (before.x + 24)) <= 1));

  await app.click("Present");
  for (const hidden of ["Examples", "Compare", "Options"]) assert.equal(await app.button(hidden).count(), 0);
  await app.sees("Not decomposable");
  await app.page.keyboard.press("2");
  await app.settled();
  await app.page.keyboard.press("Home");
  for (const key of ["Space", "PageDown", "PageDown", "PageUp"]) await app.page.keyboard.press(key);
  await app.sees("Agent 1 hears e4, which removes 3 edges");
  assert.ok((await app.button("Next step").boundingBox()).height > 36, "it is not magnified");
  await eventually(() => assert.match(app.page.url(), /view=fewest&step=2&present=1/));
  await app.page.keyboard.press("Escape");
  await app.button("Examples").waitFor();
});

test("a researcher's grid scrolls beside the editor, filters, and moves events in one step", async (t) => {
  const app = await site.open(t, taskLink(makeTask("mission", 60, 6, 1)), calm);
  await app.sees("agent r1 can do e10 before e2 or e4 has happened");
  assert.equal(await app.button("Order of e10 and e2").getAttribute("aria-pressed"), "true");
  const editor = await app.page.locator("#editor").boundingBox();
  assert.ok(editor.y + editor.height <= 800 && editor.height > 200);
  const first = await app.button("Agent r1 hears e0").boundingBox();
  await app.page.mouse.move(...middle(first));
  await app.page.mouse.wheel(0, 300);
  await eventually(async () => assert.ok((await app.button("Agent r1 hears e0").boundingBox()).y < first.y - 200));
  assert.deepEqual(await app.page.locator("#editor").boundingBox(), editor);

  await app.click("Options");
  await app.click("Grid tool: Owners");
  await app.filter("e48 e49 e10");
  assert.equal(await app.page.getByRole("button", { name: /^Agent r0 owns/ }).count(), 3);
  await app.click("Agent r3 owns e10");
  assert.match(await app.text(), /agent r1 owns e27 .*\n.*\nagent r3 owns e48 e49 e10\n/);
  await app.click("Give 3 events to r1");
  assert.match(await app.text(), /agent r1 owns e27 e45 e50 e51 e10 e48 e49\n.*\nagent r3\n/);
  await app.click("A click: Shares");
  await app.click("Agent r3 owns e48");
  assert.match(await app.text(), /agent r1 owns .* e48 e49\n.*\nagent r3 owns e48\n/);
  await app.click("Rename or remove agents");
  await app.fill("Name of agent 2", "Crane");
  await app.click("Delete agent r3");
  assert.deepEqual([/agent Crane owns/.test(await app.text()), /agent r3/.test(await app.text())], [true, false]);
});

test("a large text is read in a Worker, and typing goes on meanwhile", async (t) => {
  const context = await site.context(t, calm);
  await context.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = async function (...parts) {
      await window.gate;
      postMessage.apply(this, parts);
    };
  });
  const app = await site.openIn(context);
  const chain = Array.from({ length: 4000 }, (_, n) => `s${n} -a-> s${n + 1}`).join("\n");
  await app.openFiles({ "long.task": `title Long\nagent A owns a\n${chain}\n` });
  await app.sees("Decomposable: the team");
  await app.page.evaluate("void (gate = new Promise((open) => (openGate = open)))");
  await app.type("s0 -b-> s1");
  await app.sees("Reading…");
  await app.type(" # more");
  assert.equal(await app.page.evaluate("document.body.dataset.verdict"), "working");
  await app.page.evaluate("openGate()");
  await app.sees("Line 4003, column 5: nobody owns the event 'b'");
  assert.match(await app.text(), /s0 -b-> s1 # more$/);
});

test("the result that is on screen is the one taken away", async (t) => {
  const app = await site.open(t, "#example=ex01", calm);
  await app.click("Export");
  await app.sees("These local tasks do not do the task: agent A can do AStart before BStart");
  assert.equal(await app.button("Download all as a zip").getAttribute("aria-disabled"), "true");
  await app.click("Find the fewest links");
  await app.click("Compare");
  await app.click("Optimum: 3");
  await app.settled();
  await app.click("Export");
  await app.settled();
  const { name, bytes } = await app.download("Download all as a zip");
  const files = Object.fromEntries(
    Object.entries(unzipSync(bytes)).map(([path, content]) => [path, strFromU8(content)]),
  );
  assert.deepEqual(
    [name, ...Object.keys(files)],
    ["example-1-agents.zip", "local-tasks/a.task", "local-tasks/b.task", "agents.md", "whole.task"],
  );
  const third = json(["solve", "-", "--all", "8"], example("ex01")).solutions[2];
  const checked = json(["check", "-"], files["whole.task"]);
  assert.deepEqual([checked.decomposable, checked.links], [true, third]);
  for (const [event, agent] of third) {
    assert.match(files[`local-tasks/${agent.toLowerCase()}.task`], new RegExp(`It only hears .*${event}`));
    assert.match(files["agents.md"], new RegExp(`${event}[^|]* to agent ${agent} \\|`));
  }

  const copy = await site.open(t, new URL(await app.shareLink()).hash, calm);
  assert.equal(await copy.button("Optimum: 3").getAttribute("aria-pressed"), "true");
  await app.click("Share: The task with these 2 links");
  const solved = await site.open(t, new URL(await app.linkOnScreen("Link")).hash, calm);
  await solved.verdict("decomposable");
  await app.verdict("not-decomposable");
});

test("on a phone the verdict stays in sight, a toggled link stays under the finger, and a tap explains", async (t) => {
  const app = await site.open(t, "#example=ex02", { ...phone, ...calm, deviceScaleFactor: 1 });
  const cell = app.page.getByRole("button", { name: "Agent 1 hears e2", exact: true }).last();
  const place = await app.centreOf(cell);
  for (const verdict of ["decomposable", "not-decomposable", "decomposable"]) {
    await app.page.touchscreen.tap(...place);
    await app.verdict(verdict);
    await app.settled();
    assert.ok(Math.abs(middle(await cell.boundingBox())[1] - place[1]) <= 1, "the page has jumped");
    const sentence = app.page.getByRole("status").first();
    assert.ok((await sentence.boundingBox()).y < 110 && !(await sentence.getAttribute("class")).includes("away"));
  }
  await term(app, /^decomposable/i).tap();
  await tooltipSays(app, "the team still does exactly the task");
});
