// Cutting links, and finding links that survive it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { taskLink, useSite } from "./support.mjs";

const site = useSite();
const calm = { reducedMotion: "reduce" };

test("one button finds surviving links, and a cut then shows what stands in", async (t) => {
  const app = await site.open(t, "#example=ex06&view=failures", calm);
  await app.click("Find links that survive");
  await app.sees("With 3 links the team does exactly the task, and survives any one link failure");
  await app.sees("Generated code does not switch local tasks");
  await app.click("Survive: A channel");
  await app.sees(/The slack for any one channel failure costs \d links more/);
  await app.sees("With 5 links the team");
  const other = await site.open(t, new URL(await app.shareLink()).hash, calm);
  await other.sees("With 5 links the team");

  await other.click("Apply surviving");
  await other.click("Failures");
  await other.sees(/Survives 5 of 5 link failures, and (\d) of \1 channel failures/);
  await other.page
    .getByRole("button", { name: /^Cut: / })
    .first()
    .press("Enter");
  await other.sees("Tolerated");
  await other.click("What if an agent falls silent?");
  await other.sees(/If it is silent from the start/);
});

test("an arrow in the picture cuts its channel, then each of its links, and then nothing", async (t) => {
  const text = "agent A owns a b\nagent B owns c\nagent B hears a b\nagent A hears c\ns -a-> t -b-> u -c-> v\n";
  const app = await site.open(t, `${taskLink(text)}&view=failures`, calm);
  await app.sees("Survives 3 of 3 link failures");
  const box = await app.picture(/Who tells whom what/).boundingBox();
  const cut = () => /cut=([^&]*)/.exec(app.page.url())?.[1].split("_").length ?? 0;
  // The two arrows lie on either side of the middle.
  const counts = new Set();
  for (let y = box.y + 30; y < box.y + box.height && !counts.has(2); y += 6) {
    await app.page.mouse.click(box.x + box.width / 2, y);
    await app.settled();
    await app.page.waitForTimeout(400);
    counts.add(cut());
  }
  assert.ok(counts.has(2));
  await app.sees(/Tolerated|Not tolerated/);
});

test("where nothing survives, the page names the link", async (t) => {
  const app = await site.open(t, "#example=ex07&one-way=1&survive=link", calm);
  await app.sees(/nothing can stand in for the link/);
});
