// Texts and programs as users wrote them for a release. Where one had to change, it is here as docs/upgrading.md says.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { load } from "../../wasm/lib/api.js";
import { cxx, json, laconic, root, scratch, succeed } from "./support.mjs";

const cases = `${root}tests/data/cases`;
const programs = `${root}tests/data/programs`;

test("whatever parses as a task is a task, however much it looks like another format", async () => {
  const engine = await load();
  const positions = Array.from({ length: 6000 }, (_, index) => `position s${index} ${index} 0\n`).join("");
  const heads = [
    "title location; end",
    "event go;",
    'description import "a.cif"; automaton',
    "# CTCT ADS",
    "state location;",
  ];
  const bodies = [
    "p -go-> q",
    "p –go–> q",
    "p —go—> q",
    "p -go⟶ q",
    "initial location\nstate location",
    `initial p\n${positions}p -go-> q`,
  ];
  const texts = [
    ...["dash-arrows", "no-transitions"].map((name) => readFileSync(`${cases}/${name}.task`, "utf8")),
    ...heads.flatMap((head) => bodies.map((body) => `${head}\nagent A owns go\n${body}\n`)),
  ];
  for (const text of texts) {
    assert.equal(json(["convert", "-"], text).format, "task", text.slice(0, 200));
    assert.equal(engine.check(text).decomposable, true, text.slice(0, 200));
  }
});

test("a name that ends in 'spec' is a specification, and a note says so", () => {
  const files = ["m1", "m2", "bufferspec"].map((name) => `${cases}/${name}.dot`);
  const { status, stderr } = laconic(["check", ...files, "--compose"]);
  assert.equal(status, 1);
  assert.match(stderr, /'bufferspec' is taken as a specification/);
  assert.equal(laconic(["check", ...files, "--compose", "--plant", "bufferspec"]).status, 0);
  const others = laconic(["check", `${cases}/feeder.aut`, `${cases}/inspector.aut`, "--compose"]);
  assert.match(others.stderr, /'inspector' is taken as a plant/);
});

test("strict TypeScript clients compile and run", (t) => {
  const cwd = scratch(t, {
    "package.json": '{"type":"module"}',
    "client.ts": readFileSync(`${programs}/client.ts.txt`),
  });
  mkdirSync(`${cwd}/node_modules`);
  symlinkSync(root, `${cwd}/node_modules/laconic`);
  succeed(`${root}node_modules/.bin/tsc`, ["--strict", "--target", "es2022", "--module", "nodenext", "client.ts"], {
    cwd,
  });
  assert.equal(succeed("node", ["client.js"], { cwd }), "false 5 false true Extra m 2\n");
});

test("C++ that binds, switches over and takes the address of what was released compiles, and nothing new is public", (t) => {
  const prefix = scratch(t);
  succeed("cmake", ["--install", `${root}build/native`, "--prefix", prefix]);
  const flags = ["-std=c++20", "-Wall", "-Wextra", "-Werror", "-fsyntax-only", `-I${prefix}/include`, "-xc++"];
  succeed(cxx, [...flags, `${programs}/written-for-1.1.0.cpp.txt`, `${programs}/upgraded-from-1.0.0.cpp.txt`]);

  // Any new name could clash with a user's own, after `using namespace laconic`.
  for (const [header, releases] of [
    ["laconic.hpp", ["1.1.0"]],
    ["supervision.hpp", ["1.1.0", "1.2.0"]],
  ]) {
    writeFileSync(`${prefix}/all.cpp`, `#include <laconic/${header}>\n`);
    const declared = succeed("clang++", [...flags, "-Xclang", "-ast-list", `${prefix}/all.cpp`]);
    const names = new Set([...declared.matchAll(/^laconic::(\w+)$/gm)].map(([, name]) => name));
    assert.deepEqual(
      [...names].sort(),
      releases
        .flatMap((release) => readFileSync(`${programs}/names-of-${release}.txt`, "utf8").trim().split(/\s+/))
        .sort(),
    );
  }
});
