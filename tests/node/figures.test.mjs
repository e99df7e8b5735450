import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { examplePath, examples, json, laconic, root } from "./support.mjs";

const figures = ["task", "local", "team", "graph", "fewest", "links", "run", "search"];
const draw = (example, ...flags) => laconic(["draw", examplePath(example), ...flags]);
const wordsIn = (svg) => [...svg.matchAll(/<text.*?<\/text>/gs)].map(([text]) => text.replace(/<[^>]*>/g, ""));

test("every figure of every example is drawn, or refused with its reason", () => {
  for (const example of examples)
    for (const figure of figures) {
      const { status, stdout, stderr } = draw(example, "--figure", figure, "--time-limit", "0.5");
      if (status === 0) assert.match(stdout, /^<svg .*<\/svg>\n$/s, `${example} ${figure}`);
      else
        assert.match(
          stderr,
          /nothing to draw|only for one automaton|time limit|over 250,000 states/,
          `${example} ${figure}`,
        );
    }
});

test("the figures of Example 1 show its events, agents and states", () => {
  for (const [figure, word] of [
    ["task", "BinFull"],
    ["local", "B"],
    ["graph", "AStart"],
    ["links", "A"],
    ["run", "AStart"],
  ]) {
    assert.ok(wordsIn(draw("ex01", "--figure", figure).stdout).includes(word), figure);
    assert.match(draw("ex01", "--figure", figure, "--to", "tikz").stdout, /\\begin\{tikzpicture\}/);
  }
  assert.ok(!wordsIn(draw("ex01", "--figure", "local", "--agent", "A").stdout).includes("BStart"));
  assert.notEqual(draw("ex01", "--dark").stdout, draw("ex01").stdout);
});

test("the film ends on the minimum, and each step can be had alone", () => {
  const { steps, text } = json(["draw", examplePath("ex12"), "--figure", "fewest"]);
  assert.match(wordsIn(text).join(" "), /5 links/);
  const stills = Array.from(
    { length: steps },
    (_, step) => draw("ex12", "--figure", "fewest", "--step", `${step}`).stdout,
  );
  assert.equal(new Set(stills).size >= 5, true);
  assert.match(draw("ex12", "--figure", "fewest", "--step", `${steps}`).stderr, /go from 0 to/);
  assert.equal(readFileSync(`${root}docs/shrinking.svg`, "utf8"), text, "draw it again, as the README shows");
});

test("the label of a forbidden move is inside the picture", () => {
  const svg = laconic(["draw", "-"], "agent A owns a\nagent B owns b\ns -a-> t -b-> u\n").stdout;
  const [left, top, width, height] = /viewBox="([^"]*)"/.exec(svg)[1].split(" ").map(Number);
  const places = [...svg.matchAll(/<tspan x="([-\d.]+)" y="([-\d.]+)"/g)];
  assert.ok(places.length >= 6 && /forbidden/.test(svg));
  for (const [, x, y] of places)
    assert.ok(x > left && x < left + width && y > top + 8 && y < top + height, `${x} ${y}`);
});

test("options that do not fit the figure are refused", () => {
  for (const [flags, cause] of [
    [["--figure", "pie"], /no figure 'pie'/],
    [["--step", "1"], /only for the figure 'fewest'/],
    [["--agent", "A"], /only for the figure 'local'/],
    [["--dark", "--to", "tikz"], /only for SVG/],
    [["--to", "cif"], /cannot be written as 'cif'/],
  ]) {
    const { status, stderr } = draw("ex01", ...flags);
    assert.equal(status, 2);
    assert.match(stderr, cause);
  }
});
