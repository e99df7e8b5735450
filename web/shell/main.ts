import { asset, compiledModule } from "./assets";
import { whenWanted } from "./embedding";
import { download } from "./files";
import { instantiate } from "./instantiate";
import { Playground } from "./playground";
import { loadFonts } from "./text";

const message = document.getElementById("message") as HTMLElement;
const stage = document.getElementById("stage") as HTMLElement;

function fail(text: string): void {
  document.body.dataset.verdict = "error";
  Object.assign(message, { hidden: false, textContent: text }).setAttribute("role", "alert");
}

function causeOf(error: unknown): string {
  return error instanceof Error ? error.message : "an internal error";
}

function rescue(error: unknown, task: string): void {
  console.error(error);
  fail(`Laconic has stopped (${causeOf(error)}). Save your task, then reload the page. `);
  message.className = "over";
  message.append(
    Object.assign(document.createElement("button"), {
      textContent: "Save the task",
      onclick: () => download("rescued.task", task),
    }),
  );
}

async function main(): Promise<void> {
  const isEmbed = /[#&]embed=(1|true)(&|$)/i.test(location.hash);
  const isForPrint = isEmbed && (await whenWanted(document.documentElement));
  const starting = Promise.all([compiledModule().then(instantiate), loadFonts()]);
  // Its download overlaps the start; if it fails, the layout that needs it says so.
  asset("layoutWorker").catch(() => undefined);
  const [module] = await starting;
  // The random walk of the tests watches the heap through this.
  Object.defineProperty(stage, "heapBytes", { get: () => module.HEAPU8.length });
  message.hidden = true;
  await new Playground(stage, module, isEmbed, rescue).start(isForPrint);
}

main().catch((error: unknown) =>
  fail(`Laconic could not start: ${causeOf(error)}. Reload the page to try again; your saved work is unchanged.`),
);
