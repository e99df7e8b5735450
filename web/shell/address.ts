import type { WithPage } from "./module";

/** Browsers refuse to have the address replaced many times a second. */
const replaceInterval = 350;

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
    private readonly onWritten: () => void,
  ) {
    window.addEventListener("hashchange", () => this.follow(false));
    // Two pieces of work can have one address.
    window.addEventListener("popstate", () => location.hash === this.shown && this.follow(false));
  }

  follow(keepText: boolean): void {
    this.shown = location.hash;
    this.waiting = undefined;
    this.withPage((page) => page.navigate(location.hash, keyOfEntry(), keepText));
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
