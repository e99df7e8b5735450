// The command `emit`. tests/teams runs the code that it writes.
import assert from "node:assert/strict";
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { json, laconic, root, run, scratch, wasm } from "./support.mjs";

const safe = readFileSync(`${root}tests/data/teams/warehouse.task`, "utf8");
const race = "agent A owns a\nagent B owns b\nagent A hears b\nagent B hears a\ns -a-> t\ns -b-> u\n";
const emit = (text, language, folder, ...more) =>
  laconic(["emit", "-", "--lang", language, "-o", folder, ...more], text);
const contentsOf = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((path) => path.includes("."))
      .map((path) => [path, readFileSync(`${folder}/${path}`, "utf8")]),
  );

test("emit writes the same files each time, natively, in WebAssembly and through the API", async (t) => {
  const api = await (await import(`${root}wasm/lib/api.js`)).load();
  const named = { c: ["Picker.h", "Cart.c"], python: ["Packer.py"], promela: ["team.pml"] };
  for (const [lang, names] of Object.entries(named)) {
    const [one, other] = [`${scratch(t)}/new/folder`, scratch(t)];
    assert.equal(emit(safe, lang, one).status, 0);
    assert.equal(run("node", [wasm, "emit", "-", "--lang", lang, "-o", `${other}/`], { input: safe }).status, 0);
    const files = contentsOf(one);
    for (const name of [...names, "manifest.json"]) assert.ok(files[name], name);
    assert.deepEqual(contentsOf(other), files);
    const result = api.emit(safe, { lang });
    assert.equal(result.decomposable, true);
    assert.deepEqual(Object.fromEntries(result.files.map(({ path, text }) => [path, text])), files);
  }
  assert.deepEqual(api.emit(race, { lang: "c" }).files, []);
  assert.notDeepEqual(api.emit(race, { lang: "c", force: true }).files, []);
  assert.throws(() => api.emit(safe, { lang: "java" }), /takes c, python or promela, not 'java'/);
});

test("emit refuses a team that is not safe under delay, unless forced, and then each file warns", (t) => {
  const folder = `${scratch(t)}/team`;
  const refused = emit(race, "c", folder);
  assert.equal(refused.status, 1);
  assert.match(refused.stdout, /No code was written/);
  assert.equal(existsSync(folder), false);
  assert.equal(json(["emit", "-", "--lang", "c"], race).decomposable, false);

  assert.equal(emit(race, "c", folder, "--force").status, 0);
  for (const text of Object.values(contentsOf(folder))) assert.match(text, /WARNING: this team|"shown_safe": false/);
});

test("emit is undecided when the time runs out", (t) => {
  const folder = `${scratch(t)}/team`;
  // A has to remember its last 40 events, which takes 2^40 states.
  const chain = Array.from({ length: 40 }, (_, at) => `s${at} -a,b-> s${at + 1}\n`).join("");
  const huge = `agent A owns a b\nagent B owns h\nq -a,b-> q\nq -h-> p -a-> s0\n${chain}`;
  const { status, stdout } = emit(huge, "c", folder, "--time-limit", "0.05");
  assert.equal(status, 3, stdout);
  assert.equal(existsSync(folder), false);
});

test("emit replaces its own files, and never one that was edited or is the user's", (t) => {
  const folder = scratch(t, { "mine.py": "print()\n" });
  const changed = safe.replace("Packer hears deliver", "Packer hears deliver order");
  assert.equal(emit(safe, "python", folder).status, 0);
  assert.equal(emit(safe, "c", folder).stderr, "");
  assert.equal(emit(changed, "python", folder).status, 0);
  assert.match(contentsOf(folder)["Packer.py"], /HEARS.*"order"/);

  appendFileSync(`${folder}/laconic_mqtt/relay.py`, "# Mine.\n");
  writeFileSync(`${folder}/Cart.py`, "# Mine.\n");
  const before = contentsOf(folder);
  for (const more of [[], ["--force"]]) {
    const { status, stdout, stderr } = emit(safe, "python", folder, ...more);
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, /nothing was written, because Cart.py and laconic_mqtt\/relay.py were edited/);
    assert.deepEqual(contentsOf(folder), before);
  }
});

test("emit follows no link out of its folder, and names the files of an agent that is gone", (t) => {
  const outside = scratch(t);
  for (const [name, target] of Object.entries({ "Cart.py": `${outside}/Cart.py`, laconic_mqtt: outside })) {
    const folder = scratch(t);
    symlinkSync(target, `${folder}/${name}`);
    assert.equal(emit(safe, "python", folder).status, 2);
    assert.deepEqual(readdirSync(outside), []);
  }
  const folder = scratch(t);
  emit(safe, "c", folder);
  assert.match(emit(safe.replaceAll("Cart", "Truck"), "c", folder).stderr, /Cart.c: warning: an earlier emit wrote/);
});

test("emit says what is wrong with its options", (t) => {
  const folder = scratch(t, { file: "" });
  mkdirSync(`${folder}/team/Cart.c`, { recursive: true });
  for (const [args, message] of [
    [["-o", folder], /needs a language/],
    [["--lang", "c"], /needs a folder/],
    [["--lang", "c", "-o", `${folder}/file`], /cannot make the folder/],
    [["--lang", "c", "-o", `${folder}/team`], /Cart.c was edited, or not written by emit/],
  ]) {
    const { status, stderr } = laconic(["emit", "-", ...args], safe);
    assert.equal(status, 2);
    assert.match(stderr, message);
  }
});
