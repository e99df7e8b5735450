import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, example, phone, taskLink, useSite } from "./support.mjs";

const site = useSite();
const small = "# keep me\nagent A owns a\nagent B owns b\ninitial p\np -a-> q -b-> r  # and me\n";
const hasText = (app, pattern) => eventually(async () => assert.match(await app.text(), pattern));

test("typing is analysed, errors show at their line, and the last good picture stays", async (t) => {
  const app = await site.open(t, taskLink(small));
  await app.type("r -aa-> p");
  await app.verdict("error");
  await app.sees("Line 6, column 4: nobody owns the event 'aa'");
  await app.sees("stale");
  assert.equal(await app.page.locator(".cm-culprit").textContent(), "aa");
  await app.picture("Task: 3 nodes").waitFor();
  await app.page.keyboard.press("Control+z");
  await app.verdict("not-decomposable");
  await app.type("agent B hears a");
  await app.verdict("decomposable");
  assert.equal(await app.button("Agent B hears a").getAttribute("aria-pressed"), "true");
});

test("by mouse: add, drag, connect, rename and delete, with one history", async (t) => {
  const app = await site.open(t, `${taskLink(small)}&view=draw`);
  const box = await app.picture(/^Drag states/).boundingBox();
  await app.page.mouse.dblclick(box.x + box.width / 2, box.y + 60);
  await hasText(app, /state q3[\s\S]*position q3/);
  await app.page.waitForTimeout(500);
  const [addedX, addedY] = await app.centreOf(app.button("State q3"));
  assert.ok(Math.hypot(addedX - (box.x + box.width / 2), addedY - (box.y + 60)) < 4, "it is not under the pointer");
  await app.fill("State name", "new one");
  await app.click("Marked");
  await hasText(app, /marked "new one"/);

  const placed = /position q (.*)/.exec(await app.text())[1];
  const [x, y] = await app.centreOf(app.button("State q"));
  await app.drag([x, y], [x, y + 90]);
  await eventually(async () => assert.notEqual(/position q (.*)/.exec(await app.text())[1], placed));
  await app.click("Tool: Connect");
  await app.drag(await app.centreOf(app.button("State r")), await app.centreOf(app.button("State new one")));
  await app.fill("Event to new one", "go");
  await hasText(app, /agent A owns a go[\s\S]*r -go-> "new one"/);

  await app.click("Tool: Move");
  await app.click("State q");
  await app.click("Delete the state");
  await hasText(app, /# keep me[\s\S]*# and me/);
  assert.doesNotMatch(await app.text(), /-a->|-b->/);
  await app.click("Lay out again");
  assert.doesNotMatch(await app.text(), /position/);
  const last = await app.text();
  while ((await app.button("Undo").getAttribute("aria-disabled")) !== "true") await app.click("Undo");
  assert.equal(await app.text(), small);
  while ((await app.button("Redo").getAttribute("aria-disabled")) !== "true") await app.click("Redo");
  assert.equal(await app.text(), last);
});

test("by keyboard: states, transitions, agents and owners", async (t) => {
  const app = await site.open(t, `${taskLink(small)}&view=draw`);
  const press = async (name) => {
    await app.button(name).press("Enter");
    await app.frames();
  };
  await press("State r");
  await app.page.keyboard.press("ArrowDown");
  await hasText(app, /position r/);
  await app.fill("New event", "c");
  await app.fill("Target state", "s");
  await hasText(app, /r -c-> s/);
  await press("Initial");
  await press("Add an agent");
  await app.fill("Name of agent 3", "Crane");
  await press("Grid tool: Owners");
  await press("Agent Crane owns c");

  await press("Delete agent B");
  await hasText(app, /agent A owns a b\nagent Crane owns c\ninitial r[\s\S]*r -c-> s/);
  await press("State s");
  await app.page.keyboard.press("Delete");
  await eventually(async () => assert.doesNotMatch(await app.text(), /-c->/));
});

test("by touch: connect two states, and drag one", async (t) => {
  const app = await site.open(t, `${taskLink(small)}&view=draw`, phone);
  await app.tap("Tool: Connect");
  await app.tap("State r");
  await app.tap("State p");
  await hasText(app, /r -e1-> p/);
  await app.tap("Tool: Move");
  const before = await app.text();
  const [x, y] = await app.centreOf(app.button("State q"));
  await app.fingers([[x, y]], [[x, y + 60]]);
  await eventually(async () => assert.notEqual(await app.text(), before));
});

test("work survives a reload and a new tab, and opening over it can be undone", async (t) => {
  const context = await site.context(t);
  const app = await site.openIn(context, "#example=ex02");
  await app.type("# mine");
  const mine = `${example("ex02")}# mine`;
  await app.page.reload();
  await app.settled();
  assert.equal(await app.text(), mine);

  // A reload can begin just before the page writes its address, and so come back to the one before.
  await app.click("Simulate");
  await eventually(() => assert.match(app.page.url(), /view=simulate/));
  const former = app.page.url();
  await app.type("!");
  await eventually(() => assert.notEqual(app.page.url(), former));
  await app.page.evaluate((url) => history.replaceState(history.state, "", url), former);
  await app.page.reload();
  await app.settled();
  assert.equal(await app.text(), `${mine}!`);
  await app.page.locator(".cm-content").press("Control+End");
  await app.page.keyboard.press("Backspace");

  await app.page.goto("about:blank");
  await app.page.goto(`${site.url}#example=ex12`);
  await app.sees("Example 12");
  await app.click("Undo");
  assert.equal(await app.text(), mine);
  await app.openFiles({ "other.task": small });
  await hasText(app, /keep me/);
  await app.click("Undo");
  assert.equal(await (await site.openIn(context)).text(), small);
});

test("two tabs and an embed never overwrite each other's work", async (t) => {
  const context = await site.context(t);
  const one = await site.openIn(context, "#example=ex02");
  await one.type("# shared");
  const other = await site.openIn(context);
  await other.type(" other");
  await one.type(" one");
  await other.type("!");
  const embed = await site.openIn(context, "#example=ex01&embed=1");
  await embed.click("Agent B hears AStart");
  const stored = await one.page.evaluate(() =>
    Object.values(localStorage).map((work) => JSON.parse(work).text.split("#")[1]),
  );
  assert.deepEqual(stored.sort(), [" shared one", " shared other!"]);
  await one.click("Examples");
  assert.equal(await one.page.getByRole("button", { name: /^Examples 2 and 3.* · / }).count(), 2);
});

test("blocked storage is no error", async (t) => {
  const context = await site.context(t);
  await context.addInitScript(() => {
    for (const name of ["localStorage", "sessionStorage"]) {
      Object.defineProperty(window, name, {
        get: () => {
          throw new DOMException("blocked", "SecurityError");
        },
      });
    }
  });
  const app = await site.openIn(context, "#example=ex02");
  await app.click("Agent 1 hears e2");
  await app.verdict("decomposable");
  assert.equal(await app.page.getByRole("alert").count(), 0);
});

test("awkward names show as typed, everywhere", async (t) => {
  const [image, format, hashes, kanji] = ["<img src=x onerror=alert(1)>", "%s%n", "a##b", "搬送"];
  const task = `title "${image}"\nagent "${hashes}" owns "${image}" "${hashes}"\nagent ${kanji} owns ${format}\n${kanji} -"${image}"-> "${image}" -${format}-> ${format} -"${hashes}"-> end\n`;
  const app = await site.open(t, taskLink(task));
  app.page.on("dialog", () => assert.fail("a name ran as script"));
  await app.sees(`${kanji} can do ${format} before ${image} has happened`);
  assert.equal(await app.page.title(), `${image} · Laconic`);
  for (const view of ["Find links", "Method: Greedy", "Compare", "Simulate", "Failures", "Draw", "Check"]) {
    await app.click(view);
    await app.settled();
    assert.equal(await app.page.locator("img:not(.cm-widgetBuffer)").count(), 0);
  }
  await app.click(`Agent ${hashes} hears ${format}`);
  await app.verdict("decomposable");
  await app.click("Enlarge or export: Task");
  assert.match(String((await app.download("Save as SVG")).bytes), /&lt;img src=x onerror=alert\(1\)&gt;[\s\S]*%s%n/);

  // Two names that the font lacks would look alike as boxes.
  const pictures = [];
  for (const name of [kanji, "検査"]) {
    const other = await site.open(t, taskLink(`agent A owns e\n${name} -e-> b`));
    pictures.push(await other.picture("Task:").screenshot());
  }
  assert.notDeepEqual(pictures[0], pictures[1]);
});
