import { unzipSync } from "fflate";

const mostFiles = 2000;

/** The files in and below a dropped folder, each named by its path. */
export async function filesIn(entries: FileSystemEntry[]): Promise<File[]> {
  const files: File[] = [];
  for (const entry of entries) {
    if (entries.length > mostFiles) throw new Error("too many files");
    if (entry.name.startsWith(".")) continue;
    if (entry.isFile) {
      const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
      files.push(new File([file], entry.fullPath.slice(1)));
      continue;
    }
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    // A reader gives its entries in batches, and then an empty one.
    for (let count = -1; count < entries.length; ) {
      count = entries.length;
      entries.push(...(await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject))));
    }
  }
  return files;
}

/** The files of a zip, each named by its path. There are none if `accepts` refuses their size, before they are unpacked. */
export async function unzipped(zip: File, accepts: (size: number) => boolean): Promise<File[]> {
  const bytes = new Uint8Array(await zip.arrayBuffer());
  let [count, size] = [0, 0];
  unzipSync(bytes, {
    filter: ({ originalSize }) => {
      [count, size] = [count + 1, size + originalSize];
      return false;
    },
  });
  if (count > mostFiles) throw new Error("too many files");
  if (!accepts(size)) return [];
  return Object.entries(unzipSync(bytes)).map(
    ([path, content]) => new File([new Uint8Array(content)], `${zip.name}/${path}`),
  );
}
