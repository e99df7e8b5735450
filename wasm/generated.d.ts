// What Emscripten generates; scripts/bundle.mjs maps the names to the files.
declare module "laconic:engine" {
  export interface Engine {
    call(
      command: string,
      files: { name: string; bytes: string | Uint8Array }[],
      options: object,
      onProgress: (cost: number | null, lowerBound: number) => boolean,
    ): { result?: string; error?: string; file?: string };
    version: string;
  }
  export default function createEngine(options: { wasmBinary: Uint8Array }): Promise<Engine>;
}

declare module "laconic:engine-bytes" {
  const bytes: Uint8Array;
  export default bytes;
}
