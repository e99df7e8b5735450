import { asset, compiledModule } from "./assets";
import { type JobMessage, type JobRequest, layoutLane, type WithPage } from "./module";

const idleLifetime = 20_000;

interface Lane {
  worker?: Worker | undefined;
  ticket: number;
  idleTimer?: number;
  /** Starts its job again. */
  restart?: () => void;
}

/** One Worker for each lane, started when needed and ended to cancel, on failure, or when idle. */
export class Workers {
  private readonly lanes = new Map<number, Lane>();
  private readonly scripts = new Map<string, string>();

  /** Some browsers refuse to pass a compiled module out of a sandboxed frame. */
  private sendsCompiled = true;

  constructor(private readonly withPage: WithPage) {}

  async start(number: number, ticket: number, request: JobRequest): Promise<void> {
    const lane = this.lanes.get(number) ?? { ticket };
    this.lanes.set(number, lane);
    lane.ticket = ticket;
    clearTimeout(lane.idleTimer);
    try {
      const script = await this.scriptFor(number);
      const wasm = number === layoutLane ? undefined : await (this.sendsCompiled ? compiledModule() : asset("wasm"));
      if (lane.ticket !== ticket) return;
      const isFirst = !lane.worker;
      lane.restart = (): void => {
        this.sendsCompiled = false;
        this.stop(number);
        void this.start(number, ticket, request);
      };
      lane.worker ??= new Worker(script);
      lane.worker.onmessage = ({ data }: MessageEvent<JobMessage>): void => this.receive(number, lane, data);
      lane.worker.onerror = (event): void => {
        event.preventDefault();
        this.receive(number, lane, { failure: event.message ?? "no cause given" });
      };
      // The first request is copied, not given away, since it may have to be sent again.
      if (isFirst) lane.worker.postMessage({ ...request, wasm });
      else lane.worker.postMessage(request, [request.task.buffer, request.job.buffer]);
    } catch (error) {
      if (this.sendsCompiled && error instanceof DOMException && error.name === "DataCloneError")
        return lane.restart?.();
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
    if ("unreadable" in message) {
      lane.restart?.();
      return;
    }
    if ("failure" in message) {
      this.stop(number);
      const cause = `the background worker stopped, perhaps for lack of memory (${message.failure})`;
      this.withPage((page) => page.jobFailed(ticket, cause));
      return;
    }
    // Graphviz holds little memory, and would have to be compiled again.
    if (message.isFinal && number !== layoutLane)
      lane.idleTimer = window.setTimeout(() => this.stop(number), idleLifetime);
    this.withPage((page) => page.jobReplied(ticket, message.reply, message.isFinal));
  }
}
