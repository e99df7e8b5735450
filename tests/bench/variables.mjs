// The benchmarks of counting, and of CIF models with variables.
import { existsSync } from "node:fs";
import { heading, measure, native, row, shown, time } from "./measuring.mjs";
import { links, solve } from "./parts.mjs";

const aisle = "examples/parts-5-aisle.task";
const models = [
  "cif/sudoku",
  "variables/bridge/requirements",
  "variables/body_comfort/bcs_static",
  "variables/mri_state/mri",
  "variables/wafer_scanner/System",
  "variables/bridge_with_inputs/plant_and_requirement",
];

export function variables() {
  heading("In the aisle", "check", "Links", "solve", "check when solved");
  for (const [most, robots] of [
    [3, 8],
    [10, 40],
  ]) {
    const size = ["--set", `N=${robots}`, "--set", `K=${most}`];
    const solved = "build/bench/aisle.task";
    const found = measure([...native, "solve", aisle, ...size, "--json", "-o", solved], 1);
    const check = (...args) => time(measure([...native, "check", ...args, "--json"], 3).seconds);
    row(
      `At most ${most} of ${robots}`,
      check(aisle, ...size),
      links(JSON.parse(found.stdout)),
      time(found.seconds),
      check(solved),
    );
  }
  heading("CIF model", "Supervised", "Lines", "supervise", "Links in 10 s");
  for (const model of models.filter((name) => existsSync(`../shared/parts/${name}.cif`))) {
    const file = `build/bench/${model.replaceAll("/", "-")}.task`;
    const mended = measure([...native, "supervise", `../shared/parts/${model}.cif`, "--json", "-o", file], 1);
    const { states, guards } = JSON.parse(mended.stdout);
    row(
      model.split("/")[1],
      states.toPrecision(4),
      guards.length,
      shown(mended),
      links(solve(native, file, ["--time-limit", "10"])),
    );
  }
}
