// What Emscripten generates; scripts/bundle.mjs maps the name to the file.
declare module "laconic:page" {
  export default function createPage(options: { wasmBinary: Uint8Array }): Promise<import("./module").PageModule>;
}
