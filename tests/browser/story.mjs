import assert from "node:assert/strict";

/** Runs in the page, for drivers that click blindly. Throws until the button is there, enabled and at rest. */
export async function centreOf(label) {
  const button = [...document.querySelectorAll("button")].find((candidate) => candidate.textContent === label);
  button.focus();
  const place = async () => {
    await new Promise((done) => setTimeout(() => requestAnimationFrame(() => requestAnimationFrame(done)), 60));
    const { x, y, width, height } = button.getBoundingClientRect();
    return { x: Math.round(x + width / 2), y: Math.round(y + height / 2) };
  };
  const [before, now] = [await place(), await place()];
  if (
    !button.isConnected ||
    button.disabled ||
    button.ariaDisabled === "true" ||
    before.x !== now.x ||
    before.y !== now.y
  )
    throw new Error(`${label} is not ready`);
  return now;
}

/** The main story, for any driver with `click`, `sees` and `verdict`. */
export async function mainStory(app, click = (name) => app.click(name)) {
  await app.sees("agent A can do AStart before BStart has happened");
  await click("Examples");
  await click("Example 12: the design example, as its text describes it");
  await app.sees("Not decomposable: after f, agent 1 can do e1 before e2 or e4 has happened");
  await app.verdict("not-decomposable");
  await click("Find the fewest links");
  await click("Method: Feasible");
  const edges = [];
  for (const sentence of [
    "keeps hearing a",
    "keeps hearing b",
    "keeps hearing c",
    "stops hearing d",
    "hears e2, which",
    "hears e4, which",
    "hears e11: it",
    "hears e8: it",
  ]) {
    await click("Next step");
    await app.sees(sentence);
    edges.push(await app.violatingEdges());
  }
  assert.deepEqual(edges, [6, 6, 6, 6, 3, 0, 0, 0]);
  await click("Method: Fewest");
  await app.sees("An edge joins two events");
  await click("Last step");
  for (const text of ["5 links, proven minimal", "7 links", "No fewer will do"]) await app.sees(text);
  await click("Apply these links");
  await app.verdict("decomposable");
}
