import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { serve } from "../../wasm/lib/serve.js";
import { installed, needs } from "../node/support.mjs";
import { centreOf, mainStory } from "./story.mjs";
import { colourCount, eventually, root } from "./support.mjs";

const firefox = process.env.FIREFOX ?? installed("firefox-esr", "firefox");

test("the main story, in Firefox", firefox ? needs("Xvfb") : needs("firefox"), async (t) => {
  // Headless Firefox has no WebGL, so it gets a display of its own.
  const display = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1400x1000x24", "-nolisten", "tcp"]);
  const number = String(await once(display.stdout, "data")).trim();
  const { server, url } = await serve(`${root}dist`, 0);
  const launching = puppeteer.launch({
    browser: "firefox",
    executablePath: firefox,
    headless: false,
    env: { ...process.env, DISPLAY: `:${number}` },
    extraPrefsFirefox: { "webgl.force-enabled": true },
    defaultViewport: { width: 1280, height: 800 },
  });
  t.after(async () => {
    await launching.then((browser) => browser.close()).catch(() => {});
    display.kill();
    server.close();
  });
  const page = await (await launching).newPage();
  const problems = [];
  page.on("pageerror", (error) => problems.push(String(error)));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  await page.goto(url);

  await mainStory({
    async click(name) {
      const { x, y } = await eventually(() => page.evaluate(centreOf, name));
      await page.mouse.click(x, y);
    },
    sees: (text) =>
      eventually(
        async () => assert.ok((await page.evaluate("document.body.textContent")).includes(text), text),
        60_000,
      ),
    verdict: (verdict) =>
      eventually(async () => assert.equal(await page.evaluate("document.body.dataset.verdict"), verdict)),
    violatingEdges: () => page.$eval("[aria-label^='Violating graph']", (graph) => Number(/\d+/.exec(graph.ariaLabel))),
  });
  assert.ok(colourCount(await (await page.$("canvas")).screenshot()) > 200);
  assert.deepEqual(problems, []);
});
