// What Emscripten generates; scripts/bundle.mjs maps the name to the file.
declare module "laconic:page" {
  export default function createPage(options: {
    instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): object;
  }): Promise<import("./module").PageModule>;
}
