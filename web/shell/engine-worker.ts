import createPage from "laconic:page";
import type { JobMessage, JobRequest, PageModule } from "./module";

let loading: Promise<PageModule> | undefined;

function send(message: JobMessage): void {
  self.postMessage(message);
}

self.onmessage = async ({ data }: MessageEvent<JobRequest>): Promise<void> => {
  try {
    if (data.wasm) loading = createPage({ wasmBinary: data.wasm });
    const module = await loading;
    if (!module) throw new Error("it was not given its program");
    send({ reply: module.runJob(data.task, data.job, (reply) => send({ reply, isFinal: false })), isFinal: true });
  } catch (error) {
    send({ failure: String(error) });
  }
};
