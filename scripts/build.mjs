import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { output, run } from "./run.mjs";
import { buildEnvironment, prefixOf, tool, usesSystemTools } from "./tools.mjs";

/** @param {string} folder @param {string[]} options @param {string[]} targets @returns {Promise<void>} */
async function cmakeBuild(folder, options, targets) {
  const cmake = (/** @type {string[]} */ ...args) => run(tool("build", "cmake"), args, buildEnvironment());
  const common = ["-G", "Ninja", "--log-level=WARNING", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON", "-DLACONIC_STRICT=ON"];
  await cmake("-S", ".", "-B", folder, ...common, ...options);
  await cmake("--build", folder, "--parallel", String(availableParallelism()), "--target", ...targets);
}

/** @param {string[]} [more] Targets besides the program. @returns {Promise<void>} */
export const buildNative = (more = []) =>
  cmakeBuild("build/native", [`-DLACONIC_BENCH=${more.includes("laconic_cadical")}`], ["laconic_program", ...more]);

/** The native tests, with assertions, ASan and UBSan. @returns {Promise<void>} */
export const buildSanitized = () =>
  cmakeBuild(
    "build/sanitized",
    ["-DLACONIC_SANITIZE=ON", "-DCMAKE_BUILD_TYPE=Debug", "-DCMAKE_CXX_FLAGS_DEBUG=-O0 -g1"],
    ["laconic_tests"],
  );

/** @returns {Promise<void>} */
export const buildFuzzers = () =>
  cmakeBuild(
    "build/fuzz",
    ["-DLACONIC_FUZZ=ON", "-DCMAKE_BUILD_TYPE=Debug", "-DCMAKE_CXX_FLAGS_DEBUG=-O1 -g1"],
    ["fuzzer"],
  );

/** @returns {string} */
export function emscriptenFolder() {
  if (usesSystemTools) return process.env.EMSCRIPTEN ?? output("em-config", ["EMSCRIPTEN_ROOT"]).trim();
  const libraries = join(prefixOf("build"), "lib");
  return join(libraries, readdirSync(libraries).find((name) => name.startsWith("emscripten")) ?? "");
}

/** @returns {Promise<void>} */
export async function buildWeb() {
  await cmakeBuild(
    "build/wasm",
    ["--toolchain", join(emscriptenFolder(), "cmake/Modules/Platform/Emscripten.cmake")],
    ["all"],
  );
  // Only now is esbuild sure to be installed.
  const { bundle } = await import("./bundle.mjs");
  await bundle();
}
