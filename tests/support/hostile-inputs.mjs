export const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

/** Remembers the last `size` events, so its subset construction has 2^size states. */
const explodingAut = (size) =>
  `des (0,${2 * size + 1},${size + 1})\n(0,a,0)\n(0,b,0)\n(0,a,1)\n${lines(size - 1, (n) => `(${n + 1},a,${n + 2})\n(${n + 1},b,${n + 2})`)}\n`;
const cycle = (name) =>
  `digraph ${name} { s [shape=point]; s -> 0; ${lines(60, (n) => `${n} -> ${(n + 1) % 60} [label=${name}]`)} }`;

/** Small files that ask for something past a limit: what each is, its text, the limit it must name, and what to do with it. */
export const pastLimits = [
  ["a declared count (fsm)", "99999999999999999999\n\na 0 0\n", /5 million states/],
  ["a declared count (aut)", "des (0,1,4000000000)\n(0,a,0)\n", /5 million states/],
  ["a declared count (ads)", "State size:\n2000000000\n", /5 million states/],
  ["a range", "<Generator><S><Consecutive>1 4000000000</Consecutive></S><T/></Generator>", /5 million states/],
  ["deep XML", `<Module>${"<a>".repeat(100_000)}`, /256 levels/],
  ["a deep generator", `<Generator>${"<a>".repeat(100_000)}`, /256 levels/],
  ["deep DOT", `digraph ${"{".repeat(100_000)}`, /256 levels/],
  [
    "entities",
    `<!DOCTYPE a [<!ENTITY e0 "x">${lines(30, (n) => `<!ENTITY e${n + 1} "&e${n};&e${n};">`)}]><Module Name="&e30;"/>`,
    /entities/,
  ],
  ["events", lines(4097, (n) => `q -e${n}-> q`), /4,096 events/],
  ["agents", lines(65, (n) => `agent a${n} owns e`), /64 agents/],
  ["a name", `a -${"e".repeat(4097)}-> b`, /4,096 bytes a name/],
  ["a product", lines(8, (n) => cycle(`p${n}`)), /5 million states/, "compose"],
  ["a subset construction", explodingAut(26), /5 million states/, "determinise"],
];
