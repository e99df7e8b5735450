import { Address } from "./address";
import { deflate, toBase64Url } from "./bytes";
import { Editor } from "./editor";
import { EmbedFit, Parent, stayPassiveUntilClicked, watchVisibility } from "./embedding";
import { download, downloadPng, downloadZip, FileOpener } from "./files";
import { Frames } from "./frames";
import { watchInput } from "./input";
import { Mirror } from "./mirror";
import { Keeping, type Page, type PageModule, type Shell, type WithPage } from "./module";
import { collectionText, WorkStore } from "./storage";
import { TextPainter } from "./text";
import { Workers } from "./workers";

/** Joins the page to each service of the browser. */
export class Playground {
  private readonly withPage: WithPage = (action) =>
    this.guarded(() => {
      this.editor.flush();
      this.frames.request();
      return action(this.page);
    });

  private readonly editor = new Editor(this.withPage);
  private readonly workers = new Workers(this.withPage);
  private readonly store = new WorkStore();
  private readonly painter = new TextPainter();
  private readonly parent: Parent;
  private readonly page: Page;
  private readonly frames: Frames;
  private readonly address: Address;
  private readonly opener: FileOpener | undefined;
  private failed = false;

  constructor(
    private readonly stage: HTMLElement,
    module: PageModule,
    private readonly isEmbed: boolean,
    private readonly onFailure: (error: unknown, text: string) => void,
  ) {
    this.parent = new Parent(isEmbed);
    this.page = new module.Page(this.shell(), location.href.replace(/#.*/s, ""));
    this.frames = new Frames(
      stage,
      this.page,
      new Mirror(stage, this.editor.element, this.withPage),
      isEmbed,
      (action) => this.guarded(action),
      isEmbed ? new EmbedFit(stage, this.parent) : undefined,
    );
    this.address = new Address(this.withPage, () => this.store.noteAddress());
    this.opener = isEmbed ? undefined : new FileOpener(this.withPage, (text) => module.isOtherFormat(text));
  }

  /** With `isForPrint`, an embed keeps a picture of itself although it has not been seen. */
  async start(isForPrint: boolean): Promise<void> {
    this.frames.drawsUnseen = isForPrint;
    const previous = this.isEmbed ? undefined : this.store.previous();
    if (!this.isEmbed) this.page.restore(previous?.work, previous?.isOwn ?? false);
    this.address.follow(previous?.isAddressed ?? false);
    watchInput(this.stage, this.withPage);
    if (this.isEmbed) {
      stayPassiveUntilClicked(this.stage);
      watchVisibility(this.stage, (visible) => this.frames.setVisible(visible));
    } else {
      window.addEventListener("storage", () => this.withPage((page) => page.storageChanged()));
      const storeNow = (): void => this.withPage((page) => page.storeNow());
      window.addEventListener("pagehide", storeNow);
      document.addEventListener("visibilitychange", storeNow);
      window.addEventListener("beforeunload", (event) => {
        storeNow();
        if (this.store.keeping() !== Keeping.blocked && this.withPage((page) => page.hasUnkeptWork()))
          event.preventDefault();
      });
    }
    this.parent.listen(this.withPage);
  }

  private guarded<Result>(action: () => Result): Result | undefined {
    try {
      return this.failed ? undefined : action();
    } catch (error) {
      this.failed = true;
      this.onFailure(error, this.editor.text());
      return undefined;
    }
  }

  private tell(text: string, isProblem: boolean): void {
    queueMicrotask(() => this.withPage((page) => page.tell(text, isProblem)));
  }

  private shell(): Shell {
    return {
      measureText: (...parts) => this.painter.measure(...parts),
      drawText: (...parts) => this.painter.draw(...parts),
      startJob: (lane, ticket, task, job) => void this.workers.start(lane, ticket, { task, job }),
      stopJob: (lane) => this.workers.stop(lane),
      showText: (text) => this.editor.show(text),
      showProblem: (...parts) => this.editor.showProblem(...parts),
      storage: () => this.store.keeping(),
      savedKeys: () => this.store.keys(),
      newKey: () => this.store.newKey(),
      readSaved: (key) => this.store.read(key),
      writeSaved: (work) => this.store.write(work),
      removeSaved: (key) => this.store.remove(key),
      noteTab: (work, isOwn) => this.store.noteTab({ work, isOwn }),
      readProgress: () => this.store.readProgress(),
      writeProgress: (text) => this.store.writeProgress(text),
      downloadSaved: (all) => download("laconic-work.json", collectionText(all)),
      pack: (ticket, text) =>
        void deflate(text).then((bytes) => this.withPage((page) => page.setPacked(ticket, toBase64Url(bytes)))),
      setAddress: (fragment, key, newEntry) => this.address.set({ fragment, key }, newEntry),
      chooseFiles: () => this.opener?.choose(),
      download,
      downloadZip,
      downloadPng: (name, svg) =>
        void downloadPng(name, svg).catch(() =>
          this.tell("The browser could not make the PNG. Save the SVG instead.", true),
        ),
      copy: (text) => void this.copy(text),
      announceVerdict: (verdict) => {
        document.body.dataset.verdict = verdict;
        this.parent.announceVerdict(verdict);
      },
      announceSolved: (...parts) => this.parent.announceSolved(...parts),
      announceUnsolved: () => this.parent.announceUnsolved(),
    };
  }

  private async copy(text: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      this.tell("Copied.", false);
    } catch {
      this.tell("The browser does not let this page copy. Select the text and copy it yourself.", true);
    }
  }
}
