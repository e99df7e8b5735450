import { fromBase64, inflate, TooLarge } from "./bytes";
import { Inflation, type WithPage } from "./module";

/** Browsers refuse to have the address replaced many times a second. */
const replaceInterval = 350;

async function inflateLink(fragment: string, most: number): Promise<[Uint8Array | string, number]> {
  const packed = /[#&]z1=([^&]*)/.exec(fragment)?.[1];
  if (packed === undefined) return ["", Inflation.fine];
  try {
    return [await inflate(fromBase64(decodeURIComponent(packed)), most), packed ? Inflation.fine : Inflation.damaged];
  } catch (error) {
    return ["", error instanceof TooLarge ? Inflation.tooLarge : Inflation.damaged];
  }
}

/** Keeps the address bar and the page in step, in both directions. */
export class Address {
  private waiting: string | undefined;
  private timer: number | undefined;
  /** The address that the page is in step with. Back changes the real one some time before it says so. */
  private shown: string | undefined;

  constructor(
    private readonly withPage: WithPage,
    private readonly mostLinkBytes: number,
    private readonly onWritten: () => void,
  ) {
    window.addEventListener("hashchange", () => void this.follow(false));
  }

  async follow(keepText: boolean): Promise<void> {
    const fragment = location.hash;
    this.shown = undefined;
    const [bytes, inflation] = await inflateLink(fragment, this.mostLinkBytes);
    if (fragment !== location.hash) return;
    this.shown = fragment;
    this.waiting = undefined;
    this.withPage((page) => page.navigate(fragment, bytes, inflation, keepText));
  }

  set(fragment: string, newEntry: boolean): void {
    if (newEntry) {
      this.flush();
      this.write("pushState", fragment);
      return;
    }
    this.waiting = fragment;
    if (this.timer === undefined) this.throttle();
  }

  private throttle(): void {
    this.timer = this.waiting === undefined ? undefined : window.setTimeout(() => this.throttle(), replaceInterval);
    this.flush();
  }

  private flush(): void {
    if (this.waiting !== undefined) this.write("replaceState", this.waiting);
    this.waiting = undefined;
  }

  private write(method: "pushState" | "replaceState", fragment: string): void {
    if (location.hash !== this.shown) return;
    try {
      if (location.hash !== `#${fragment}`) history[method](null, "", `#${fragment}`);
      this.shown = location.hash;
      this.onWritten();
    } catch {
      // A sandboxed frame may not touch its address, and works without.
    }
  }
}
