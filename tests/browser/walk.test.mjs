import assert from "node:assert/strict";
import { test } from "node:test";
import { useSite } from "./support.mjs";

const site = useSite();
const rounds = Number(process.env.WALK_ROUNDS ?? 5);

test("a seeded random walk raises no error, and its memory levels off", async (t) => {
  let seed = Number(process.env.WALK_SEED ?? 1);
  const pick = (items) => {
    seed = (seed * 48271) % 2147483647;
    return items[seed % items.length];
  };
  const app = await site.open(t, "#example=ex12", { viewport: { width: 1000, height: 640 }, reducedMotion: "reduce" });
  app.page.on("dialog", (dialog) => dialog.dismiss());
  const press = async (names) => {
    const buttons = await app.page.getByRole("button", { name: names, disabled: false }).all();
    if (buttons.length > 0)
      await pick(buttons)
        .dispatchEvent("click", {}, { timeout: 1000 })
        .catch(() => {});
  };
  const inView = async () => {
    await app.page.evaluate(
      (share) => {
        const buttons = [...document.querySelectorAll("main button")].filter(
          (button) => !/^(Save|Copy|The check|Download)/.test(button.textContent),
        );
        buttons[Math.floor(share * buttons.length)]?.click();
      },
      pick([...Array(97).keys()]) / 97,
    );
  };
  const moves = [
    () => press(/^(Check|Find links|Compare|Simulate|Failures|Draw)$/),
    () => press(/^Agent \S+ (hears|owns)/),
    () => press(/^(Undo|Redo)$/),
    () => press(/^(Share|Examples|Close|Grid tool.*|Links are.*|Options|Observer)$/),
    () => app.page.keyboard.press(pick(["ArrowRight", "ArrowLeft", "End", "Escape", "Delete", "Control+z"])),
    () => app.page.mouse.click(pick([400, 480, 560, 640]), pick([330, 400, 470])),
    async () =>
      (await app.page.locator(".cm-content").count()) > 0 &&
      app.type(pick(["\nq1 -e1-> q0", "\n# note", "\nq0 -", "\nagent 3 owns a"])),
    inView,
    inView,
    inView,
  ];
  const walk = async (count) => {
    for (let move = 0; move < count; move++) {
      await pick(moves)();
      await app.frames();
    }
    assert.ok(await app.page.locator("#message").isHidden(), await app.page.locator("#message").textContent());
  };

  await walk(40);
  await app.page.keyboard.press("Escape");
  await press(/^Check$/);
  await app.page.locator(".cm-content").waitFor({ state: "attached" });
  const text = await app.text();
  await app.page.reload();
  await app.settled();
  assert.equal(await app.text(), text);

  const session = await app.page.context().newCDPSession(app.page);
  const sizes = [];
  for (let round = 0; round < rounds; round++) {
    await walk(60);
    await session.send("HeapProfiler.collectGarbage");
    const { usedSize } = await session.send("Runtime.getHeapUsage");
    sizes.push(usedSize + (await app.page.evaluate("document.getElementById('stage').heapBytes")));
  }
  t.diagnostic(`MB after each round: ${sizes.map((size) => (size / 1e6).toFixed(1))}`);
  assert.ok(sizes.at(-1) < 1.3 * sizes[Math.floor(rounds / 2)]);
});
