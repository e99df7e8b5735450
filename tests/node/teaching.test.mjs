// `exercise` and `grade`, and links in place of files.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { deflateRawSync } from "node:zlib";
import { load } from "../../wasm/lib/api.js";
import { readTask } from "../teams/monitor.mjs";
import { json, laconic, native, root, run, scratch } from "./support.mjs";

const linkTo = (text, rest = "") => `https://example.org/l/#z1=${deflateRawSync(text).toString("base64url")}${rest}`;
const names = (count) => Array.from({ length: count }, (_, index) => `Student ${index}`);
const handouts = (list, ...args) => json(["exercise", "--class", "-", ...args], list.join("\n")).handouts;

/** Equal for two tasks that differ only in names. Unequal ones may clash too, which only makes the test stricter. */
function shapeOf(text) {
  const task = readTask(text);
  const owner = (event) => [...task.agents].find(([, { owns }]) => owns.includes(event))[0];
  const edges = [...text.matchAll(/^(\S+) -(\S+)-> (\S+)$/gm)].flatMap(([, from, event, to], index) => [
    [from, `t${index}`, "leaves"],
    [`t${index}`, to, "enters"],
    [`t${index}`, `e ${event}`, "by"],
    [`e ${event}`, `a ${owner(event)}`, "of"],
  ]);
  let colours = new Map(
    edges.flatMap((edge) => edge.slice(0, 2)).map((node) => [node, String(node === task.start[0])]),
  );
  for (let round = 0; round < 24; ++round) {
    const around = (node) =>
      edges.flatMap(([from, to, kind]) =>
        from === node ? `>${kind}${colours.get(to)}` : to === node ? `<${kind}${colours.get(from)}` : [],
      );
    const next = [...colours].map(([node, own]) => [
      node,
      createHash("md5")
        .update(own + around(node).sort())
        .digest("hex"),
    ]);
    colours = new Map(next);
  }
  return String([...colours.values()].sort());
}

test("the tasks of a level are equally hard and not renamings of each other, and the levels get harder", () => {
  let before = 0;
  for (const level of ["1", "2", "3", "4", "5"]) {
    const tasks = handouts(names(20), "--level", level, "--seed", "autumn").map(({ task }) => task);
    const solved = tasks.map((task) => json(["solve", "-"], task));
    assert.deepEqual([...new Set(solved.map(({ cost, proven }) => proven && cost))], [solved[0].cost]);
    assert.ok(solved[0].cost > before);
    before = solved[0].cost;
    const sizes = tasks.map((task) => task.match(/->/g).length);
    assert.ok(Math.max(...sizes) <= 1.25 * Math.min(...sizes));
    assert.equal(new Set(tasks.map(shapeOf)).size, tasks.length);
  }
  const [{ task }] = handouts(["Ada"], "--level", "2", "--seed", "autumn");
  assert.equal(laconic(["exercise", "--level", "2", "--seed", "autumn/Ada"]).stdout, task);
  assert.equal(shapeOf(task), shapeOf(task.replace(/\bs(\d)\b/g, "q$1")));
});

test("a seed gives the same task in every build, as it did when it was first pinned", async () => {
  const engine = await load();
  for (const [flags, digest] of Object.entries(
    JSON.parse(readFileSync(`${root}tests/data/releases/1.2.0/seeds.json`, "utf8")),
  )) {
    const { stdout } = laconic(["exercise", "--seed", "Zoë", ...flags.split(" ")]);
    assert.equal(createHash("sha256").update(stdout).digest("hex").slice(0, 16), digest, flags);
    const options = { level: Number(flags.split(" ")[1]), seed: "Zoë", kind: /--kind (\w+)/.exec(flags)?.[1] };
    assert.equal(
      engine.exercise(null, { ...options, oneWay: flags.includes("one-way"), delay: flags.includes("delay") }).text,
      stdout,
    );
  }
});

const task = "agent A owns a\nagent B owns b\nagent C owns c\ns -a-> t -b-> u -c-> v\n";
const best = `${task}agent B hears a c\n`;

