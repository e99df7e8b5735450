// The benchmarks of links that survive a failure.
import { readdirSync } from "node:fs";
import { heading, measure, native, row, time } from "./measuring.mjs";
import { links, models, solve } from "./parts.mjs";

export function survival() {
  const examples = readdirSync("examples").filter((name) => /^ex\d/.test(name));
  heading("The paper's examples", "Slowest");
  for (const unit of ["link", "channel"]) {
    const times = examples.map((name) => solve(native, `examples/${name}`, ["--survive", unit], 3).seconds);
    row(`--survive ${unit}`, time(Math.max(...times)));
  }
  heading("solve, 10 s limit", "--survive link", "--survive channel", "link, --one-way", "link, --delay", "faults");
  const cell = (file, ...flags) => {
    const found = solve(native, file, ["--time-limit", "10", "--survive", ...flags]);
    return `${found.fatal_failure ? "no stand-in" : found.race ? "a race" : links(found)}: ${time(found.seconds)}`;
  };
  for (const [name, file] of models()) {
    const solved = `build/bench/${name}-solved.task`;
    solve(native, file, ["-o", solved]);
    const faults = time(measure([...native, "faults", solved, "--json"], 1).seconds);
    row(
      name,
      cell(file, "link"),
      cell(file, "channel"),
      cell(file, "link", "--one-way"),
      cell(file, "link", "--delay"),
      faults,
    );
  }
}
