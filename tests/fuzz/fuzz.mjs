// npm run fuzz -- [SECONDS] [TARGET...]: runs each libFuzzer target, seeded from the project's own files.
import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync } from "node:fs";
import { basename } from "node:path";

const [seconds = "300", ...chosen] = process.argv.slice(2);
const filesIn = (folder) => readdirSync(folder).map((name) => `${folder}/${name}`);
const seeds = [...filesIn("tests/data/formats"), ...filesIn("examples").filter((file) => file.endsWith(".task"))];
const formatOf = (file) =>
  JSON.parse(execFileSync("build/native/laconic", ["convert", "--json", file], { stdio: "pipe" })).format;

// Each format that has a sample is a target.
const allTargets = [...new Set(seeds.map(formatOf)), "solve"];

for (const target of chosen.length > 0 ? chosen : allTargets) {
  const corpus = `build/fuzz/corpus/${target}`;
  mkdirSync(corpus, { recursive: true });
  for (const seed of seeds.filter((file) => formatOf(file) === (target === "solve" ? "task" : target))) {
    copyFileSync(seed, `${corpus}/${basename(seed)}`);
  }
  const options = [
    `-max_total_time=${seconds}`,
    "-max_len=3000",
    "-timeout=60",
    "-print_funcs=0",
    "-rss_limit_mb=4096",
    `-artifact_prefix=build/fuzz/${target}.`,
  ];
  const { status, stderr } = spawnSync("build/fuzz/tests/fuzzer", [...options, corpus], {
    env: { ...process.env, LACONIC_FUZZ_TARGET: target },
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  const lines = stderr.trim().split("\n");
  console.log(
    `${target}: ${
      status === 0
        ? lines.at(-1)
        : lines
            .filter((line) => !/^\s*#\d/.test(line))
            .slice(-40)
            .join("\n")
    }`,
  );
  if (status !== 0) process.exitCode = 1;
}
