import { Keeping, type SavedWork } from "./module";

// Version 1 of what is stored; docs/playground.md describes it. Later releases must keep reading it.
const workPrefix = "laconic.v1.work.";
const tabKey = "laconic.v1.tab";
const progressKey = "laconic.v1.learn";
const collectionFormat = "laconic.v1.work";

/** What this tab shows, for a reload. */
interface Tab {
  work: SavedWork;
  isOwn: boolean;
}

type Fields = Record<string, unknown>;

/** Storage can be blocked or full, and neither is an error. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const parsed = (read: () => string | null): Fields => attempt(() => JSON.parse(read() ?? "") as Fields | null) ?? {};

function write(area: () => Storage, key: string, value: object): boolean {
  const written = attempt(() => {
    area().setItem(key, JSON.stringify(value));
    return true;
  });
  return written ?? false;
}

/** Earlier releases stored fewer fields, and a file may hold anything. */
function workFrom(fields: Fields | null, key: unknown): SavedWork | undefined {
  if (typeof fields?.text !== "string") return undefined;
  const text = (value: unknown): string => (typeof value === "string" ? value : "");
  const time = typeof fields.time === "number" ? fields.time : 0;
  const format = { month: "short", day: "numeric", hour: "numeric", minute: "2-digit" } as const;
  const when = new Date(time).toLocaleString("en", format);
  return { key: text(key), title: text(fields.title), text: fields.text, mode: text(fields.mode), time, when };
}

const stored = ({ title, text, time, mode }: SavedWork): object => ({ title, text, time: time || Date.now(), mode });

/** The file of "Download all my work". */
export const collectionText = (all: SavedWork[]): string =>
  `${JSON.stringify({ format: collectionFormat, work: all.map(stored) }, null, 1)}\n`;

/** Undefined for a file that is no collection. Throws for one that is damaged, or from a later release. */
export function collectionIn(bytes: Uint8Array): SavedWork[] | undefined {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  const decoded = (part: Uint8Array): string => new TextDecoder(encoding).decode(part);
  if (!/^\s*\{\s*"(format"\s*:\s*"laconic\.|work"\s*:)/.test(decoded(bytes.subarray(0, 200)))) return undefined;
  const { format, work } = parsed(() => decoded(bytes));
  if (typeof format === "string" && format !== collectionFormat) throw new Error("is from a later version of Laconic");
  const entries = Array.isArray(work) ? work.map((fields: Fields | null) => workFrom(fields, "")) : [undefined];
  if (entries.includes(undefined)) throw new Error("is cut off or damaged");
  return entries as SavedWork[];
}

/** Reads and writes the browser's storage. What is written where is decided in web/app/shelf.hpp. */
export class WorkStore {
  private tab: Tab | undefined;
  /** The last that the page has written. One that it could not open is not about its work. */
  private address: unknown;
  /** The one before that. A reload that begins just before the page writes its address comes back to this one. */
  private formerAddress: unknown;
  private lasts = false;
  private hasAsked = false;

  constructor() {
    void attempt(() => navigator.storage.persisted().then(this.noteLasting, () => undefined));
  }

  private readonly noteLasting = (lasts: boolean): void => {
    this.lasts ||= lasts;
  };

  keeping(): number {
    if (attempt(() => localStorage.length) === undefined) return Keeping.blocked;
    return this.lasts ? Keeping.lasting : Keeping.mayBeCleared;
  }

  keys(): string[] {
    return attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(workPrefix))) ?? [];
  }

  newKey(): string {
    return workPrefix + crypto.getRandomValues(new Uint32Array(2)).join("-");
  }

  read(key: string): SavedWork | undefined {
    return workFrom(
      parsed(() => localStorage.getItem(key)),
      key,
    );
  }

  write(work: SavedWork): boolean {
    // Some browsers ask the user, so this waits until there is something to keep.
    if (!this.hasAsked) void attempt(() => navigator.storage.persist().then(this.noteLasting, () => undefined));
    this.hasAsked = true;
    return write(() => localStorage, work.key, stored(work));
  }

  remove(key: string): void {
    attempt(() => localStorage.removeItem(key));
  }

  readProgress(): string {
    return attempt(() => localStorage.getItem(progressKey)) ?? "";
  }

  writeProgress(text: string): void {
    attempt(() => localStorage.setItem(progressKey, text));
  }

  /** What this tab had before a reload, and whether the address bar is still about that. */
  previous(): (Tab & { isAddressed: boolean }) | undefined {
    const fields = parsed(() => sessionStorage.getItem(tabKey));
    const work = workFrom(fields, fields.key);
    const [load] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    this.address = fields.address;
    const isAddressed =
      location.hash === fields.address || (load?.type === "reload" && location.hash === fields.former);
    return work && { work, isOwn: fields.isOwn === true, isAddressed };
  }

  noteAddress(): void {
    if (this.address !== location.hash) [this.formerAddress, this.address] = [this.address, location.hash];
    if (this.tab) this.noteTab(this.tab);
  }

  noteTab(tab: Tab): void {
    this.tab = tab;
    const { text, mode, key } = tab.work;
    const addresses = { address: this.address, former: this.formerAddress };
    // An older text must not outlive one that was too large to keep.
    if (!write(() => sessionStorage, tabKey, { text, isOwn: tab.isOwn, mode, key, ...addresses }))
      attempt(() => sessionStorage.removeItem(tabKey));
  }
}
