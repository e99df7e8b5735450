import type { SavedWork } from "./module";

// Version 1 of what is stored; docs/playground.md describes it. Later releases must keep reading it.
const workPrefix = "laconic.v1.work.";
const tabKey = "laconic.v1.tab";

interface Work {
  title: string;
  text: string;
  time: number;
  /** As in a link, such as "&delay=1". Earlier releases stored none. */
  mode?: string;
}

/** What this tab shows, for a reload. */
interface Tab {
  text: string;
  isOwn: boolean;
  mode?: string;
  key?: string | undefined;
  /** The fragment in the address bar when this was written. */
  address?: string;
}

/** Storage can be blocked or full, and neither is an error. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function read<Stored extends { text: string }>(area: () => Storage, key: string): Stored | undefined {
  const stored = attempt(() => JSON.parse(area().getItem(key) ?? "") as Stored | null);
  return typeof stored?.text === "string" ? stored : undefined;
}

function write(area: () => Storage, key: string, value: Work | Tab): boolean {
  const written = attempt(() => {
    area().setItem(key, JSON.stringify(value));
    return true;
  });
  return written ?? false;
}

export const modeOf = (stored: Work | Tab): string => String(stored.mode ?? "");

const local = (): Storage => localStorage;
const session = (): Storage => sessionStorage;

/** Each piece of work has a key of its own, and a tab writes only over what it last wrote or read there. */
export class WorkStore {
  private readonly claims = new Map<number, { key: string; text: string }>();
  private opening: { key: string; text: string } | undefined;
  private tab: Tab | undefined;

  private all(): [string, Work][] {
    const keys = attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(workPrefix))) ?? [];
    const found = keys
      .map((key) => [key, read<Work>(local, key)])
      .filter((entry): entry is [string, Work] => !!entry[1]);
    return found.sort(([, one], [, other]) => other.time - one.time);
  }

  list(): SavedWork[] {
    const format = { month: "short", day: "numeric", hour: "numeric", minute: "2-digit" } as const;
    return this.all().map(([key, work]) => ({
      key,
      title: String(work.title),
      when: new Date(work.time).toLocaleString("en", format),
    }));
  }

  /** What this tab had before a reload; in a new tab, the latest work. */
  previous(): Tab | undefined {
    const tab = read<Tab>(session, tabKey);
    const [key, work] = tab ? [tab.key, tab] : (this.all()[0] ?? []);
    if (key && work) this.opening = { key, text: work.text };
    return tab ?? (work && { text: work.text, isOwn: true, mode: modeOf(work) });
  }

  open(key: string): Work | undefined {
    const work = read<Work>(local, key);
    if (work) this.opening = { key, text: work.text };
    return work;
  }

  delete(key: string): void {
    attempt(() => localStorage.removeItem(key));
  }

  /** False when storage is there, but has no room for the user's work. */
  save(work: number, title: string, text: string, isOwn: boolean, mode: string): boolean {
    let claim = this.opening?.text === text ? this.opening : this.claims.get(work);
    this.opening = undefined;
    let kept = true;
    if (isOwn) {
      const stored = claim && read<Work>(local, claim.key);
      const key = claim && stored?.text === claim.text ? claim.key : this.keyFor(text);
      kept =
        (stored?.text === text && modeOf(stored) === mode) ||
        write(local, key, { title, text, time: Date.now(), mode });
      if (kept) claim = { key, text };
    }
    if (claim) this.claims.set(work, claim);
    this.tab = { text, isOwn, mode, key: claim?.key };
    this.noteAddress();
    return kept || attempt(() => localStorage.length) === undefined;
  }

  noteAddress(): void {
    // An older text must not outlive one that was too large to keep.
    if (this.tab && !write(session, tabKey, { ...this.tab, address: location.hash }))
      attempt(() => sessionStorage.removeItem(tabKey));
  }

  private keyFor(text: string): string {
    const same = this.all().find(([, work]) => work.text === text);
    return same?.[0] ?? workPrefix + crypto.getRandomValues(new Uint32Array(2)).join("-");
  }
}
