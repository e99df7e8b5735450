import { readFileSync } from "node:fs";
import { licenceOf } from "./tools.mjs";

const fromNpm = {
  "Dear ImGui (by Omar Cornut, MIT), as packaged in imgui-ts": "@zhobo63/imgui-ts/LICENSE",
  Inter: "@fontsource/inter/LICENSE",
  CodeMirror: "@codemirror/view/LICENSE",
  Lezer: "@lezer/highlight/LICENSE",
  "style-mod": "style-mod/LICENSE",
  "w3c-keyname": "w3c-keyname/LICENSE",
  crelt: "crelt/LICENSE",
  fflate: "fflate/LICENSE",
};

const fromTools = {
  "JSON for Modern C++": "nlohmann_json",
  CLI11: "cli11",
  "Boost, with its copies of RapidXml and zlib": "libboost-headers",
  "Emscripten, with its C and C++ libraries": "emscripten",
};

/** The notices of all third-party code that the site and the package hold. @returns {string} */
export function licenceNotices() {
  const sections = [["Laconic", readFileSync("LICENSE", "utf8")]];
  sections.push(["PicoSAT", readFileSync("build/wasm/third-party/npm/picosat/package/lib/LICENSE", "utf8")]);
  // Its README begins with the licence, between two rules.
  sections.push(["BuDDy", readFileSync("build/wasm/third-party/include/buddy/README", "utf8").split(/^=+$/m)[1] ?? ""]);
  for (const [name, file] of Object.entries(fromNpm))
    sections.push([name, readFileSync(`node_modules/${file}`, "utf8")]);
  for (const [name, from] of Object.entries(fromTools))
    sections.push([name, licenceOf(from) || "See the licence that came with your copy of it.\n"]);
  const vizBanner = /\/\*![\s\S]*?\*\//.exec(readFileSync("node_modules/@viz-js/viz/dist/viz.js", "utf8"))?.[0] ?? "";
  const vizTerms =
    "Viz.js and Expat are under the MIT licence. Graphviz is under the Eclipse Public License; its source is at graphviz.org.";
  sections.push(["Viz.js, with Graphviz and Expat", `${vizBanner}\n${vizTerms}\n`]);
  const xzBanner =
    /\/\*![\s\S]*?\*\//.exec(readFileSync("node_modules/xz-decompress/dist/package/xz-decompress.js", "utf8"))?.[0] ??
    "";
  sections.push(["xz-decompress (by Tim Perry, MIT)", `${xzBanner}\n`]);
  return sections.map(([name, text]) => `==== ${name} ====\n\n${text}\n`).join("");
}
