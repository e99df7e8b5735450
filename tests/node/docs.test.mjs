import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { test } from "node:test";
import { laconic, root, run, scratch } from "./support.mjs";

const pages = [
  "README.md",
  ...readdirSync(`${root}docs`)
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(root + page, "utf8");

for (const page of pages) {
  test(`${page}: its samples run, and its links lead somewhere`, (t) => {
    const cwd = scratch(t);
    cpSync(`${root}examples`, `${cwd}/examples`, { recursive: true });
    cpSync(`${root}tests/data/formats`, cwd, { recursive: true });
    const env = { ...process.env, PATH: `${root}build/native:${process.env.PATH}` };
    for (const [, language, body] of textOf(page).matchAll(/```(task|console)\n([\s\S]*?)```/g)) {
      if (language === "task") {
        // A sample that starts with a file name in a comment is that file for the commands after it.
        writeFileSync(`${cwd}/${/^# (\S+\.task)/.exec(body)?.[1] ?? "sample.task"}`, body);
        assert.notEqual(laconic(["check", "-"], body).status, 2, body);
        continue;
      }
      for (const [, command, shown] of body.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
        const { stdout } = run("sh", ["-c", `${command} 2>&1`], { cwd, env });
        const [start, rest] = shown.split(/\.\.\.\n/);
        assert.equal(rest === undefined ? stdout : stdout.slice(0, start.length), start, command);
      }
    }
    const prose = textOf(page).replace(/```[\s\S]*?```/g, "");
    const links = [...prose.matchAll(/\]\(([^)#:]+)(#[^)]*)?\)/g)].map(([, target]) => target);
    assert.deepEqual(
      links.filter((target) => !existsSync(`${root}${dirname(page)}/${target}`)),
      [],
    );
  });
}

test("every function that the map of the paper names is declared in the core", () => {
  const names = [...textOf("docs/theory.md").matchAll(/`([a-z_0-9]+)\(\)`/g)].map(([, name]) => name);
  assert.ok(names.length > 15);
  assert.deepEqual(
    names.filter((name) => run("grep", ["-rqE", "--include=*.hpp", `\\b${name}\\(`, `${root}core`]).status !== 0),
    [],
  );
});
