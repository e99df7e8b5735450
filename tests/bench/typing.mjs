// How long the page's main thread is blocked while someone types in a task of 5 MB: node tests/bench/typing.mjs [DIST]
import { serve } from "../../wasm/lib/serve.js";
import { Driver, launch, root } from "../browser/support.mjs";
import { makeTask } from "../node/support.mjs";

const text = makeTask("line", 8).replaceAll(/\bq(?=\d)/g, "state_");
const { server, url } = await serve(process.argv[2] ?? `${root}dist`, 0);
const browser = await launch();
const app = new Driver(await browser.newPage({ viewport: { width: 1280, height: 800 } }));
await app.page.goto(url);
await app.settled();
await app.openFiles({ "line.task": text });
await app.verdict("decomposable");
await app.type("# ");
await app.settled();
await app.page.waitForTimeout(3000);
await app.page.evaluate(() => {
  window.stalls = [];
  new PerformanceObserver((list) => window.stalls.push(...list.getEntries().map(({ duration }) => duration))).observe({
    type: "longtask",
  });
});
for (let word = 0; word < 6; word++) {
  await app.page.keyboard.type("word ", { delay: 80 });
  await app.page.waitForTimeout(1200);
}
const stalls = await app.page.evaluate("stalls");
const total = stalls.reduce((sum, stall) => sum + stall, 0);
console.log(
  `${(text.length / 1e6).toFixed(1)} MB, 30 keys in 6 words: ${stalls.length} stalls of over 50 ms, the longest ${Math.max(0, ...stalls)} ms, ${total} ms in all`,
);
await browser.close();
server.close();
