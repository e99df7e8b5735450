import createPage from "laconic:page";
import type { PageModule } from "./module";

/** The page and its Workers share one compiled module, since compiling it can take many seconds in Safari. */
export function instantiate(compiled: WebAssembly.Module): Promise<PageModule> {
  return new Promise((resolve, reject) => {
    createPage({
      instantiateWasm(imports, receive): object {
        WebAssembly.instantiate(compiled, imports).then(receive).catch(reject);
        return {};
      },
    }).then(resolve, reject);
  });
}
