// Counts the controls and words of each view, and times the first verdict.
//   node tests/bench/page.mjs [FOLDER THAT HOLDS dist]
import { serve } from "../../wasm/lib/serve.js";
import { Driver, launch, root } from "../browser/support.mjs";
import { heading, row } from "./measuring.mjs";

const { server, url } = await serve(process.argv[2] ?? root, 0);
const browser = await launch();

async function open(fragment) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, reducedMotion: "reduce" });
  await context.addInitScript(() =>
    new MutationObserver(() => {
      if (document.body?.dataset.verdict === "not-decomposable") window.verdictAt ??= performance.now();
    }).observe(document, { attributes: true, subtree: true }),
  );
  const app = new Driver(await context.newPage());
  await app.page.goto(`${url}dist/${fragment}`);
  await app.settled();
  return app;
}

/** What is on screen. Words are those of sentences, buttons and the editor; a cell of the grid has none. */
function count() {
  const shown = (selector) => [...document.querySelectorAll(selector)].filter((node) => !node.closest(".away"));
  const texts = shown("#stage :is(p, h2, button, .cm-line)").filter(
    (node) => !/^Agent \S+ (owns|hears) \S+$/.test(node.textContent) || !node.closest("aside"),
  );
  return [
    shown("#stage :is(button, a, input)").length,
    texts.flatMap((node) => node.textContent.match(/\S+/g) ?? []).length,
  ];
}

heading("Example 1 at 1280x800", "Controls", "Words");
for (const view of ["check", "fewest", "step", "compare", "simulate", "failures", "draw"]) {
  const app = await open(`#example=ex01&view=${view}`);
  row(view, ...(await app.page.evaluate(count)));
  await app.page.context().close();
}
const times = [];
for (let run = 0; run < 15; run++) {
  const app = await open("");
  times.push(await app.page.evaluate("verdictAt"));
  await app.page.context().close();
}
times.sort((one, other) => one - other);
console.log(
  `\nThe first verdict comes after ${times[7].toFixed(0)} ms by the median of 15, and ${times[0].toFixed(0)} ms at best.`,
);
await browser.close();
server.close();
