import { asset } from "./assets";
import { type JobMessage, type JobRequest, layoutLane, type WithPage } from "./module";

const idleLifetime = 20_000;

interface Lane {
  worker?: Worker | undefined;
  ticket: number;
  idleTimer?: number;
}

/** One Worker for each lane, started when needed and ended to cancel, on failure, or when idle. */
export class Workers {
  private readonly lanes = new Map<number, Lane>();
  private readonly scripts = new Map<string, string>();

  constructor(private readonly withPage: WithPage) {}

  async start(number: number, ticket: number, request: JobRequest): Promise<void> {
    const lane = this.lanes.get(number) ?? { ticket };
    this.lanes.set(number, lane);
    lane.ticket = ticket;
    clearTimeout(lane.idleTimer);
    try {
      const script = await this.scriptFor(number);
      const wasm = number === layoutLane ? undefined : await asset("wasm");
      if (lane.ticket !== ticket) return;
      if (!lane.worker) request.wasm = wasm;
      lane.worker ??= new Worker(script);
      lane.worker.onmessage = ({ data }: MessageEvent<JobMessage>): void => this.receive(number, lane, data);
      lane.worker.onerror = (event): void => {
        event.preventDefault();
        this.receive(number, lane, { failure: event.message ?? "no cause given" });
      };
      lane.worker.postMessage(request, [request.task.buffer, request.job.buffer]);
    } catch (error) {
      this.withPage((page) => page.jobFailed(ticket, error instanceof Error ? error.message : String(error)));
    }
  }

  stop(number: number): void {
    const lane = this.lanes.get(number);
    if (!lane) return;
    if (lane.worker) lane.worker.onmessage = null;
    lane.worker?.terminate();
    lane.worker = undefined;
    lane.ticket = 0;
  }

  private async scriptFor(number: number): Promise<string> {
    const name = number === layoutLane ? "layoutWorker" : "engineWorker";
    const source = await asset(name);
    const url = this.scripts.get(name) ?? URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    this.scripts.set(name, url);
    return url;
  }

  private receive(number: number, lane: Lane, message: JobMessage): void {
    const { ticket } = lane;
    if ("failure" in message) {
      this.stop(number);
      const cause = `the background worker stopped, perhaps for lack of memory (${message.failure})`;
      this.withPage((page) => page.jobFailed(ticket, cause));
      return;
    }
    if (message.isFinal) lane.idleTimer = window.setTimeout(() => this.stop(number), idleLifetime);
    this.withPage((page) => page.jobReplied(ticket, message.reply, message.isFinal));
  }
}
