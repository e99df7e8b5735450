import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { test } from "node:test";
import { missingTools } from "../../scripts/tools.mjs";
import { root, run, scratch } from "./support.mjs";

test("without apt, npm start names just what is missing, and stops", (t) => {
  const tools = scratch(t, { cmake: "", "clang++": "" });
  symlinkSync(process.execPath, `${tools}/node`);
  const { status, stderr } = run("node", [`${root}scripts/main.mjs`, "start"], { env: { PATH: tools } });
  assert.equal(status, 1);
  assert.deepEqual(stderr.match(/the program \S+/g), ["the program ninja", "the program emcmake"]);
});

test("a header counts wherever it is, and is named when it is nowhere", () => {
  assert.deepEqual(missingTools(["libcli11-dev", "libboost1.81-dev"], [], ["/nowhere", "/usr/include"]), []);
  assert.deepEqual(missingTools(["libcli11-dev"], [], ["/nowhere"]), [
    "CLI11: the header CLI/CLI.hpp (Debian's libcli11-dev)",
  ]);
});
