// Makes the site (dist/) and the npm package's code (wasm/lib/) from the WebAssembly build.
import { chmodSync, copyFileSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";

import { build } from "esbuild";
import { licenceNotices } from "./notices.mjs";
import { run, runNode } from "./run.mjs";
import { tool } from "./tools.mjs";

const built = "build/wasm";
/** @type {import("esbuild").BuildOptions} */
const common = {
  bundle: true,
  minify: true,
  target: "es2022",
  legalComments: "none",
  logLevel: "error",
  loader: { ".wasm": "binary" },
  alias: {
    "laconic:page": `./${built}/page.js`,
    "laconic:engine": `./${built}/engine.js`,
    "laconic:engine-bytes": `./${built}/engine.wasm`,
  },
};

/** @param {string} entry @param {import("esbuild").BuildOptions} [options] @returns {Promise<string>} */
async function bundled(entry, options = {}) {
  const { outputFiles } = await build({ ...common, ...options, entryPoints: [entry], write: false });
  return outputFiles?.[0]?.text ?? "";
}

/** Packs with xz. CMake can do that, and the build needs it anyway. @param {string} name @param {string | Buffer} bytes @returns {Promise<Buffer>} */
async function xz(name, bytes) {
  const file = `${built}/${name}.asset`;
  writeFileSync(file, bytes);
  await run(tool("build", "cmake"), [`-DFILE=${file}`, "-DCOMPRESSION_LEVEL=6", "-P", "scripts/xz.cmake"]);
  return readFileSync(`${file}.xz`);
}

/** A script for web/shell/assets.ts. @param {Record<string, string | Buffer>} assets @returns {Promise<string>} */
async function dataScript(assets) {
  const packed = await Promise.all(
    Object.entries(assets).map(async ([name, bytes]) => [name, (await xz(name, bytes)).toString("base64")]),
  );
  return `Object.assign(globalThis.laconicAssets??={},${JSON.stringify(Object.fromEntries(packed))});\n`;
}

/** @param {string} page @param {Record<string, string>} files @param {string} notices @returns {string} */
function singleFile(page, files, notices) {
  const scripts = ["engine-data.js", "layout-data.js", "app.js"].map(
    (name) => `<script>${files[name]?.replaceAll("</script", "<\\/script").replaceAll("<!--", "\\x3C!--")}</script>`,
  );
  return page
    .replace(/<link rel="stylesheet"[^>]*>/, () => `<style>${files["style.css"]}</style>`)
    .replace(
      /<script src="app.js".*<\/script>/,
      () => `${scripts.join("\n")}\n<!--\n${notices.replaceAll("--", "- ")}-->`,
    );
}

/** @returns {Promise<void>} */
async function bundleSite() {
  const font = (/** @type {number} */ weight) =>
    readFileSync(`node_modules/@fontsource/inter/files/inter-latin-${weight}-normal.woff2`);
  const files = {
    "app.js": await bundled("web/shell/main.ts"),
    "embed.js": await bundled("web/shell/element.ts"),
    "style.css": await bundled("web/shell/style.css"),
    "engine-data.js": await dataScript({
      wasm: readFileSync(`${built}/page.wasm`),
      engineWorker: await bundled("web/shell/engine-worker.ts"),
      regularFont: font(400),
      boldFont: font(600),
    }),
    "layout-data.js": await dataScript({
      layoutWorker: await bundled("web/shell/layout-worker.ts", { charset: "utf8" }),
    }),
  };
  const page = readFileSync("index.html", "utf8");
  const notices = licenceNotices();
  const all = {
    ...files,
    "index.html": page,
    "laconic.html": singleFile(page, files, notices),
    "LICENCES.txt": notices,
  };
  for (const [name, text] of Object.entries(all)) writeFileSync(`dist/${name}`, text);
  cpSync("examples", "dist/examples", { recursive: true });
}

/** @returns {Promise<void>} */
async function bundlePackage() {
  writeFileSync("wasm/lib/api.js", await bundled("wasm/api.ts", { format: "esm", keepNames: true }));
  writeFileSync(
    "wasm/lib/command.js",
    await bundled("wasm/command.ts", { format: "esm", platform: "node", minify: false }),
  );
  writeFileSync(
    "wasm/lib/serve.js",
    await bundled("wasm/serve.ts", { format: "esm", platform: "node", minify: false }),
  );
  chmodSync("wasm/lib/command.js", 0o755);
  copyFileSync(`${built}/program.js`, "wasm/lib/program.cjs");
  copyFileSync(`${built}/program.wasm`, "wasm/lib/program.wasm");
  const typesOnly = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", "wasm/lib"];
  await runNode([
    "node_modules/typescript/bin/tsc",
    ...typesOnly,
    "--target",
    "es2022",
    "--module",
    "nodenext",
    "wasm/api.ts",
    "wasm/generated.d.ts",
  ]);
}

/** @returns {Promise<void>} */
export async function bundle() {
  for (const folder of ["dist", "wasm/lib"]) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder);
  }
  // Emscripten writes CommonJS, which this package's "type" would hide.
  writeFileSync(`${built}/package.json`, '{"type":"commonjs"}\n');
  await bundleSite();
  await bundlePackage();
}
