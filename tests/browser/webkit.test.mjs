import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { test } from "node:test";
import { serve } from "../../wasm/lib/serve.js";
import { needs } from "../node/support.mjs";
import { centreOf, mainStory } from "./story.mjs";
import { colourCount, eventually, root } from "./support.mjs";

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

// Playwright cannot drive Debian's WebKit, and the story needs only four requests of the WebDriver protocol.
test("the main story, in WebKit", needs("Xvfb", "WebKitWebDriver"), async (t) => {
  const display = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1400x1000x24", "-nolisten", "tcp"]);
  const number = String(await once(display.stdout, "data")).trim();
  const { server, url } = await serve(`${root}dist`, 0);
  const port = await freePort();
  const driver = spawn("WebKitWebDriver", [`--port=${port}`], {
    env: { ...process.env, DISPLAY: `:${number}` },
    stdio: "ignore",
  });
  let session = "";
  const send = async (path, body, method = body ? "POST" : "GET") => {
    const response = await fetch(`http://127.0.0.1:${port}/session${session}${path}`, {
      method,
      body: body && JSON.stringify(body),
    });
    const { value } = await response.json();
    assert.ok(response.ok, JSON.stringify(value));
    return value;
  };
  t.after(async () => {
    await send("", undefined, "DELETE").catch(() => {});
    driver.kill();
    display.kill();
    server.close();
  });
  await eventually(() => fetch(`http://127.0.0.1:${port}/status`));
  session = `/${(await send("", { capabilities: {} })).sessionId}`;
  const run = (script, ...args) => send("/execute/sync", { script: `return (${script})(...arguments)`, args });
  await send("/window/rect", { width: 1280, height: 860 });

  let longest = 0;
  const waitFor = async (check) => {
    const start = performance.now();
    const result = await eventually(check, 60_000);
    longest = Math.max(longest, performance.now() - start);
    return result;
  };
  await send("/url", { url });
  await mainStory({
    async click(name) {
      const point = await waitFor(() => run(centreOf, name));
      const actions = [
        { type: "pointerMove", ...point },
        { type: "pointerDown", button: 0 },
        { type: "pointerUp", button: 0 },
      ];
      await send("/actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
    },
    sees: (text) => waitFor(async () => assert.ok((await run(() => document.body.textContent)).includes(text), text)),
    verdict: (verdict) => waitFor(async () => assert.equal(await run(() => document.body.dataset.verdict), verdict)),
    violatingEdges: () =>
      run(() => Number(/\d+/.exec(document.querySelector("[aria-label^='Violating graph']").ariaLabel))),
  });
  t.diagnostic(`the longest wait was ${(longest / 1000).toFixed(1)} s`);
  assert.ok(colourCount(Buffer.from(await send("/screenshot"), "base64")) > 200);
});