test("grade judges each answer again, and one that is broken stops no other", (t) => {
  const answers = {
    "best.task": best,
    "reordered.task":
      "# mine\ntitle Mine\nagent C owns c\nagent B hears c a\nagent B owns b\nagent A owns a\ninitial s\nu -c-> v\nt -b-> u\ns -a-> t\nposition s 1 2\n",
    "dearer.task": `${best}agent C hears a b\n`,
    "fails.task": `${task}agent B hears a\n`,
    "changed.task": best.replace(" -c-> v", " -c-> s"),
    "owned.task": task.replace("B owns b", "B owns a b c"),
    "cheap.task": `${best}cost a B 0\n`,
    "mail.txt": `Hello,\r\nhere it is: <${linkTo(best, "&student=%3D1%2B1&one-way=1&score=0")}>.\r\nZoë`,
    "cut.txt": linkTo(best).slice(0, -9),
    "noise.bin": Buffer.from([0, 1, 2, 255, 0, 0, 7]),
    "Zoë.task": best,
  };
  const cwd = scratch(t, { "task.task": task, ...answers });
  const files = [...Object.keys(answers), "missing.task"];
  const { status, stdout } = run(native, ["grade", "task.task", ...files, "--json", "-o", "grades.csv"], { cwd });
  assert.equal(status, 0);
  const graded = JSON.parse(stdout).answers;
  assert.deepEqual(
    graded.map(({ file }) => file),
    files,
  );
  assert.deepEqual(
    graded.map(({ score }) => score),
    [100, 100, 50, 0, 0, 0, 0, 100, 0, 0, 100, 0],
  );
  assert.deepEqual(graded[2], { ...graded[2], student: "dearer", works: true, cost: 4, minimum: 2 });
  assert.match(graded[2].reason, /does not need to hear/);
  assert.match(graded[3].reason, /agent C can do c/);
  for (const { reason } of graded.slice(4, 7)) assert.match(reason, /changed task/);
  assert.match(graded[8].reason, /cut off/);
  const csv = readFileSync(`${cwd}/grades.csv`, "utf8");
  assert.ok(csv.startsWith("\uFEFFfile,student,works,cost,minimum,score,reason\r\n"));
  assert.match(csv, /^mail\.txt,'=1\+1,true,2,2,100,/m);
  assert.match(csv, /^Zoë\.task,Zoë,/m);
  // The lecturer's mode counts, and not the answer's.
  assert.equal(
    JSON.parse(run(native, ["grade", "task.task", "best.task", "--one-way", "--json"], { cwd }).stdout).answers[0]
      .score,
    0,
  );
});

test("a run is graded by playing it again", async () => {
  const engine = await load();
  const broken = `${task}agent B hears a\n`;
  const runs = ["2", "0_2", "0_1_2", "1", "7"].map((moves) => linkTo(broken, `&run=${moves}`));
  const { answers } = engine.grade(broken, [...runs, linkTo(task, "&run=1")], { kind: "break" });
  assert.deepEqual(
    answers.map(({ score }) => score),
    [100, 50, 0, 0, 0, 0],
  );
  assert.match(answers[3].reason, /cannot make move 1/);
  assert.throws(() => engine.exercise(best, { kind: "break" }), /cannot be broken/);
});

test("300 answers to generated tasks are graded by the seed, or by the lecturer's link", (t) => {
  const made = json(["exercise", "--class", "-", "--level", "3", "--seed", "week 2"], names(300).join("\n"));
  const answers = made.handouts.map(({ student, task, solution }, index) => {
    const links = solution.split("; ").map((line) => `agent ${line.replaceAll(",", "").replace(" and ", " ")}\n`);
    // The last has copied from the first.
    const own = index === 299 ? made.handouts[0].task : task + links.join("");
    return [`${index}.txt`, linkTo(own, `&student=${encodeURIComponent(student)}`)];
  });
  const cwd = scratch(t, Object.fromEntries(answers));
  for (const setting of [["--level", "3", "--seed", "week 2"], [made.link]]) {
    const graded = JSON.parse(
      run(native, ["grade", ...setting, ...answers.map(([name]) => name), "--json"], { cwd }).stdout,
    );
    assert.equal(graded.text, "300 answers: 299 with full marks, 0 with less, and 1 with none.");
    assert.match(graded.answers[299].reason, /another student's/);
  }
});

test("the printed sheet keeps a name as text, and ends with the key", () => {
  const { stdout } = laconic(
    ["exercise", "--level", "1", "--seed", "x", "--class", "-", "--to", "html"],
    "<b>Ada</b>\nBob\n",
  );
  assert.match(stdout, /<h2>&lt;b&gt;Ada&lt;\/b&gt;<\/h2>.*<h2>Bob<\/h2>.*Answer key.*4 links/s);
  for (const args of [[], ["--level", "1"], ["--level", "6", "--seed", "x"]])
    assert.equal(laconic(["exercise", ...args]).status, 2);
});

test("every command reads a link in place of a file, with its mode", async () => {
  assert.equal(laconic(["check", linkTo(best)]).status, 0);
  assert.equal(laconic(["check", linkTo(best, "&one-way=1")]).status, 1);
  assert.equal(json(["solve", "https://example.org/#example=ex12"]).cost, 5);
  assert.equal(laconic(["convert", "-"], `${linkTo(best)}\n`).stdout, best);
  assert.equal((await load()).check(`#task=${encodeURIComponent(best)}`).decomposable, true);
  assert.match(laconic(["check", linkTo(best).slice(0, -9)]).stderr, /this link cannot be opened: it is cut off/);
});
