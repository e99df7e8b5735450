import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { deflateRawSync, gzipSync } from "node:zlib";
import { laconic } from "../node/support.mjs";
import { Driver, eventually, example, root, taskLink, useSite } from "./support.mjs";

const site = useSite();

test("Share restores the task, its links and positions, the view and the step", async (t) => {
  const app = await site.open(t, "#example=ex12", { permissions: ["clipboard-read", "clipboard-write"] });
  await app.type("position q0 5 5");
  await app.click("Agent 2 hears d");
  await app.click("Find links");
  await app.click("Method: Feasible");
  await app.click("Next step");
  const text = await app.text();
  const link = await app.shareLink();
  assert.ok(link.length < 700, link);
  assert.match(
    await app.page.getByRole("textbox", { name: "Embed code", exact: true }).inputValue(),
    /^<iframe src=".*&amp;step=1&amp;embed=1"/,
  );
  await app.click("Copy the link");
  assert.equal(await app.page.evaluate(() => navigator.clipboard.readText()), link);
  const copy = await site.open(t, new URL(link).hash);
  await copy.sees("keeps hearing a");
  assert.equal(await copy.text(), text);
});

test("a long link comes with a warning", async (t) => {
  const chain = Array.from({ length: 700 }, (_, n) => `s${(n * 7919) % 10007} -e-> s${((n + 1) * 7919) % 10007}`).join(
    "\n",
  );
  const app = await site.open(t, taskLink(`agent A owns e\n${chain}`));
  await app.shareLink();
  await app.sees("chat and mail programs may cut it");
});

test("the program's links open, and a cut, damaged or endless one says so", async (t) => {
  const fragment = new URL(laconic(["link", "-"], example("ex11")).stdout).hash;
  const app = await site.open(t, fragment);
  assert.equal(await app.text(), example("ex11"));
  const bomb = `#z1=${deflateRawSync(Buffer.alloc(300 << 20, "a")).toString("base64url")}`;
  for (const [bad, message] of [
    [fragment.slice(0, -9), "cut off or damaged"],
    [bomb, "8 MiB"],
    ["#z1=*", "cut off or damaged"],
    ["#example=ex99", "no example 'ex99'"],
  ]) {
    await app.page.evaluate((hash) => location.assign(hash), bad);
    await app.sees(message);
    await app.verdict("error");
    assert.equal(await app.text(), example("ex11"));
  }
  await app.page.reload();
  await app.sees("no example 'ex99'");
});

test("Share makes an exercise of a solved task without touching it, and warns of a text with an error", async (t) => {
  const app = await site.open(t, taskLink("agent A owns a\nagent B owns b\nagent B hears a\np -a-> q -b-> r\n"));
  await app.click("Share");
  await app.sees("Your links already work, so it starts with none");
  await (await site.open(t, new URL(await app.linkOnScreen("Exercise link")).hash)).sees("Not yet");
  await app.verdict("decomposable");
  await app.click("Close");
  await app.type("p -");
  await app.click("Share");
  await app.sees("The text has an error");
});

test("back and forward work", async (t) => {
  const app = await site.open(t, "#example=ex02");
  await app.click("Examples");
  await app.click("Example 1: two belts feed a bin");
  await app.click("Compare");
  await app.page.goBack();
  await app.sees("DC2 fails");
  await app.page.goBack();
  await eventually(async () => assert.equal(await app.text(), example("ex02")));
  await app.page.goForward();
  await app.page.goForward();
  await app.sees("4 optima:");
});

test("a new address is not overwritten while the browser has yet to announce it", async (t) => {
  const context = await site.context(t);
  await context.addInitScript(() =>
    addEventListener("hashchange", (event) => event.isTrusted && event.stopImmediatePropagation()),
  );
  const app = await site.openIn(context, "#example=ex12");
  await app.page.evaluate(() => location.assign("#example=ex02"));
  await app.click("Compare");
  await app.page.evaluate(() => dispatchEvent(new Event("hashchange")));
  await eventually(async () => assert.equal(await app.text(), example("ex02")), 5000);
});

test("laconic.html works from disk, offline", async (t) => {
  const app = new Driver(await (await site.context(t, { offline: true })).newPage());
  const requests = [];
  app.page.on("request", (request) => requests.push(request.url()));
  await app.page.goto(`file://${root}dist/laconic.html#example=ex12&view=compare`);
  await app.sees("proven minimal");
  await app.settled();
  await app.assertDrawn();
  assert.equal(requests.filter((url) => !url.startsWith("blob:")).length, 1);
  assert.equal(await app.page.getByRole("alert").count(), 0);
});

test("the page downloads at most 1,500 KB gzipped", async (t) => {
  const context = await site.context(t);
  const bodies = [];
  context.on("response", (response) => response.url().startsWith("http") && bodies.push(response.body()));
  await site.openIn(context, "#example=ex12&view=compare");
  const size = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  t.diagnostic(`${Math.round(size / 1000)} KB`);
  assert.ok(size > 100_000 && size <= 1_500_000);
});

for (const release of readdirSync(`${root}tests/data/releases`)) {
  const pinned = JSON.parse(readFileSync(`${root}tests/data/releases/${release}/browser.json`, "utf8"));

  test(`${release}: its links still open`, async (t) => {
    const context = await site.context(t);
    for (const { link, verdict, shows } of pinned.links) {
      const app = await site.openIn(context, link);
      await app.verdict(verdict);
      await app.sees(shows);
      await app.page.close();
    }
  });

  test(`${release}: work that it stored still opens`, async (t) => {
    for (const area of ["localStorage", "sessionStorage"]) {
      const context = await site.context(t);
      await context.addInitScript(
        ([name, items]) => location.host && Object.assign(window[name], items),
        [area, pinned[area]],
      );
      assert.equal(await (await site.openIn(context)).text(), JSON.parse(Object.values(pinned[area])[0]).text);
    }
  });
}

test("1.2.0: its progress in Learn, and its file of all work, still open", async (t) => {
  const stored = (name) => readFileSync(`${root}tests/data/releases/1.2.0/${name}`);
  const context = await site.context(t);
  const progress = JSON.parse(stored("browser.json")).localStorage["laconic.v1.learn"];
  await context.addInitScript((text) => location.host && localStorage.setItem("laconic.v1.learn", text), progress);
  const app = await site.openIn(context);
  await app.click("Learn");
  await app.sees("You have solved 2 of");
  await app.openFiles({ "laconic-work.json": stored("laconic-work.json") });
  await app.click(/^Every new line.* · /);
  assert.equal(await app.text(), stored("every-new-line.task").toString());
});
