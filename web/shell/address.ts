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

/** An entry of the browser's history. `key` says which piece of work it is about. */
interface Place {
  fragment: string;
  key: string;
}

function keyOfEntry(): string {
  const key = (history.state as { key?: unknown } | null)?.key;
  return typeof key === "string" ? key : "";
}

/** Keeps the address bar and the page in step, in both directions. */
export class Address {
  private waiting: Place | undefined;
  private timer: number | undefined;
  /** The address that the page is in step with. Back changes the real one some time before it says so. */
  private shown: string | undefined;

  constructor(
    private readonly withPage: WithPage,
    private readonly mostLinkBytes: number,
    private readonly onWritten: () => void,
  ) {
    window.addEventListener("hashchange", () => void this.follow(false));
    // Two pieces of work can have one address.
    window.addEventListener("popstate", () => location.hash === this.shown && void this.follow(false));
  }

  async follow(keepText: boolean): Promise<void> {
    const fragment = location.hash;
    this.shown = undefined;
    const [bytes, inflation] = await inflateLink(fragment, this.mostLinkBytes);
    if (fragment !== location.hash) return;
    this.shown = fragment;
    this.waiting = undefined;
    this.withPage((page) => page.navigate(fragment, bytes, inflation, keyOfEntry(), keepText));
  }

  set(place: Place, newEntry: boolean): void {
    if (newEntry) {
      this.flush();
      this.write("pushState", place);
      return;
    }
    this.waiting = place;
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

  private write(method: "pushState" | "replaceState", { fragment, key }: Place): void {
    if (location.hash !== this.shown) return;
    try {
      if (location.hash !== `#${fragment}` || keyOfEntry() !== key) history[method]({ key }, "", `#${fragment}`);
      this.shown = location.hash;
      this.onWritten();
    } catch {
      // A sandboxed frame may not touch its address, and works without.
    }
  }
}
