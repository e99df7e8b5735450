import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { test } from "node:test";
import { colourCount, Driver, eventually, example, phone, useSite } from "./support.mjs";

const site = useSite();

/** Opens `body` from another origin, and records the messages that it gets. */
async function host(t, body, options) {
  const html = `<!doctype html><meta name="viewport" content="width=device-width"><link rel="icon" href="data:,"><body style="margin:0">
    <script>heard = []; onmessage = (event) => heard.push(event.data)</script>${body}`;
  const server = createServer((_, response) =>
    response.writeHead(200, { "Content-Type": "text/html; charset=utf-8" }).end(html),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  const page = await (await site.context(t, options)).newPage();
  t.after(() => server.close());
  await page.goto(`http://localhost:${server.address().port}/`);
  return page;
}

const frame = (fragment, attributes = 'width="700" height="560"') =>
  `<iframe src="${site.url}${fragment}&embed=1" ${attributes}></iframe>`;

async function embedIn(page, index = 0) {
  const element = page.locator("iframe").nth(index);
  await element.scrollIntoViewIfNeeded();
  const app = new Driver(page, await (await element.elementHandle()).contentFrame());
  await eventually(() => app.settled());
  return app;
}

const heard = (page, message) =>
  eventually(async () =>
    assert.deepEqual(
      (await page.evaluate("heard")).findLast(({ type }) => type === message.type),
      message,
    ),
  );

test("an embed works at 320 px in a cross-origin sandbox, and links to its current state", async (t) => {
  const page = await host(t, frame("#example=ex02", 'width="320" height="600" sandbox="allow-scripts"'));
  const app = await embedIn(page);
  await app.assertDrawn();
  await app.click("Agent 1 hears e2");
  await app.verdict("decomposable");
  await app.click("Compare");
  await app.sees("proven minimal");
  const link = await app.scope.getByRole("link", { name: "Open in the playground" }).getAttribute("href");
  assert.match(link, /#z1=[\w-]+&view=compare$/);
  await (await site.open(t, new URL(link).hash)).verdict("decomposable");
});

test("an embed takes neither focus, scrolling nor history, and waits until it is seen", async (t) => {
  const page = await host(
    t,
    `<input autofocus>${frame("#example=ex12&view=compare")}<div style="height:3000px"></div>${frame("#example=ex01")}`,
  );
  const app = await embedIn(page);
  assert.equal(await page.evaluate(() => document.activeElement.tagName), "INPUT");
  assert.equal(await page.frames()[2].locator("canvas").count(), 0);
  await page.mouse.move(500, 400);
  await page.mouse.wheel(0, 60);
  await eventually(async () => assert.equal(await page.evaluate("scrollY"), 60));
  const length = await page.evaluate("history.length");
  await app.click("Optimum: 2");
  const [top, scrolled] = [(await app.button("Optimum: 2").boundingBox()).y, await page.evaluate("scrollY")];
  await page.mouse.wheel(0, 40);
  await eventually(async () => assert.equal((await app.button("Optimum: 2").boundingBox()).y, top - 40));
  await app.click("Check");
  assert.deepEqual([await page.evaluate("scrollY"), await page.evaluate("history.length")], [scrolled, length]);
});

test("twenty embeds on one page all work", async (t) => {
  const page = await host(t, frame("#example=ex02", 'width="420" height="330" style="display:block"').repeat(20), {
    viewport: { width: 500, height: 500 },
  });
  for (const index of [...Array(20).keys(), 0]) {
    const app = await embedIn(page, index);
    await app.verdict("not-decomposable");
    if (index % 5 === 0) await eventually(() => app.assertDrawn());
  }
  const held = await Promise.all(page.frames().map((embed) => embed.locator("#canvas").count()));
  assert.ok(held.reduce((sum, count) => sum + count) <= 3, String(held));
});

test("messages: load, verdict, and only from the parent", async (t) => {
  const page = await host(t, `${frame("#example=ex02")}<iframe srcdoc="sibling"></iframe>`);
  const app = await embedIn(page);
  await heard(page, { type: "laconic:ready" });
  await heard(page, { type: "laconic:verdict", verdict: "not-decomposable" });
  await page
    .frames()[2]
    .evaluate(() => parent.frames[0].postMessage({ type: "laconic:load", task: "title Intruder" }, "*"));
  await page.evaluate((task) => frames[0].postMessage({ type: "laconic:load", task }, "*"), example("harmless-dc4"));
  await heard(page, { type: "laconic:verdict", verdict: "decomposable" });
  await app.sees("DC4 fails, yet");
  assert.ok(!JSON.stringify(await page.evaluate("heard")).includes("error"));
});

test("<laconic-task> makes an exercise that a student can do on a phone", async (t) => {
  const element = `<script src="${site.url}embed.js"></script><laconic-task exercise height="700">${example("ex02")}</laconic-task>
    <script>document.addEventListener("laconic:solved", (event) => (solved = event.detail))</script>`;
  const page = await host(t, element, phone);
  const app = await embedIn(page);
  await app.sees("Not yet: agent 1 can do e3 before e2 has happened.");
  assert.equal(await app.scope.getByRole("button", { name: /Compare|Find links|Options/ }).count(), 0);
  for (const name of ["Hint", "Another hint"]) await app.tap(name);
  await app.sees("Hint: It can be done with 1 link.");
  for (const event of ["e1", "e3"]) await app.tap(`Agent 2 hears ${event}`);
  await app.sees("It works, with 2 links. It can be done with less");
  await heard(page, { type: "laconic:solved", minimal: false, links: 2, cost: 2 });
  await app.tap("Clear all links");
  await app.tap("Agent 1 hears e2");
  await app.sees("Solved: it works with 1 link, and that is minimal.");
  await eventually(async () => assert.equal(await page.evaluate("solved.minimal"), true));
});

test("a narrow embed fits its content, grows and shrinks with it, and never traps the finger", async (t) => {
  const body = `<script src="${site.url}embed.js"></script><laconic-task example="ex01" projection="observer" one-way></laconic-task><div style="height:2000px"></div>`;
  const page = await host(t, body, { ...phone, deviceScaleFactor: 1, reducedMotion: "reduce" });
  const app = await embedIn(page);
  assert.match(app.scope.url(), /projection=observer&one-way=1&embed=1/);
  const fittedTo = (picture) =>
    eventually(async () => {
      const [outer, last] = [await page.locator("iframe").boundingBox(), await app.picture(picture).boundingBox()];
      const below = outer.y + outer.height - (last.y + last.height);
      assert.ok(
        below > 0 && below < 60 && (await app.scope.locator("#stage[data-scrolls='']").count()) === 1,
        String(below),
      );
      return outer.height;
    });
  const tall = await fittedTo("Local task of agent B");
  assert.ok(tall > 600);
  await page.evaluate("scrollTo(0, 500)");
  await app.tap("Show: Team");
  await eventually(async () => assert.notEqual(await fittedTo("Team"), tall));
  await page.evaluate("scrollTo(0, 0)");
  await app.fingers([[200, 420]], [[200, 220]]);
  await eventually(async () => assert.ok((await page.evaluate("scrollY")) > 100));
});

test("an exercise cannot be edited, and does not show its answer", async (t) => {
  const app = await site.open(t, "#example=ex12&exercise=1");
  await app.sees("Not yet");
  assert.doesNotMatch(await app.page.locator("body").textContent(), /5 are enough|Draw|Export/);
  assert.equal(await app.page.getByRole("textbox").count(), 0);
});

test("the course page draws its figures unseen, so that they print", async (t) => {
  const page = await (await site.context(t, { reducedMotion: "reduce" })).newPage();
  await page.goto(`${site.url}examples/course.html`);
  const last = await (await page.locator("iframe").last().elementHandle()).contentFrame();
  await eventually(async () => {
    const picture = await last.evaluate(() => document.querySelector("canvas").toDataURL());
    assert.ok(colourCount(Buffer.from(picture.split(",")[1], "base64")) > 200);
    assert.match(await last.locator("main").textContent(), /Not yet/);
  }, 60_000);
  assert.equal(await page.evaluate("scrollY"), 0);
});

test("the course page's embeds work, and its praise lasts only while the answer does", async (t) => {
  const page = await (await site.context(t, { reducedMotion: "reduce" })).newPage();
  await page.goto(`${site.url}examples/course.html`);
  const shown = [
    "Not decomposable",
    "Level 2 of",
    "Violating graph",
    "edges are left",
    "Not yet",
    "Level 13 of",
    "Not yet",
    "Not yet",
  ];
  for (const [index, text] of shown.entries()) {
    const figure = await embedIn(page, index);
    await figure.scope.getByText(text).or(figure.picture(text)).first().waitFor({ state: "attached" });
  }
  const app = await embedIn(page, 4);
  const hints = () => app.scope.getByText(/^Hint: /).allTextContents();
  for (let count = 1; count === 1 || (await app.button("Another hint").count()) > 0; count++) {
    await app.click(count === 1 ? "Hint" : "Another hint");
    assert.equal((await hints()).length, count);
  }
  await app.sees("There are no more hints");
  const cells = (await hints()).flatMap((hint) => /if (.*)\.$/.exec(hint)?.[1] ?? []).map((link) => `Agent ${link}`);
  for (const cell of cells) await app.click(cell);
  await page.getByText("solved 1 of 6").waitFor();
  await app.click(cells[0]);
  await page.getByText("solved 1 of 6").waitFor({ state: "detached" });
});
