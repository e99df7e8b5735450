/** The two sides of web/platform/page.cpp: what it offers, and what it asks of the browser. */

type Text = string | Uint8Array;

export interface Frame {
  /** Seconds until another frame is wanted; negative when the page is idle. */
  wakeIn: number;
  mirror: string;
  focus: string;
  dark: boolean;
  title: string;
  /** Whether a finger has anything to move in that direction. */
  scrollsUp: boolean;
  scrollsDown: boolean;
  /** What an embed needs to show everything; 0 when that is not known. */
  contentHeight: number;
}

/** See web/app/host.hpp. */
export interface SavedWork {
  key: string;
  title: string;
  text: string;
  mode: string;
  time: number;
  when?: string;
}

export const Keeping = { blocked: 0, mayBeCleared: 1, lasting: 2 } as const;

export const layoutLane = 2;

export interface Page {
  setScreen(width: number, height: number, ratio: number, dark: boolean, reducedMotion: boolean): void;
  setGivenHeight(height: number): void;
  pointer(x: number, y: number, down: boolean, touch: boolean): void;
  wheel(down: number, across: number): boolean;
  pinch(zoom: number, dx: number, dy: number): boolean;
  key(name: string): boolean;
  activate(id: string, value: string): void;
  setFocus(id: string): void;
  frame(): Frame;
  attach(canvasSelector: string): boolean;
  detach(): void;
  draw(): void;
  /** Without `work`, it opens the latest saved work. */
  restore(work: SavedWork | undefined, isOwn: boolean): void;
  navigate(fragment: string, key: string, keepText: boolean): void;
  loadText(text: string): void;
  offerPasted(text: string): void;
  openFiles(names: string[], contents: Text[]): void;
  acceptsFile(name: string, size: number): boolean;
  /** `from` and `to` count UTF-16 units of the text before the change. */
  typed(from: number, to: number, inserted: Text, overAll: boolean): void;
  storeNow(): void;
  tell(text: string, isProblem: boolean): void;
  setPacked(ticket: number, packed: string): void;
  hasUnkeptWork(): boolean;
  storageChanged(): void;
  addSaved(list: SavedWork[]): void;
  jobReplied(ticket: number, reply: Text, isFinal: boolean): void;
  jobFailed(ticket: number, cause: string): void;
}

/** Called from inside the page, so none of these may call back into it before it returns. */
export interface Shell {
  measureText(text: string, bold: boolean, size: number): number;
  drawText(text: string, bold: boolean, size: number, box: GlyphBox, atlas: Uint8Array): void;
  startJob(lane: number, ticket: number, task: Uint8Array, job: Uint8Array): void;
  stopJob(lane: number): void;
  showText(text: string): void;
  showProblem(line: number, column: number, message: string, isError: boolean): void;
  storage(): number;
  savedKeys(): string[];
  newKey(): string;
  readSaved(key: string): SavedWork | undefined;
  writeSaved(work: SavedWork): boolean;
  removeSaved(key: string): void;
  noteTab(work: SavedWork, isOwn: boolean): void;
  readProgress(): string;
  writeProgress(text: string): void;
  downloadSaved(all: SavedWork[]): void;
  pack(ticket: number, text: string): void;
  setAddress(fragment: string, key: string, newEntry: boolean): void;
  chooseFiles(): void;
  download(name: string, content: string): void;
  downloadZip(name: string, files: [name: string, content: Uint8Array][]): void;
  downloadPng(name: string, svg: string): void;
  copy(text: string): void;
  announceVerdict(verdict: string): void;
  announceSolved(minimal: boolean, links: number, cost: number): void;
  announceUnsolved(): void;
}

export type GlyphBox = [left: number, baseline: number, width: number, height: number, stride: number];

export interface PageModule {
  Page: new (shell: Shell, baseUrl: string) => Page;
  runJob(task: Uint8Array, job: Uint8Array, progress: (reply: Uint8Array) => void): Uint8Array;
  isOtherFormat(text: string): boolean;
  HEAPU8: Uint8Array;
}

/** Runs an action on the page, then draws it. Nothing happens once the page has failed. */
export type WithPage = <Result>(action: (page: Page) => Result) => Result | undefined;

export interface JobRequest {
  task: Uint8Array;
  job: Uint8Array;
  /** With a Worker's first job: the compiled module, or its bytes where that cannot be sent. */
  wasm?: WebAssembly.Module | Uint8Array<ArrayBuffer> | undefined;
}

export type JobMessage = { reply: Text; isFinal: boolean } | { failure: string } | { unreadable: true };
