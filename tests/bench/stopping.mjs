// How long each command goes on after its time limit, and after Ctrl-C.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { benchFile, heading, isThere, measure, native, row, taskFile, time } from "./measuring.mjs";

const limit = 1;
const numbers = (count) => Array.from({ length: count }, (_, index) => index);

const manyEvents = (count) =>
  benchFile(`many events ${count}`, () =>
    numbers(count)
      .map((n) => `agent r${n % 16} owns e${n}\np -e${n}-> q\n`)
      .join(""),
  );

/** Agent A must remember which of its last events came after one that it does not hear. */
const hugeObserver = () =>
  benchFile(
    "huge observer",
    () =>
      `agent A owns a b\nagent B owns h\nagent B hears a b\nq -a,b-> q\nq -h-> p -a-> s0\n${numbers(2000)
        .map((n) => `s${n} -a,b-> s${n + 1}\n`)
        .join("")}`,
  );

async function afterInterrupt(args) {
  const child = spawn(native[0], args, { stdio: "ignore" });
  const ended = once(child, "exit");
  await setTimeout(1000 * limit);
  const sent = performance.now();
  child.kill("SIGINT");
  await ended;
  return (performance.now() - sent) / 1000;
}

export async function stopping() {
  const observer = ["--projection", "observer"];
  const work = [
    ["solve, 1,000 events", ["solve", manyEvents(1000)]],
    ["compare, 1,000 events", ["compare", manyEvents(1000)]],
    ["solve mission 1000 24", ["solve", taskFile("mission 1000 24 1")]],
    ["solve --delay mission 1000 24", ["solve", taskFile("mission 1000 24 1"), "--delay"]],
    ["solve line 9, observer", ["solve", taskFile("line 9"), "--one-way", ...observer]],
    ["check, exponential observer", ["check", hugeObserver(), ...observer]],
    ["faults, exponential observer", ["faults", hugeObserver(), ...observer]],
    ["project, exponential observer", ["project", hugeObserver(), ...observer]],
  ];
  const lock = "../shared/parts/tasks/waterway-lock.task";
  if (isThere(lock)) work.push(["solve waterway-lock", ["solve", lock]], ["compose waterway-lock", ["compose", lock]]);
  heading(`Stopped after ${limit} s`, "Past the time limit", "Past Ctrl-C", "Memory");
  for (const [name, args] of work) {
    const run = measure([...native, ...args, "--time-limit", String(limit)], 1);
    const interrupted = await afterInterrupt([...args, "--time-limit", "100"]);
    row(name, time(Math.max(0, run.seconds - limit)), time(interrupted), `${run.megabytes.toFixed(0)} MB`);
  }
}
