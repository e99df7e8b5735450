import assert from "node:assert/strict";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { native, run, scratch } from "./support.mjs";

test("a CIF import reads a CIF file by its relative path, and follows no link out of the folders that it names", (t) => {
  const plant = "plant Hidden: controllable go; location: initial; edge go; end";
  const cwd = scratch(t, { "outside.cif": plant });
  mkdirSync(`${cwd}/model/lib`, { recursive: true });
  writeFileSync(`${cwd}/model/lib/inside.cif`, plant);
  writeFileSync(`${cwd}/model/notes.txt`, plant);
  symlinkSync("../outside.cif", `${cwd}/model/link.cif`);
  symlinkSync("..", `${cwd}/model/up`);
  symlinkSync("notes.txt", `${cwd}/model/notes.cif`);
  const importing = (path, ...others) => {
    writeFileSync(`${cwd}/model/main.cif`, `import "${path}";`);
    return run(native, ["convert", "model/main.cif", ...others], { cwd });
  };

  assert.match(importing("lib/inside.cif").stdout, /Hidden\.go/);
  assert.match(importing("../outside.cif").stdout, /Hidden\.go/);
  for (const path of [`${cwd}/outside.cif`, "link.cif", "up/outside.cif", "notes.txt", "notes.cif"]) {
    const { status, stdout, stderr } = importing(path);
    assert.deepEqual([status, stdout], [2, ""], path);
    assert.match(stderr, /^model\/main\.cif:1:8: error: cannot import/);
  }
});
