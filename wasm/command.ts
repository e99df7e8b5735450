#!/usr/bin/env node
/** The `laconic` command of the npm package: the C++ program in WebAssembly, and `laconic serve`. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { isatty } from "node:tty";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { isMainThread, Worker, workerData } from "node:worker_threads";
import { serve } from "./serve.js";

const usualPort = 8080;
const serveUsage =
  "Usage: laconic serve [--port N]\nServes the playground on this computer only, and prints its address.";

/** Slots of the memory that both threads see. */
const [watching, interrupted, status, writing] = [0, 1, 2, 3];

async function runServe(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { port: { type: "string" }, help: { type: "boolean", short: "h" } } });
  if (values.help) return console.log(serveUsage);
  const site = fileURLToPath(new URL("../../dist/", import.meta.url));
  const started = serve(site, Number(values.port ?? usualPort));
  const { url } = await (values.port === undefined ? started.catch(() => serve(site, 0)) : started);
  console.log(`Laconic is at ${url}`);
}

/** The program never yields, so a search runs on a second thread, and this one hears Ctrl-C. */
function launchProgram(args: string[]): void {
  const shared = new Int32Array(new SharedArrayBuffer(16));
  shared[status] = 2;
  process.on("SIGINT", () => {
    if (Atomics.load(shared, watching) === 0 || Atomics.exchange(shared, interrupted, 1) === 1) {
      Atomics.wait(shared, writing, 1);
      process.removeAllListeners("SIGINT").kill(process.pid, "SIGINT");
    }
  });
  // With its own streams piped, the Worker would switch the real ones to non-blocking mode.
  new Worker(new URL(import.meta.url), {
    workerData: { args, shared },
    stdout: true,
    stderr: true,
    trackUnmanagedFds: false,
  })
    .on("error", (error: Error) => console.error(`laconic: internal error: ${error.message}`))
    .on("exit", () => {
      process.exitCode = shared[status];
    });
}

async function runProgram({ args, shared }: { args: string[]; shared: Int32Array }): Promise<void> {
  const createProgram = createRequire(import.meta.url)("./program.cjs") as (options: object) => Promise<unknown>;
  await createProgram({
    wasmBinary: readFileSync(new URL("program.wasm", import.meta.url)),
    arguments: args,
    onExit: (code: number) => Atomics.store(shared, status, code),
    launcher: {
      wasInterrupted: () => Atomics.load(shared, interrupted) === 1,
      watchInterrupts: (on: boolean) => Atomics.store(shared, watching, Number(on)),
      // On the main thread, a listener keeps Ctrl-C from ending the process in the middle of a write.
      holdInterrupts: (on: boolean) => {
        if (on && isMainThread && process.listenerCount("SIGINT") === 0) process.on("SIGINT", () => process.exit(130));
        Atomics.store(shared, writing, Number(on));
        Atomics.notify(shared, writing);
      },
      isTerminal: () => isatty(2),
    },
  });
}

if (!isMainThread) {
  await runProgram(workerData);
} else if (process.argv[2] === "serve") {
  await runServe(process.argv.slice(3)).catch((error: Error) => {
    console.error(`laconic: error: ${error.message}\n${serveUsage}`);
    process.exitCode = 2;
  });
} else if (process.argv[2] === "solve" || process.argv[2] === "compare") {
  launchProgram(process.argv.slice(2));
} else {
  await runProgram({ args: process.argv.slice(2), shared: new Int32Array(new SharedArrayBuffer(16)) });
}
