import { instance } from "@viz-js/viz";
import type { JobMessage, JobRequest } from "./module";

const graphviz = instance();

self.onmessage = async ({ data }: MessageEvent<JobRequest>): Promise<void> => {
  let message: JobMessage;
  try {
    // A graph that dot cannot lay out gives no output, and the page then uses its simpler layout.
    const { output } = (await graphviz).render(new TextDecoder().decode(data.job), { format: "plain" });
    message = { reply: output ?? "", isFinal: true };
  } catch (error) {
    message = { failure: String(error) };
  }
  self.postMessage(message);
};
