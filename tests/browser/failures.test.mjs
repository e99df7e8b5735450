import assert from "node:assert/strict";
import { test } from "node:test";
import { Driver, eventually, example, useSite } from "./support.mjs";

const site = useSite();

test("a Worker that dies gives a message, and the job can be tried again", async (t) => {
  const context = await site.context(t);
  await context.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (...parts) {
      if (window.doomed) setTimeout(() => this.dispatchEvent(new ErrorEvent("error", { message: "Out of memory" })));
      else postMessage.apply(this, parts);
    };
  });
  const app = await site.openIn(context, "#example=ex02");
  await app.page.evaluate("doomed = true");
  await app.click("Agent 1 hears e2");
  await app.sees(/Checking failed: the background worker stopped.*Out of memory/);
  await app.verdict("error");
  await app.page.evaluate("doomed = false");
  await app.click("Try again");
  await app.verdict("decomposable");
});

test("a lost GL context is said, and the page is drawn again", async (t) => {
  const app = await site.open(t, "#example=ex02");
  await app.page.evaluate(() =>
    document.querySelector("canvas").getContext("webgl2").getExtension("WEBGL_lose_context").loseContext(),
  );
  await app.sees("reset its graphics");
  await eventually(() => app.assertDrawn());
  assert.equal(await app.text(), example("ex02"));
});

for (const [file, message, verdict] of [
  ["app.js", "could not be downloaded", "error"],
  ["engine-data.js", "engine-data.js could not be downloaded", "error"],
  [
    "layout-data.js",
    "Graphs have a simpler layout, because layout-data.js could not be downloaded",
    "not-decomposable",
  ],
]) {
  test(`a failed download of ${file} is said, and the work survives`, async (t) => {
    const context = await site.context(t);
    await (await site.openIn(context, "#example=ex02")).type("# mine");
    const app = new Driver(await context.newPage());
    await app.page.route(`**/${file}`, (route) => route.abort());
    await app.page.goto(site.url);
    await app.sees(message);
    await app.verdict(verdict);
    await app.page.unrouteAll();
    await app.page.reload();
    await app.settled();
    assert.match(await app.text(), /# mine$/);
    context.problems = context.problems.filter((problem) => !problem.includes("ERR_FAILED"));
  });
}
