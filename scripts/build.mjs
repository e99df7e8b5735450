import { availableParallelism } from "node:os";
import { run } from "./run.mjs";

// Debian's Emscripten looks for its own Node modules here.
const environment = { NODE_PATH: "/usr/share/nodejs" };

/** @param {string} folder @param {string[]} options @param {string[]} [targets] @param {string[]} [wrapper] @returns {Promise<void>} */
async function cmakeBuild(folder, options, targets = [], wrapper = []) {
  const configure = [
    "cmake",
    "-S",
    ".",
    "-B",
    folder,
    "-G",
    "Ninja",
    "--log-level=WARNING",
    "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
    "-DLACONIC_STRICT=ON",
  ];
  const [command = "", ...args] = [...wrapper, ...configure, ...options];
  await run(command, args, environment);
  await run(
    "cmake",
    [
      "--build",
      folder,
      "--parallel",
      String(availableParallelism()),
      ...targets.flatMap((target) => ["--target", target]),
    ],
    environment,
  );
}

/** @param {boolean} [withBaseline] @returns {Promise<void>} */
export async function buildNative(withBaseline = false) {
  await cmakeBuild("build/native", ["-DLACONIC_TESTS=OFF", `-DLACONIC_BENCH=${withBaseline ? "ON" : "OFF"}`]);
}

/** The native tests, under ASan and UBSan. @returns {Promise<void>} */
export async function buildSanitized() {
  await cmakeBuild(
    "build/sanitized",
    ["-DLACONIC_SANITIZE=ON", "-DCMAKE_BUILD_TYPE=Debug", "-DCMAKE_CXX_FLAGS_DEBUG=-Og -g1"],
    ["laconic_tests"],
  );
}

/** @returns {Promise<void>} */
export async function buildFuzzers() {
  const clang = ["-DCMAKE_C_COMPILER=clang", "-DCMAKE_CXX_COMPILER=clang++"];
  await cmakeBuild(
    "build/fuzz",
    [...clang, "-DLACONIC_FUZZ=ON", "-DCMAKE_BUILD_TYPE=Debug", "-DCMAKE_CXX_FLAGS_DEBUG=-O1 -g1"],
    ["fuzzer"],
  );
}

/** @returns {Promise<void>} */
export async function buildWeb() {
  await cmakeBuild("build/wasm", [], [], ["emcmake"]);
  // Only now is esbuild sure to be installed.
  const { bundle } = await import("./bundle.mjs");
  await bundle();
}
