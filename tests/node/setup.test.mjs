import assert from "node:assert/strict";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { root, run, scratch } from "./support.mjs";

/** Runs a command of the scripts in a checkout with nothing installed, and with only `programs` on the PATH. */
function inNewCheckout(t, command, programs) {
  const [checkout, tools] = [scratch(t), scratch(t)];
  cpSync(`${root}scripts`, `${checkout}/scripts`, { recursive: true });
  for (const [name, text] of Object.entries(programs)) writeFileSync(`${tools}/${name}`, text, { mode: 0o755 });
  return { checkout, ...run(process.execPath, [`${checkout}/scripts/main.mjs`, command], { env: { PATH: tools } }) };
}

test("without micromamba, npm start says what to install, and stops", (t) => {
  const { status, stderr } = inNewCheckout(t, "start", {});
  assert.equal(status, 1);
  assert.match(stderr, /micromamba, which is not on the PATH/);
});

test("the tools are pinned, come from conda-forge alone, and go into the project's folder", (t) => {
  const { checkout, status } = inNewCheckout(t, "start", { micromamba: '#!/bin/sh\necho "$@" > asked\nexit 1\n' });
  assert.equal(status, 1);
  const [places, packages] = readFileSync(`${checkout}/asked`, "utf8").split(
    "--override-channels --channel conda-forge ",
  );
  assert.match(places, /--root-prefix \S+\/build\/tools --prefix \S+\/build\/tools\/build /);
  assert.match(packages, /^emscripten=4\S+( \S+=\d\S*)+\n$/);
  // A failed installation is tried again.
  assert.ok(!existsSync(`${checkout}/build/tools/build/laconic-pins.txt`));
});
