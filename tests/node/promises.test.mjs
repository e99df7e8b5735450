// What a release has offered stays. tests/data/releases/ only ever grows: never edit a folder there.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import * as api from "../../wasm/lib/api.js";
import { json, laconic, root } from "./support.mjs";

/** Every path to a value, with its type. */
function shapeOf(value, path = "") {
  if (Array.isArray(value)) return value.flatMap((item) => shapeOf(item, `${path}[]`));
  if (value === null || typeof value !== "object") return [`${path}: ${value === null ? "null" : typeof value}`];
  return Object.entries(value).flatMap(([key, item]) => shapeOf(item, path ? `${path}.${key}` : key));
}

for (const release of readdirSync(`${root}tests/data/releases`)) {
  const folder = `${root}tests/data/releases/${release}`;
  const pinned = JSON.parse(readFileSync(`${folder}/interfaces.json`, "utf8"));
  const stored = `${folder}/every-line.task`;

  test(`${release}: commands, flags and JSON keys`, () => {
    for (const [command, flags] of Object.entries(pinned.flags)) {
      const help = laconic([command, "--help"]).stdout;
      assert.deepEqual(
        flags.filter((flag) => !new RegExp(`${flag}\\b`).test(help)),
        [],
        command,
      );
    }
    for (const [command, keys] of Object.entries(pinned.json)) {
      const shape = new Set(shapeOf(json(command.split(" ").map((word) => word.replace(/^.*\.task$/, `${root}$&`)))));
      assert.deepEqual(
        keys.filter((key) => !shape.has(key)),
        [],
        command,
      );
    }
  });

  test(`${release}: the JavaScript API`, async () => {
    const engine = await api.load();
    assert.deepEqual(
      pinned.exports.filter((name) => !(name in api)),
      [],
    );
    assert.deepEqual(
      pinned.methods.filter((name) => !(name in engine)),
      [],
    );
    const types = readFileSync(`${root}wasm/lib/api.d.ts`, "utf8");
    assert.deepEqual(
      pinned.options.filter((name) => !new RegExp(`\\b${name}\\??:`).test(types)),
      [],
    );
  });

  for (const [file, { flags, ...expected }] of Object.entries(pinned.tasks ?? {})) {
    test(`${release}: ${file} opens whole`, () => {
      const { parts, states, transitions, links, approvals } = json(["check", `${folder}/${file}`, ...flags]);
      assert.deepEqual({ parts, states, transitions, links, approvals }, expected);
    });
  }

  if (!pinned.taskLines) continue;
  test(`${release}: a .task file with every kind of line opens whole`, () => {
    const { states, transitions, links } = json(["check", stored]);
    assert.deepEqual([states, transitions, links], [4, 5, [["go left", "B"]]]);
    // Nobody may hear stop, so B must hear each event next to it: 1 + 1 + 2.5.
    assert.equal(json(["solve", stored]).cost, 4.5);
    // This option changes the model, so the output comes from what was read, and is no copy of the text.
    const written = laconic(["convert", stored, "--silent", "unused"]).stdout.split("\n");
    assert.deepEqual(
      pinned.taskLines.filter((line) => !written.includes(line)),
      [],
    );
  });
}
