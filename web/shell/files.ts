import { zipSync } from "fflate";
import { filesIn, unzipped } from "./folders";
import { isField } from "./mirror";
import type { WithPage } from "./module";
import { collectionIn } from "./storage";

export function download(name: string, content: BlobPart): void {
  const url = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

export function downloadZip(name: string, files: [name: string, content: Uint8Array][]): void {
  download(name, new Uint8Array(zipSync(Object.fromEntries(files))));
}

export async function downloadPng(name: string, svg: string): Promise<void> {
  const [sharpness, longestSide] = [3, 8000];
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const scale = Math.min(sharpness, longestSide / Math.max(image.width, image.height));
  const canvas = Object.assign(document.createElement("canvas"), {
    width: image.width * scale,
    height: image.height * scale,
  });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error("the browser could not make the picture");
  download(name, png);
}

/** Files come in by the Open button, by drag and drop, and by paste. */
export class FileOpener {
  private readonly chooser = Object.assign(document.createElement("input"), {
    type: "file",
    multiple: true,
    hidden: true,
  });

  constructor(
    private readonly withPage: WithPage,
    private readonly isOtherFormat: (text: string) => boolean,
  ) {
    document.body.append(this.chooser);
    this.chooser.addEventListener("change", () => {
      void this.open([...(this.chooser.files ?? [])]);
      this.chooser.value = "";
    });
    window.addEventListener("dragover", (event) => event.preventDefault());
    // Before the editor sees them, or it would insert a whole file at the cursor.
    window.addEventListener("drop", (event) => this.receive(event, event.dataTransfer), true);
    window.addEventListener("paste", (event) => this.receive(event, event.clipboardData), true);
  }

  choose(): void {
    this.chooser.click();
  }

  private receive(event: Event, data: DataTransfer | null): void {
    const text = data?.getData("text/plain") ?? "";
    const files = [...(data?.files ?? [])].filter((file) => !text || !file.type.startsWith("image/"));
    const entries = [...(data?.items ?? [])].flatMap((item) => item.webkitGetAsEntry() ?? []);
    const inEditor = event.target instanceof Element && event.target.closest("#editor") !== null;
    if (files.length === 0 && (!text || isField(event.target) || (inEditor && !this.isOtherFormat(text)))) return;
    event.preventDefault();
    event.stopPropagation();
    if (files.length === 0 && !inEditor && event.type === "paste") this.withPage((page) => page.offerPasted(text));
    else if (entries.some((entry) => entry.isDirectory)) void this.open(files, () => filesIn(entries));
    else void this.open(files.length > 0 ? files : [new File([text], "Pasted")]);
  }

  /** False for a file that is not from "Download all my work". */
  private addCollection(name: string, bytes: Uint8Array): boolean {
    try {
      const entries = collectionIn(bytes);
      if (entries) this.withPage((page) => page.addSaved(entries));
      return entries !== undefined;
    } catch (error) {
      this.withPage((page) => page.tell(`${name} ${(error as Error).message}. Your work is unchanged.`, true));
      return true;
    }
  }

  private async open(given: File[], list = async (): Promise<File[]> => given): Promise<void> {
    const shown = given.map((file) => file.name).join(", ");
    const accepts = (size: number): boolean => Boolean(this.withPage((page) => page.acceptsFile(shown, size)));
    const sizeOf = (files: File[]): number => files.reduce((sum, file) => sum + file.size, 0);
    try {
      const listed = await list();
      if (!accepts(sizeOf(listed))) return;
      const [zip] = given;
      const files = zip && given.length === 1 && /\.zip$/i.test(zip.name) ? await unzipped(zip, accepts) : listed;
      const names = files.map((file) => file.name);
      const contents = await Promise.all(files.map(async (file) => new Uint8Array(await file.arrayBuffer())));
      const isTask = contents.map((bytes, index) => !this.addCollection(names[index] ?? "", bytes));
      const tasks = <Item>(items: Item[]): Item[] => items.filter((_, index) => isTask[index]);
      this.withPage((page) => page.openFiles(tasks(names), tasks(contents)));
    } catch {
      this.withPage((page) =>
        page.tell(`${shown} could not be read. It may be damaged, or hold over 2,000 files.`, true),
      );
    }
  }
}
