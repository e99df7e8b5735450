import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { after, before } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { PNG } from "pngjs";
import { serve } from "../../wasm/lib/serve.js";
import { installed } from "../node/support.mjs";

export const root = fileURLToPath(new URL("../../", import.meta.url));
export const example = (name) => readFileSync(`${root}examples/${name}.task`, "utf8");
export const taskLink = (text) => `#task=${encodeURIComponent(text)}`;
export const phone = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true, deviceScaleFactor: 2 };

/** Any Chromium serves: the system's, Google Chrome, or the one that Playwright can fetch. */
function browserToUse() {
  const names = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];
  const executablePath = process.env.CHROMIUM ?? installed(...names);
  if (executablePath) return { executablePath };
  return existsSync(chromium.executablePath()) ? { channel: "chromium" } : { channel: "chrome" };
}

export function launch() {
  const args = [
    "--use-angle=swiftshader",
    "--enable-unsafe-swiftshader",
    "--disable-gpu-compositing",
    "--disable-background-networking",
  ];
  return chromium.launch({ ...browserToUse(), args });
}

/** How many colours a picture has; a blank canvas has one or two. */
export function colourCount(png) {
  const { data } = PNG.sync.read(Buffer.from(png));
  const seen = new Set();
  for (let at = 0; at < data.length; at += 4) seen.add(data.readUInt32LE(at));
  return seen.size;
}

export async function eventually(check, timeout = 20_000) {
  for (const deadline = Date.now() + timeout; ; await new Promise((resolve) => setTimeout(resolve, 40))) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** Drives the playground in a page or a frame. Controls are found in the mirror, and clicked on the canvas. */
export class Driver {
  constructor(page, scope = page) {
    this.page = page;
    this.scope = scope;
  }

  /** With `inView`, one in the view rather than the grid's cell of the same name. */
  button(name, inView = false) {
    return (inView ? this.scope.locator("main") : this.scope).getByRole("button", { name, exact: true }).first();
  }

  frames() {
    return this.scope.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  }

  /** Scrolls the control into view, and waits until it has stopped moving. */
  async centreOf(control) {
    await control.focus();
    let box;
    for (let previous; !box || JSON.stringify(box) !== previous; ) {
      previous = JSON.stringify(box);
      await this.frames();
      box = await control.boundingBox();
    }
    return [box.x + box.width / 2, box.y + box.height / 2];
  }

  async click(name, inView = false) {
    await this.page.mouse.click(...(await this.centreOf(this.button(name, inView))));
    await this.frames();
  }

  async tap(name) {
    await this.page.touchscreen.tap(...(await this.centreOf(this.button(name))));
    await this.frames();
  }

  async drag(from, to) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 4 });
    await this.frames();
    await this.page.mouse.up();
    await this.frames();
  }

  /** Moves one or two fingers in a straight line. */
  async fingers(from, to) {
    const session = await this.page.context().newCDPSession(this.page);
    for (let step = 0; step <= 6; step++) {
      const touchPoints = from.map(([x, y], id) => ({
        id,
        x: x + ((to[id][0] - x) * step) / 6,
        y: y + ((to[id][1] - y) * step) / 6,
      }));
      await session.send("Input.dispatchTouchEvent", { type: step === 0 ? "touchStart" : "touchMove", touchPoints });
      await this.frames();
    }
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await this.frames();
  }

  async openFiles(files) {
    const list = Object.entries(files).map(([name, text]) => ({
      name,
      mimeType: "text/plain",
      buffer: Buffer.from(text),
    }));
    await this.page.locator("input[type=file]").setInputFiles(list);
  }

  async shareLink() {
    await this.click("Share");
    return this.linkOnScreen("Link");
  }

  linkOnScreen(name) {
    return eventually(async () => {
      const link = await this.scope.getByRole("textbox", { name, exact: true }).inputValue();
      assert.match(link, /#/);
      return link;
    });
  }

  async violatingEdges() {
    return Number(/\d+/.exec(await this.picture("Violating graph").getAttribute("aria-label")));
  }

  async fill(name, value) {
    const field = this.scope.getByRole("textbox", { name, exact: true });
    await field.fill(value);
    await field.press("Enter");
    await this.frames();
  }

  async filter(words) {
    await this.scope.getByRole("textbox", { name: "Filter events or agents" }).fill(words);
    await this.frames();
  }

  async sees(text) {
    await this.scope.getByText(text).first().waitFor({ state: "attached" });
  }

  picture(name) {
    return this.scope.getByRole("img", { name }).first();
  }

  async verdict(expected) {
    await eventually(async () =>
      assert.equal(await this.scope.evaluate(() => document.body.dataset.verdict), expected),
    );
  }

  async settled() {
    await this.scope.waitForFunction(
      () =>
        document.querySelector("main") &&
        document.body.dataset.verdict !== "working" &&
        !/(Laying out|Solving|Projecting|Checking|Reading|Generating)…/.test(
          document.querySelector("main").textContent,
        ),
    );
    await this.frames();
  }

  /** The editor draws only the lines in view, so this asks the editor itself. */
  text() {
    return this.scope.evaluate(() => document.querySelector(".cm-content").cmTile.root.view.state.doc.toString());
  }

  async type(text) {
    await this.scope.locator(".cm-content").focus();
    await this.page.keyboard.press("Control+End");
    await this.page.keyboard.insertText(text);
    await this.frames();
  }

  async download(name) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.click(name)]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  async assertDrawn() {
    assert.ok(colourCount(await this.scope.locator("canvas").screenshot()) > 200, "the canvas is blank");
  }
}

/** A browser and the site, in a sub-folder of a server on loopback. A console error or an outside request fails a test. */
export function useSite() {
  const site = {
    async context(t, options = {}) {
      const context = await site.browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
      context.setDefaultTimeout(20_000);
      context.problems = [];
      context.on("console", (message) => message.type() === "error" && context.problems.push(message.text()));
      context.on("weberror", (failure) => context.problems.push(String(failure.error().stack)));
      context.on(
        "request",
        (request) =>
          /^(http:\/\/(127\.0\.0\.1|localhost)[:/]|blob:|data:|file:)/.test(request.url()) ||
          context.problems.push(request.url()),
      );
      t.after(async () => {
        await context.close();
        assert.deepEqual(context.problems, []);
      });
      return context;
    },
    async openIn(context, fragment = "") {
      const driver = new Driver(await context.newPage());
      await driver.page.goto(site.url + fragment);
      await driver.settled();
      return driver;
    },
    open: async (t, fragment, options) => site.openIn(await site.context(t, options), fragment),
  };
  before(async () => {
    const { server, url } = await serve(root, 0);
    Object.assign(site, { server, url: `${url}dist/`, browser: await launch() });
  });
  after(async () => {
    await site.browser.close();
    site.server.close();
  });
  return site;
}
