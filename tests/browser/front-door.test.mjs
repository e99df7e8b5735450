// The story behind "Find the fewest links", and the keeping of work where only a browser can show it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { laconic, makeTask } from "../node/support.mjs";
import { eventually, example, phone, taskLink, useSite } from "./support.mjs";

const site = useSite();
const calm = { reducedMotion: "reduce" };

test("the first screen shows the forbidden move, and one button plays to the minimum until a key pauses it", async (t) => {
  const app = await site.open(t);
  await app.picture(/^Task: .*In q0, AStart happens although it is forbidden/).waitFor();
  await app.click("Find the fewest links");
  await app.picture("Violating graph: 1 edge left of 2").waitFor();
  await app.page.keyboard.press("x");
  await app.button("Play").waitFor();
  await app.page.waitForTimeout(2800);
  assert.equal(await app.violatingEdges(), 1);
  await app.click("Play");
  await app.sees("Decomposable with 2 links, proven minimal");
  await app.click("Apply these links");
  await app.verdict("decomposable");
  await app.sees("No fewer will do");
});

test("while it shrinks, the graph has half of the screen, or the width of a phone", async (t) => {
  for (const task of ["#example=ex12", taskLink(makeTask("mission", 60, 6, 1)), "#example=parts-3-bakery"]) {
    const app = await site.open(t, `${task}&view=fewest&step=1`, calm);
    const first = await app.picture("Violating graph").boundingBox();
    assert.ok(first.width * first.height >= (1280 * 800) / 2, JSON.stringify(first));
    await app.click("Next step");
    assert.deepEqual(await app.picture("Violating graph").boundingBox(), first);
  }
  const small = await site.open(t, "#example=ex12&view=fewest&step=1", { ...phone, ...calm });
  const { width, y, height } = await small.picture("Violating graph").boundingBox();
  assert.ok(width >= 360 && y + height <= 844);
});

test("by keyboard, the grid is one stop, Space pauses the story, and a clicker goes through the lesson", async (t) => {
  const app = await site.open(t, "#example=ex12", calm);
  const press = async (...keys) => {
    for (const key of keys) {
      await app.page.keyboard.press(key);
      await app.settled();
    }
  };
  const focused = () => app.page.evaluate("document.activeElement.textContent");
  await app.button("Agent 1 owns a").focus();
  await press("ArrowRight", "ArrowDown");
  assert.equal(await focused(), "Agent 2 hears b");
  await press("Tab");
  assert.doesNotMatch(await focused(), /^Agent/);
  await app.button("Find the fewest links").focus();
  await press("Enter");
  await eventually(async () => assert.equal(await focused(), "Pause"));
  await press("Space");
  assert.equal(await focused(), "Play");
  await app.button("Present").focus();
  await press("Enter", "End", "PageDown");
  await app.sees("Feasible drops spare links");
  await press("PageUp");
  await app.sees("No fewer will do");
  await press("Home", "PageUp");
  await app.sees("Not decomposable");
  assert.equal(await app.page.getByRole("tooltip").count(), 0);
});

test("on a phone the editor stays where it is while a task is typed over another", async (t) => {
  const app = await site.open(t, "#example=ex01&view=draw", { ...phone, ...calm, deviceScaleFactor: 1 });
  await app.tap("Edit as text");
  const top = async () => (await app.page.locator("#editor").boundingBox()).y;
  await eventually(async () => assert.ok((await top()) < 600));
  const before = await top();
  await app.page.keyboard.press("Control+a");
  for (const line of ["agent A owns a", "\nagent B owns b", "\np -a-> q -b-> p", "\nagent C owns c"]) {
    await app.page.keyboard.insertText(line);
    await app.settled();
    assert.ok(Math.abs((await top()) - before) <= 2, line);
  }
});

test("each mode has the name that the program's help has", async (t) => {
  const app = await site.open(t, "#example=ex02", calm);
  await app.click("Options");
  const names = await app.page.getByRole("button", { name: /^Links are: / }).allTextContents();
  assert.equal(names.length, 3);
  for (const name of names) assert.match(laconic(["check", "--help"]).stdout, new RegExp(name.split(": ")[1], "i"));
});

test("all work is downloaded and read back elsewhere, a deletion is undone, and lasting storage is asked for", async (t) => {
  const context = await site.context(t, calm);
  await context.addInitScript(() => {
    if (!navigator.storage) return;
    navigator.storage.persist = async () => {
      window.askedToPersist = true;
      return false;
    };
  });
  const app = await site.openIn(context, "#example=ex02&delay=1");
  await app.type("# mine 搬送");
  assert.ok(await app.page.evaluate("askedToPersist"));
  await app.click("Examples");
  await app.sees("This browser may clear your work");
  await app.click(/^Delete Examples 2 and 3/);
  assert.equal(await app.page.evaluate("localStorage.length"), 0);
  await app.click("Undo the deletion");
  const { name, bytes } = await app.download("Download all my work");

  const other = await site.open(t, "", calm);
  await other.openFiles({ [name]: bytes.subarray(0, -20) });
  await other.sees("is cut off or damaged");
  await other.openFiles({ [name]: bytes });
  await other.sees("Added 1 task to your work");
  await other.click(/^Examples 2 and 3.* · /);
  assert.equal(await other.text(), `${example("ex02")}# mine 搬送`);
  await other.sees("Not safe under delay");
});

test("Back returns to edited work, in one entry, and a paste on the canvas asks first", async (t) => {
  const app = await site.open(t, "#example=ex02", calm);
  await app.type("# one");
  await app.click("Examples");
  await app.click("Example 1: two belts feed a bin");
  await app.page.goBack();
  await eventually(async () => assert.match(await app.text(), /# one$/));
  await app.type(" two");
  const stored = await app.page.evaluate(() => Object.values(localStorage).map((work) => JSON.parse(work).text));
  assert.deepEqual(stored, [`${example("ex02")}# one two`]);
  await app.page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, example("ex12"));
  await app.button("Open the pasted text").waitFor();
  assert.match(await app.text(), /# one two$/);
  await app.click("Open the pasted text");
  await eventually(async () => assert.equal(await app.text(), example("ex12")));
});

test("Simulate offers every event, an embed shows its description, and an exercise all its parts", async (t) => {
  const events = Array.from({ length: 70 }, (_, n) => `e${n}`);
  const text = `description Seventy ways.\nagent A owns ${events.join(" ")}\np -${events.join(",")}-> p`;
  const app = await site.open(t, `${taskLink(text)}&view=simulate&embed=1`, calm);
  await app.sees("Seventy ways.");
  await app.click("10 more");
  await app.click("Fire e69");
  await app.sees("So far: 1 event");
  const exercise = await site.open(t, "#example=parts-3-bakery&exercise=1", calm);
  assert.equal(await exercise.page.getByText(/Showing \d+ of 26 parts/).count(), 0);
});
