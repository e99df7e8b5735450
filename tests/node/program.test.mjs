import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { describe, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { inflateRawSync } from "node:zlib";
import { examplePath, json, laconic, makeTask, native, needs, root, run, scratch, wasm } from "./support.mjs";

const ex12 = examplePath("ex12");

for (const [name, program] of Object.entries({ native, wasm })) {
  describe(`the ${name} program`, () => {
    test("has the three exit statuses", () => {
      const cases = [
        [["--help"], 0, /check[\s\S]*solve[\s\S]*compare/],
        [["--version"], 0, /^laconic \d+\.\d+\.\d+\n$/],
        [["check", examplePath("harmless-dc4")], 0, /^Decomposable/],
        [["check", ex12], 1, /^Not decomposable/],
        [["solve", ex12], 0, /5 links, proven minimal/],
        [["solve", examplePath("ex11"), "--method", "greedy"], 1, /still not decomposable/],
        [["solve", examplePath("search-and-rescue"), "--one-way"], 1, /forbidden that Medic hears spot/],
        [["check", "missing.task"], 2, /missing.task: error: cannot read/],
        [["check", root], 2, /cannot read/],
        [["chekc", ex12], 2, /unknown command 'chekc'/],
        [["solve", ex12, "--method", "best"], 2, /best/],
        [["solve", ex12, "--time-limit", "soon"], 2, /--time-limit takes/],
        [["solve", ex12, "--all", "0"], 2, /--all takes/],
        [["convert", ex12, "--to", "pdf"], 2, /unknown output format 'pdf'/],
        [["project", ex12, "--agent", "3"], 2, /unknown agent '3'/],
      ];
      for (const [args, status, pattern] of cases) {
        const result = run(program, args);
        assert.equal(result.status, status, `${args}: ${result.stderr}`);
        assert.match(status === 2 ? result.stderr : result.stdout, pattern);
      }
    });

    test("reads standard input, and names the place of an error", () => {
      assert.equal(run(program, ["solve", "-"], { input: readFileSync(ex12) }).status, 0);
      const { stdout, stderr } = run(program, ["check", "-", "--json"], { input: "agent A owns go\na -og-> b\n" });
      assert.deepEqual([stdout, stderr.slice(0, 48)], ["", "<stdin>:2:4: error: nobody owns the event 'og'; "]);
    });

    test("-o keeps comments, and never harms the old file", (t) => {
      const text = `# mine\n${readFileSync(ex12, "utf8")}`;
      const folder = scratch(t, { "a.task": text, "old.gen": "old" });
      symlinkSync("a.task", `${folder}/link.task`);
      assert.equal(run(program, ["solve", "link.task", "-o", "link.task"], { cwd: folder }).status, 0);
      assert.ok(lstatSync(`${folder}/link.task`).isSymbolicLink());
      assert.ok(readFileSync(`${folder}/a.task`, "utf8").startsWith("# mine\ntitle"));
      assert.equal(json(["check", `${folder}/a.task`]).decomposable, true);

      const big = makeTask("line", 4);
      const tooLarge = run("sh", ["-c", 'ulimit -f 2; exec "$0" convert - -o old.gen', program], {
        cwd: folder,
        input: big,
      });
      assert.equal(tooLarge.status, 2, tooLarge.stderr);
      assert.equal(run(program, ["convert", "-", "-o", "old.gen"], { cwd: folder, input: "a ->" }).status, 2);
      assert.equal(run(program, ["convert", ex12, "-o", "none/new.gen"], { cwd: folder }).status, 2);
      assert.equal(readFileSync(`${folder}/old.gen`, "utf8"), "old");
      assert.deepEqual(readdirSync(folder), ["a.task", "link.task", "old.gen"]);
    });

    test("Ctrl-C returns the best checked solution and its bound", async (t) => {
      const folder = scratch(t, { "hard.task": makeTask("tree", 100, 8, 1) });
      const child = spawn(program, ["solve", "hard.task", "--json", "-o", "best.task"], { cwd: folder });
      const output = child.stdout.toArray();
      await setTimeout(3000);
      child.kill("SIGINT");
      assert.deepEqual(await once(child, "close"), [0, null]);
      const best = JSON.parse(Buffer.concat(await output));
      assert.deepEqual([best.decomposable, best.proven, best.stopped_early], [true, false, true]);
      assert.ok(best.lower_bound > 0 && best.lower_bound < best.cost);
      assert.equal(json(["check", `${folder}/best.task`]).decomposable, true);
    });
  });
}

test("progress shows on a terminal, and only there", (t) => {
  const cwd = scratch(t, { "hard.task": makeTask("tree", 100, 8, 1) });
  const args = ["solve", "hard.task", "--time-limit", "1"];
  const onTerminal = run("python3", ["-c", "import pty, sys; pty.spawn(sys.argv[1:])", native, ...args], { cwd });
  assert.match(onTerminal.stdout, /optimal: best \d+, lower bound \d+/);
  assert.equal(run(native, args, { cwd }).stderr, "");
});

test("faults: each link alone, a chosen set, and an owned event", () => {
  const ex07 = readFileSync(examplePath("ex07"), "utf8").replace("hears a b", "hears a b e1");
  // Example 7: agent 2 can do without a, but a without e1 is the DC4 violation, and b must come before e2.
  const alone = json(["faults", "-"], ex07).links.map((link) => [link.event, link.tolerated, link.condition]);
  assert.deepEqual(alone, [
    ["a", true, null],
    ["b", false, "EF2"],
    ["e1", false, "EF4"],
  ]);
  assert.equal(laconic(["faults", "-", "--fail", "a:2", "--fail", "e1:2"], ex07).status, 0);
  assert.equal(laconic(["faults", "-", "--fail", "b:2"], ex07).status, 1);
  assert.match(laconic(["faults", "-", "--fail", "e2:2"], ex07).stdout, /has lost the event itself/);
  assert.match(laconic(["faults", "-", "--fail", "e3:2"], ex07).stderr, /no such link/);
});

test("solve lists other optima, and the run that fails without each link", () => {
  const { solutions, reasons } = json(["solve", examplePath("ex01"), "--all", "10", "--explain"]);
  assert.equal(solutions.length, 4);
  assert.deepEqual(
    reasons.map((reason) => reason.witness.kind),
    ["extra", "extra"],
  );
  assert.equal(json(["solve", examplePath("ex01"), "--all", "3"]).all_solutions, false);
});

test("compare gives each method and the differences", () => {
  const { methods, differences } = json(["compare", ex12]);
  assert.deepEqual([methods.feasible.links.length, methods.optimal.links.length, methods.optimal.proven], [7, 5, true]);
  assert.deepEqual(differences.find(({ link }) => link[0] === "c").methods, ["greedy", "feasible", "search"]);
});

test("local tasks, written out and composed again, are the task", (t) => {
  const cwd = scratch(t);
  run(native, ["solve", examplePath("ex01"), "-o", "solved.task"], { cwd });
  run(native, ["project", "solved.task", "-o", "local.gen"], { cwd });
  assert.equal(run(native, ["compose", "local.A.gen", "local.B.gen", "-o", "team.task"], { cwd }).status, 0);
  const { states, transitions, decomposable } = json(["check", `${cwd}/team.task`]);
  assert.deepEqual([states, transitions, decomposable], [6, 6, true]);
});

test("a file without agents says how to give them", () => {
  const automaton = "des (0,4,4)\n(0,s1,1)\n(1,f1,2)\n(2,s2,3)\n(3,f2,0)\n";
  assert.match(laconic(["check", "-"], automaton).stderr, /--owns 1=s1,f1 --owns 2=s2,f2/);
  assert.equal(json(["solve", "-", "--owns", "1=s1,f1", "--owns", "2=s2,f2"], automaton).cost, 2);
  assert.match(laconic(["check", "-", "--owns", "1=a"], "des (0,2,2)\n(0,a,0)\n(0,a,1)").stderr, /--determinise/);
});

test("the --owns that an error suggests works as typed in a shell", (t) => {
  const cwd = scratch(t, { "m.aut": `des (0,2,2)\n(0,"send(d1, true)",1)\n(1,"it's done",0)\n` });
  const [options] = /--owns .*/.exec(run(native, ["check", "m.aut"], { cwd }).stderr.split("for example")[1]);
  assert.match(run("sh", ["-c", `"${native}" check m.aut ${options}`], { cwd }).stdout, /ecomposable/);
});

test("likely slips and losses are said", () => {
  const team = "# mine\nagent A owns a\nagent B owns b\n";
  assert.match(laconic(["check", "-"], `${team}p -a-> q -b-> p.\n`).stderr, /did you mean 'p'\?/);
  const cycle = `${team}p -a-> q -b-> p\n`;
  assert.match(laconic(["check", "-"], `${cycle}forbid a B\n`).stdout, /B hears a \(forbidden\)/);
  assert.match(laconic(["check", "-"], `${cycle}forbid a B\nagent B hears a\n`).stderr, /'a', which is forbidden/);
  assert.match(laconic(["solve", "-", "--determinise", "-o", "-"], cycle).stdout, /# mine/);
  assert.match(laconic(["solve", "-", "--owns", "C=a", "-o", "-"], cycle).stdout, /# mine[\s\S]*agent C owns a/);
  assert.match(laconic(["solve", "-", "--compose", "-o", "-"], cycle).stderr, /leaves out the file's comments/);
  assert.match(laconic(["solve", "-", "--steps"], cycle).stdout, /a or b must be heard/);
});

test("faults blames no link for a task that fails anyway", () => {
  assert.match(laconic(["faults", examplePath("ex07")]).stdout, /hears a". Tolerated: the task becomes decomposable/);
  assert.match(laconic(["faults", examplePath("ex12")]).stdout, /hears d". Still not decomposable/);
});

test("link holds the file as raw deflate", () => {
  const url = laconic(["link", ex12, "--base", "https://example.org/l/", "--set", "view=step"]).stdout;
  const [, packed] = /^https:\/\/example.org\/l\/#z1=([\w-]+)&view=step\n$/.exec(url);
  assert.deepEqual(inflateRawSync(Buffer.from(packed, "base64url")), readFileSync(ex12));
});

test("Graphviz reads the DOT, and shows each name as typed", needs("dot"), () => {
  const task = String.raw`"a\\n" -"<b>&amp; \"x\""-> "node" -搬送-> "a\\n"`;
  const drawn = JSON.parse(
    run("dot", ["-Tjson"], { input: laconic(["convert", "-", "--to", "dot"], task).stdout }).stdout,
  );
  const texts = [...drawn.objects, ...drawn.edges]
    .flatMap((item) => item._ldraw_ ?? [])
    .flatMap((step) => step.text ?? []);
  assert.deepEqual(texts.sort(), ['<b>&amp; "x"', "a\\n", "node", "搬送"]);
});
