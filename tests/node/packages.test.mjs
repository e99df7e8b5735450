import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { cxx, examplePath, root, scratch, succeed } from "./support.mjs";

function sampleIn(page, language) {
  return new RegExp(`\`\`\`${language}\\n([\\s\\S]*?)\`\`\``).exec(readFileSync(`${root}docs/${page}`, "utf8"))[1];
}

test("the npm tarball runs the main job, the API and the site, with no compiler", async (t) => {
  const cwd = scratch(t, { "package.json": '{"type":"module"}' });
  // npm would run "prepare" and build again under the other tests, so it packs a stand-in with the same files.
  const copy = scratch(t);
  const manifest = JSON.parse(readFileSync(`${root}package.json`, "utf8"));
  succeed("cp", ["-r", "--parents", ...manifest.files, "README.md", "LICENSE", copy], { cwd: root });
  writeFileSync(`${copy}/package.json`, JSON.stringify({ ...manifest, scripts: {} }));
  succeed("npm", ["pack", "--pack-destination", cwd], { cwd: copy });
  succeed("npm", ["install", "--offline", `./${readdirSync(cwd).find((name) => name.endsWith(".tgz"))}`], { cwd });

  const onlyNode = scratch(t);
  symlinkSync(process.execPath, `${onlyNode}/node`);
  const options = { cwd, env: { PATH: onlyNode } };
  const command = `${cwd}/node_modules/.bin/laconic`;
  assert.match(succeed(command, ["solve", examplePath("ex12")], options), /5 links, proven minimal/);

  writeFileSync(`${cwd}/sample.ts`, sampleIn("apis.md", "js"));
  succeed(`${root}node_modules/.bin/tsc`, ["--strict", "--target", "es2022", "--module", "nodenext", "sample.ts"], {
    cwd,
  });
  assert.equal(succeed("node", ["sample.js"], options), sampleIn("apis.md", "text"));

  const server = spawn(command, ["serve", "--port", "0"], options);
  t.after(() => server.kill());
  const [url] = /http:\S+/.exec(String(await once(server.stdout, "data")));
  assert.match(await (await fetch(url)).text(), /<title>Laconic/);
  assert.equal((await fetch(`${url}%2e%2e%2fpackage.json`)).status, 404);
});

test("no dependency compiles itself, which would stop an install from git", () => {
  const { packages } = JSON.parse(readFileSync(`${root}package-lock.json`, "utf8"));
  const scripted = Object.keys(packages).filter((name) => packages[name].hasInstallScript);
  assert.deepEqual(scripted, ["node_modules/esbuild"]);
});

function buildConsumer(t, listFile, options) {
  const cwd = scratch(t, { "CMakeLists.txt": listFile, "main.cpp": sampleIn("apis.md", "cpp") });
  succeed("cmake", ["-S", ".", "-B", "build", "-G", "Ninja", ...options], { cwd });
  succeed("cmake", ["--build", "build", "--target", "fewest"], { cwd });
  assert.equal(succeed(`${cwd}/build/fewest`, []), "Decomposable with 1 link, proven minimal.\n");
}

test("cmake --install gives the program and a library that find_package finds", (t) => {
  const prefix = scratch(t);
  succeed("cmake", ["--install", `${root}build/native`, "--prefix", prefix]);
  assert.match(succeed(`${prefix}/bin/laconic`, ["--version"]), /^laconic/);
  buildConsumer(t, sampleIn("apis.md", "cmake"), [`-DCMAKE_PREFIX_PATH=${prefix}`]);
});

test("a program written against the headers of 1.0.0 still builds and runs", (t) => {
  const prefix = scratch(t);
  succeed("cmake", ["--install", `${root}build/native`, "--prefix", prefix]);
  const source = `${root}tests/data/programs/written-for-1.0.0.cpp.txt`;
  const flags = ["-std=c++20", `-I${prefix}/include`, "-x", "c++", source, `-L${prefix}/lib`, "-llaconic"];
  succeed(cxx, [...flags, "-o", `${prefix}/old`]);
  // What it prints when it is built against 1.0.0 itself.
  assert.equal(succeed(`${prefix}/old`, [examplePath("ex12")]), "0 6 5 7 5 2 1\n");
});

test("the library builds through add_subdirectory", (t) => {
  // All of the core's units have the same flags, so one is compiled, and the rest are taken from the native build.
  const reusing = scratch(t, {
    "reuse.sh": `for word; do case $word in laconic/*.o) object=$word ;; esac; done
case $object in "" | *unity_automata*) exec "$@" ;; esac
cp "${root}build/native/\${object#laconic/}" "$object"`,
  });
  const listFile = sampleIn("apis.md", "cmake").replace(/find_package.*/, `add_subdirectory("${root}" laconic)`);
  buildConsumer(t, listFile, [`-DCMAKE_CXX_COMPILER_LAUNCHER=sh;${reusing}/reuse.sh`]);
});
