import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { eventually, root, taskLink, useSite } from "./support.mjs";

const site = useSite();
const still = { reducedMotion: "reduce" };
const label = (picture) => picture.getAttribute("aria-label");

function isInside(inner, outer) {
  return (
    inner.x >= outer.x &&
    inner.y >= outer.y &&
    inner.x + inner.width <= outer.x + outer.width &&
    inner.y + inner.height <= outer.y + outer.height
  );
}

async function find(app, graph, name) {
  await app.click(`Find in: ${graph}`);
  await app.scope.getByRole("textbox", { name: "State or event" }).fill(name);
  await app.frames();
}

test("a lecturer shows the whole search tree of Example 12, moves in it and folds it", async (t) => {
  const app = await site.open(t, "#example=ex12&view=step&method=search&step=5&present=1", still);
  const nodes = app.scope.getByRole("button", { name: /^Sequence: / });
  const boxes = () => nodes.evaluateAll((all) => all.map((node) => node.getBoundingClientRect().toJSON()));
  const panel = await app.picture("Search tree: 92 nodes").boundingBox();
  const whole = await boxes();
  assert.equal(whole.length, 92);
  for (const box of whole) assert.ok(isInside(box, panel) && box.height >= 17, JSON.stringify(box));
  assert.ok(panel.width > 1200 && panel.height > 400);

  await app.click("Zoom in");
  await app.picture(/^Overview: \d+ of 92 nodes in view/).waitFor();
  const [zoomed] = await boxes();
  assert.ok(zoomed.height > 1.2 * whole[0].height);
  await app.drag([panel.x + 20, panel.y + 20], [panel.x + 80, panel.y + 20]);
  assert.ok(Math.abs((await boxes())[0].x - zoomed.x - 60) < 2);
  await app.click("Fit to the panel");

  await app.click("Fold");
  await app.sees("Showing 51 of 92 nodes; the rest are folded.");
  await app.click("Unfold all");
  assert.equal(await nodes.count(), 92);
  await app.click("Sequence: e4 → 1");
  await app.sees("Agent 1 hears e4, which mends");
});

test("Compare opens on two methods, marks vetoes, and its link and pictures say what is shown", async (t) => {
  const app = await site.open(t, "#example=ex12&view=step&method=optimal", still);
  await app.click("Compare");
  await app.sees("Optimal does with 5 links what Feasible does with 7 links.");
  await app.click("Left method: Feasible");
  assert.equal(await app.button("Right method: Optimal").getAttribute("aria-pressed"), "true");
  await app.click("Optimum: 2");
  await eventually(() => assert.match(app.page.url(), /optimum=2/));
  await app.click("Enlarge or export: Who tells whom what");
  assert.equal((await app.download("Save as SVG")).name, "example-12-who-tells-whom-feasible.svg");

  // Only B can tell when a is due, so hearing a is of use only with a veto.
  const text = "agent A owns a\nagent B owns b\nforbid b A\np -b-> q -a-> r";
  await app.page.goto(`${site.url}${taskLink(text)}&view=compare`);
  await app.picture(/A to B by a \(veto\)/).waitFor();
  await app.sees("(veto)");
});

test("a researcher reads a large task: on what matters, with an overview, a search and a shrinking graph", async (t) => {
  const mission = execFileSync(`${root}tests/bench/make-task`, ["mission", "60", "6", "1"], { encoding: "utf8" });
  const app = await site.open(t, `${taskLink(mission)}&view=step&method=greedy`, still);
  const edges = await app.violatingEdges();
  await app.click("Next step");
  const removed = Number(/removes (\d+) edges/.exec(await app.scope.locator("main").textContent())[1]);
  assert.equal(await app.violatingEdges(), edges - removed);
  const overview = app.scope.getByRole("img", { name: /^Overview/ }).last();
  const [, inView, states] = /(\d+) of (\d+) nodes/.exec(await label(overview)).map(Number);
  assert.ok(inView >= 1 && inView < states / 3);

  const before = await app.picture("Task:").screenshot();
  await find(app, "Task", "q77");
  await app.sees("1 of 1");
  assert.notDeepEqual(await app.picture("Task:").screenshot(), before);
  await app.click("Last step");
  assert.equal(await app.violatingEdges(), 0);
});

test("a search leads anywhere in a task that is drawn in part, and the enlarged graph says that it is", async (t) => {
  const moves = Array.from({ length: 600 }, (_, state) => `s${state} -e-> s${state + 1}`);
  const app = await site.open(t, taskLink(`title Long\nagent A owns e\n${moves.join("\n")}`), still);
  await find(app, "Task", "s400");
  await app.picture(/^Task: .* s400 to s401 by e/).waitFor();
  await app.click("Enlarge or export: Task");
  await app.sees(/Showing \d+ of 601 states/);
  const { name, bytes } = await app.download("Save as SVG");
  assert.equal(name, "long-task.svg");
  assert.match(String(bytes), /of 601 states/);
});

test("the page's TikZ figure of the warehouse keeps its long arcs clear of the states", async (t) => {
  const app = await site.open(t, "#example=warehouse", still);
  await app.click("Enlarge or export: Task");
  await app.settled();
  const tikz = String((await app.download("Save as TikZ")).bytes);
  const scale = Number(/scale=([\d.]+)/.exec(tikz)[1]);
  const states = [...tikz.matchAll(/\(s\d+\) at \((.+?), (.+?)\)/g)].map(([, x, y]) => [Number(x), Number(y)]);
  const paths = [...tikz.matchAll(/\\draw\[->.*?\] \(s(\d+)\.\d+\)(.*)\(s(\d+)\.\d+\);/g)];
  assert.deepEqual([states.length, paths.length], [9, 11]);
  for (const [, from, middle, to] of paths) {
    const points = [states[from]];
    for (const [, straight, x, y] of `${middle}(${states[to].join(", ")})`.matchAll(/(-- )?\((.+?), (.+?)\)/g)) {
      const point = [Number(x), Number(y)];
      points.push(...(straight ? [points.at(-1), point] : []), point);
    }
    for (let at = 0; at + 3 < points.length; at += 3) {
      for (let u = 0; u <= 1; u += 0.02) {
        const weights = [(1 - u) ** 3, 3 * u * (1 - u) ** 2, 3 * u * u * (1 - u), u ** 3];
        const [x, y] = [0, 1].map((axis) => weights.reduce((sum, w, k) => sum + w * points[at + k][axis], 0));
        const hit = states.findIndex(([sx, sy]) => Math.hypot(sx - x, sy - y) < 3.9 * scale);
        assert.ok([-1, Number(from), Number(to)].includes(hit), `the arc from s${from} runs through s${hit}`);
      }
    }
  }
});
