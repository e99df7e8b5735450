import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { mainStory } from "./story.mjs";
import { eventually, phone, root, useSite } from "./support.mjs";

const site = useSite();

async function seriousViolations(app) {
  await app.page.evaluate(readFileSync(`${root}node_modules/axe-core/axe.min.js`, "utf8"));
  const { violations } = await app.page.evaluate("axe.run()");
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

test("the main story, by keyboard alone", async (t) => {
  const app = await site.open(t);
  await mainStory(app, async (name) => {
    await app.button(name).waitFor({ state: "attached" });
    for (
      let presses = 0;
      !(await app.button(name).evaluate((button) => button === document.activeElement));
      presses++
    ) {
      assert.ok(presses < 200, `Tab never reaches ${name}`);
      const isAhead = await app
        .button(name)
        .evaluate(
          (button) => !(button.compareDocumentPosition(document.activeElement) & Node.DOCUMENT_POSITION_FOLLOWING),
        );
      await app.page.keyboard.press(isAhead ? "Tab" : "Shift+Tab");
    }
    await app.page.keyboard.press("Enter");
    await app.frames();
  });
});

test("the main story, by touch at 390x844", async (t) => {
  const app = await site.open(t, "", phone);
  await mainStory(app, (name) => app.tap(name));
  await app.assertDrawn();
});

test("a finger scrolls the page, and a pinch zooms a graph", async (t) => {
  const app = await site.open(t, "#example=ex12", { ...phone, reducedMotion: "reduce" });
  const before = await app.picture("Task:").boundingBox();
  await app.fingers([[200, 700]], [[200, 600]]);
  const { y } = await app.picture("Task:").boundingBox();
  assert.ok(y < before.y - 60);
  await app.fingers(
    [
      [170, y + 150],
      [220, y + 150],
    ],
    [
      [100, y + 150],
      [290, y + 150],
    ],
  );
  await app.tap("Fit to the panel");
  assert.equal(await app.button("Fit to the panel").count(), 0);
});

test("the main story, through the mirror when there is no WebGL", async (t) => {
  const context = await site.context(t);
  await context.addInitScript(() => {
    const getContext = HTMLCanvasElement.prototype.getContext;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      return kind === "2d" ? getContext.call(this, kind, options) : null;
    };
  });
  const app = await site.openIn(context);
  await app.sees("no WebGL 2");
  await mainStory(app, (name) => app.button(name).click());
  assert.deepEqual(await seriousViolations(app), []);
});

test("axe-core finds no serious violation in any view, in either theme", async (t) => {
  const app = await site.open(t, "#example=ex07");
  for (const name of [
    "Check",
    "Find links",
    "Method: Greedy",
    "Compare",
    "Dark theme",
    "Simulate",
    "Failures",
    "Draw",
    "Examples",
    "Share",
    "Export",
    "Help",
  ]) {
    await app.click(name);
    await app.settled();
    assert.deepEqual(await seriousViolations(app), [], name);
  }
});

test("an idle page draws no frames, and reduced motion needs none for a step", async (t) => {
  const context = await site.context(t, { reducedMotion: "reduce" });
  await context.addInitScript(() => {
    const request = requestAnimationFrame;
    window.drawn = 0;
    window.requestAnimationFrame = (callback) => {
      window.drawn++;
      return request(callback);
    };
  });
  const app = await site.openIn(context, "#example=ex12&view=step&step=4");
  const framesDuring = async (action) => {
    const before = await app.page.evaluate("drawn");
    await action();
    await app.page.waitForTimeout(1200);
    return (await app.page.evaluate("drawn")) - before;
  };
  await eventually(async () => assert.equal(await framesDuring(() => {}), 0));
  const forStep = await framesDuring(() => app.page.keyboard.press("ArrowRight"));
  assert.ok(forStep > 0 && forStep <= 3, String(forStep));
});

test("the theme follows the system, the canvas is sharp, and browser shortcuts are left alone", async (t) => {
  const app = await site.open(t, "#example=ex02", { colorScheme: "dark", deviceScaleFactor: 1.5 });
  assert.deepEqual(
    await app.page.evaluate(() => [document.documentElement.dataset.theme, document.querySelector("canvas").width]),
    ["dark", 1920],
  );
  await app.page.emulateMedia({ colorScheme: "light" });
  await app.page.locator("html[data-theme=light]").waitFor({ state: "attached" });
  await app.click("Agent 1 hears e2");
  const isTaken = (key) =>
    app.page.evaluate(
      (init) =>
        !document.body.dispatchEvent(new KeyboardEvent("keydown", { ...init, bubbles: true, cancelable: true })),
      key,
    );
  for (const key of [
    { key: "r", ctrlKey: true },
    { key: "F5" },
    { key: "+", metaKey: true },
    { key: "ArrowLeft", altKey: true },
  ]) {
    assert.equal(await isTaken(key), false, key.key);
  }
  assert.equal(await isTaken({ key: "z", code: "KeyY", metaKey: true }), true);
  await app.verdict("not-decomposable");
});
