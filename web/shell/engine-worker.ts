import { instantiate } from "./instantiate";
import type { JobMessage, JobRequest, PageModule } from "./module";

let loading: Promise<PageModule> | undefined;

function send(message: JobMessage): void {
  self.postMessage(message);
}

self.onmessage = async ({ data }: MessageEvent<JobRequest>): Promise<void> => {
  try {
    if (data.wasm)
      loading =
        data.wasm instanceof Uint8Array ? WebAssembly.compile(data.wasm).then(instantiate) : instantiate(data.wasm);
    const module = await loading;
    if (!module) throw new Error("it was not given its program");
    send({ reply: module.runJob(data.task, data.job, (reply) => send({ reply, isFinal: false })), isFinal: true });
  } catch (error) {
    send({ failure: String(error) });
  }
};

self.onmessageerror = (): void => send({ unreadable: true });
