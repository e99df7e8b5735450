import { XzReadableStream } from "xz-decompress";
import { collect, fromBase64 } from "./bytes";

/**
 * Binary parts travel inside plain scripts. Unlike fetch and modules, those load from disk and in a sandboxed frame
 * with no special headers. They are packed with xz, which is a fifth smaller than gzip. The one-file build has them
 * inline.
 */
const scriptOf = {
  wasm: "engine-data.js",
  engineWorker: "engine-data.js",
  regularFont: "engine-data.js",
  boldFont: "engine-data.js",
  layoutWorker: "layout-data.js",
} as const;

export type AssetName = keyof typeof scriptOf;

declare global {
  var laconicAssets: Partial<Record<AssetName, string>> | undefined;
}

const downloads = new Map<string, Promise<void>>();
const unpacked = new Map<AssetName, Promise<Uint8Array<ArrayBuffer>>>();

function download(file: string): Promise<void> {
  const started =
    downloads.get(file) ??
    new Promise<void>((resolve) => {
      const script = document.createElement("script");
      script.src = file;
      script.onload = script.onerror = (): void => {
        downloads.delete(file);
        script.remove();
        resolve();
      };
      document.head.append(script);
    });
  downloads.set(file, started);
  return started;
}

async function unpack(name: AssetName): Promise<Uint8Array<ArrayBuffer>> {
  if (globalThis.laconicAssets?.[name] === undefined) await download(scriptOf[name]);
  const packed = globalThis.laconicAssets?.[name];
  if (packed === undefined) {
    unpacked.delete(name);
    throw new Error(`${scriptOf[name]} could not be downloaded`);
  }
  const bytes = fromBase64(packed);
  const source = new ReadableStream<Uint8Array>({
    start(controller): void {
      controller.enqueue(bytes);
      controller.close();
    },
  });
  return collect(new XzReadableStream(source));
}

export function asset(name: AssetName): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = unpacked.get(name) ?? unpack(name);
  unpacked.set(name, bytes);
  return bytes;
}

let compiling: Promise<WebAssembly.Module> | undefined;

export function compiledModule(): Promise<WebAssembly.Module> {
  compiling ??= asset("wasm").then((bytes) => WebAssembly.compile(bytes));
  return compiling;
}
