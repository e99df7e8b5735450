// The levels, and an assignment from setting it to grading it.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { json } from "../node/support.mjs";
import { phone, root, useSite } from "./support.mjs";

const site = useSite();
const calm = { reducedMotion: "reduce" };

/** Plays the answer of the key, by the keyboard alone. */
async function play(app, solution) {
  const press = async (name) => {
    await app.button(name).press("Enter");
    await app.settled();
  };
  for (const step of solution.split("; ")) {
    const [, event, receiver] = /^(\S+)(?: reaches (.*))?$/.exec(step) ?? [];
    if (event) {
      await press(receiver ? `Deliver ${event} → ${receiver}` : `Fire ${event}`);
      continue;
    }
    const [agent] = /^.*?(?= hears| approves)/.exec(step);
    for (const [, verb, list] of step.matchAll(/(hears|approves) (.*?)(?=, and approves|$)/g))
      for (const name of list.split(/, | and /)) {
        await press(`Agent ${agent} hears ${name}`);
        if (verb === "approves") await press(`Agent ${agent} hears ${name}`);
      }
  }
}

test("every level is played to its par, one after the other, and the progress is kept", async (t) => {
  const context = await site.context(t, calm);
  const app = await site.openIn(context);
  await app.click("Learn");
  await app.click("1. One message");
  const levels = readdirSync(`${root}examples/levels`).sort();
  for (const [index, file] of levels.entries()) {
    await app.sees(new RegExp(`Level ${index + 1} of ${levels.length} .* Par: `));
    await play(app, json(["exercise", `${root}examples/levels/${file}`]).handouts[0].solution);
    await app.sees(/^Solved/);
    await app.click(index + 1 < levels.length ? "Next level" : "All levels");
  }
  const later = await site.openIn(context);
  await later.click("Learn");
  await later.sees(`You have solved ${levels.length} of ${levels.length}`);
});

test("feedback is about the student's own attempt, and Undo takes it back", async (t) => {
  const app = await site.open(t, "#learn=07-greedy-is-not-minimal", { ...calm, ...phone });
  await app.tap("Agent Robot hears rest");
  await app.sees("Not yet: 3 edges are left");
  await play(app, "Boss hears hammer, saw and drill");
  await app.sees(/can be done with less: try again\. Robot does not need to hear rest/);
  await app.tap("Undo the last change");
  await app.sees("Not yet: 1 edge is left");

  const game = await site.open(t, "#learn=13-messages-take-time", calm);
  assert.equal(await game.picture(/^Task/).count(), 0);
  await play(game, "west_on; west_on reaches East; west_off; west_off reaches East; east_on; west_on");
  await game.sees(/broken the team in 6 moves: West has done west_on.* fewer/);
  await game.click("Undo the last move");
  await game.sees("still within its task");
  await game.click("Learn");
  await game.click("Copy this level");
  assert.match(await game.text(), /^# level: kind=break/);
});

test("an assignment goes from a class list to grades", async (t) => {
  const lecturer = await site.open(t, "", calm);
  await lecturer.click("Learn");
  await lecturer.click("Set an assignment");
  await lecturer.click("Task: One for each student");
  await lecturer.click("Hints: Off");
  await lecturer.fill("Seed", "week 1");
  await lecturer.sees("for homework, and not for exams");
  await lecturer.openFiles({ "class.csv": Buffer.from("\uFEFFName\tGroup\r\nZoë\t1\r\n=1+1\t2\r\n", "utf16le") });
  await lecturer.sees("2 students. The best answer has 4 links");
  const rows = (await lecturer.download("Download the links")).bytes.toString().trim().split("\r\n").slice(1);
  assert.deepEqual(
    rows.map((row) => row.split(",")[0]),
    ["Zoë", "'=1+1"],
  );
  assert.match((await lecturer.download("Download sheets and answer key")).bytes.toString(), /Zoë.*Answer key/s);

  const student = await site.open(t, new URL(rows[0].split(",")[1]).hash, calm);
  await student.sees("Not yet");
  assert.equal(await student.button("Hint").count(), 0);
  await play(student, json(["exercise", "--level", "1", "--seed", "week 1/Zoë"]).handouts[0].solution);
  await student.sees(/^Solved/);
  await student.click("Hand in");
  await student.linkOnScreen("Your answer");
  const answer = await student.download("Save the file");

  const again = await site.open(t, new URL(await lecturer.linkOnScreen("Link for you")).hash, calm);
  await again.click("Step: Grade");
  await again.openFiles({ [answer.name]: answer.bytes, "noise.txt": "nothing" });
  await again.page.getByRole("textbox", { name: "Links that were handed in" }).fill(`${rows[1].split(",")[1]}\n`);
  await again.sees("3 answers: 1 with full marks, 0 with less, and 2 with none.");
  assert.match(
    (await again.download("Download the grades")).bytes.toString(),
    /,Zoë,true,4,4,100,.*,'=1\+1,false,0,4,0,/s,
  );
});
