import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { json, laconic, makeTask, needsShared, shared } from "../node/support.mjs";
import { pastLimits } from "../support/hostile-inputs.mjs";
import { colourCount, eventually, example, root, useSite } from "./support.mjs";

const site = useSite();
const sample = (name) => readFileSync(`${root}tests/data/formats/${name}`, "utf8");
const plant = (name) =>
  `digraph ${name} { s [shape=point]; s -> i; i -> w [label=go${name}]; w -> i [label=end${name}] }`;

test("a file comes in by button, by drop and by paste, and gets its owners in the grid", async (t) => {
  const app = await site.open(t);
  const [chooser] = await Promise.all([app.page.waitForEvent("filechooser"), app.click("Open")]);
  await chooser.setFiles({
    name: "no-ending",
    mimeType: "text/plain",
    buffer: Buffer.from("des (0,4,4)\n(0,s1,1)\n(1,f1,2)\n(2,s2,3)\n(3,f2,0)"),
  });
  await app.sees("guessed from the names in it");
  await app.click("Agent 2 owns f1");
  await app.click("The owners are right");
  assert.match(await app.text(), /agent 1 owns s1\nagent 2 owns s2 f2 f1/);

  for (const [type, name, said] of [
    ["drop", "machine.ads", "Vocal outputs are left out"],
    ["paste", "machine.wmod", "the initial state '0' is forbidden"],
  ]) {
    await app.page.evaluate(
      ([kind, text]) => {
        const data = new DataTransfer();
        if (kind === "drop") data.items.add(new File([text], "dropped"));
        else data.setData("text/plain", text);
        const event =
          kind === "drop"
            ? new DragEvent(kind, { dataTransfer: data, bubbles: true })
            : new ClipboardEvent(kind, { clipboardData: data, bubbles: true });
        document.querySelector(".cm-content").dispatchEvent(event);
      },
      [type, sample(name)],
    );
    await app.sees(said);
  }
});

test("several automata are composed or picked, and a nondeterministic one is determinised", async (t) => {
  const app = await site.open(t);
  const files = { "a.dot": plant("1"), "b.dot": plant("2") };
  await app.openFiles(files);
  await app.click("Compose them");
  await app.verdict("decomposable");
  await app.picture("Task: 4 nodes").waitFor();
  await app.openFiles(files);
  await app.click("Open 2 alone");
  await app.picture(/^Task: 2 nodes.*go2/).waitFor();
  await app.openFiles({ "n.aut": "des (0,2,2)\n(0,a,0)\n(0,a,1)" });
  await app.sees("event 'a' leads to both '0' (line 2) and '1' (line 3)");
  await app.click("Determinise");
  await app.picture(/0 to 0\+1 by a/).waitFor();
});

test("the task, local tasks, results and figures go out", async (t) => {
  const app = await site.open(t, "#example=ex01");
  await app.click("Export");
  assert.equal(String((await app.download("Save the task as .task")).bytes), example("ex01"));
  const gen = await app.download("Save the task as .gen");
  assert.deepEqual([gen.name, json(["convert", "-"], gen.bytes).transitions], ["example-1.gen", 6]);
  await app.sees("agents and links are left out");
  await app.click("Export them anyway");
  await app.click("Local tasks as: .fsm");
  assert.equal(json(["convert", "-"], (await app.download("Save the local task of agent A as .fsm")).bytes).states, 3);
  assert.equal(
    String((await app.download("The check as JSON")).bytes),
    laconic(["check", "-", "--json"], example("ex01")).stdout,
  );
  await app.click("Close");
  await app.click("Enlarge or export: Task");
  assert.ok(colourCount((await app.download("Save as PNG")).bytes) > 100);
  assert.match(String((await app.download("Save as TikZ")).bytes), /\\node\[state, initial/);
});

test("each limit is refused by name, and the task stays", async (t) => {
  const app = await site.open(t, "#example=ex02");
  for (const [what, text, limit, action] of pastLimits) {
    await app.openFiles({ [what]: text });
    if (action) await app.click(action === "compose" ? "Compose them" : "Determinise");
    await app.page.locator("main").getByText(limit).first().waitFor({ state: "attached", timeout: 120_000 });
    await app.click((await app.button("Close").count()) > 0 ? "Close" : "Undo");
    assert.equal(await app.text(), example("ex02"), what);
  }
  await app.page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(65 << 20)], "huge.task"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  });
  await app.sees("64 MiB a file in the page");
});

test("a long search plots both bounds, leaves the page alive, and keeps its best when cancelled", async (t) => {
  const app = await site.open(t);
  await app.openFiles({ "hard.task": makeTask("tree", 100, 8, 1) });
  await app.sees("tree 100 8 1");
  await app.click("Compare");
  await app.picture(/Plot of both bounds: best \d+, lower bound \d+/).waitFor();
  await app.click("Dark theme");
  await app.click("Cancel solving");
  await app.sees("not proven minimal: it was stopped, with the lower bound at");
  await app.click("Apply optimal");
  await app.verdict("decomposable");
});

test("the page works with the AGV model open", needsShared, async (t) => {
  const app = await site.open(t);
  await app.openFiles({ "agv.task": readFileSync(`${shared}/bench/real/agv.task`, "utf8") });
  await app.sees(/Showing \d+ of 22784 states, around what is lit/);
  await app.verdict("not-decomposable");
  await app.filter("e18");
  await app.click("Agent r1 hears e18");
  await eventually(async () =>
    assert.equal(await app.button("Agent r1 hears e18").getAttribute("aria-pressed"), "true"),
  );
  await app.click("Compare");
  await app.sees("22 links");
  await app.sees("proven minimal");
  await app.click("Apply optimal");
  await app.verdict("decomposable");
});
