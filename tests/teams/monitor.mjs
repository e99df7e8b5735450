// The task as a monitor. It reads the .task text by itself, and shares no code with the core.
// It knows the lines that the tests use, with names in quotes where JSON would read them alike.

const wordsOf = (line) =>
  (line.match(/-"(?:[^"\\]|\\.)*"->|"(?:[^"\\]|\\.)*"|#.*|[()]|[^\s()]+/g) ?? []).filter((word) => word[0] !== "#");
const nameOf = (word) => (word[0] === '"' ? JSON.parse(word) : word);

/** A function of the parts' states. */
function condition(words, parts) {
  const accept = (word) => words[0] === word && words.shift();
  const chain = (operator, operand, combine) => () => {
    const operands = [operand()];
    while (accept(operator)) operands.push(operand());
    return (state) => operands[combine]((holds) => holds(state));
  };
  const atom = () => {
    if (accept("not")) {
      const holds = atom();
      return (state) => !holds(state);
    }
    if (accept("(")) {
      const holds = either();
      words.shift();
      return holds;
    }
    const name = nameOf(words.splice(0, 2)[0]);
    const index = parts.findIndex((part) => part.name === name);
    const negated = Boolean(accept("not"));
    const place = nameOf(words.shift());
    return (state) => (state[index] === place) !== negated;
  };
  const either = chain("or", chain("and", atom, "every"), "some");
  return either();
}

export function readTask(text) {
  const agents = new Map();
  const parts = [];
  const ruleLines = [];
  const uncontrollable = [];
  const newPart = (name) => parts[parts.push({ name, moves: new Map() }) - 1];
  const movesOn = (part, event) => part.moves.get(event) ?? part.moves.set(event, new Map()).get(event);
  for (const words of text.split("\n").map(wordsOf)) {
    const [keyword, ...rest] = words;
    if (words[1]?.endsWith("->")) {
      const part = parts.at(-1) ?? newPart("");
      part.first ??= nameOf(keyword);
      for (let at = 1; at < words.length; at += 2)
        movesOn(part, nameOf(words[at].slice(1, -2))).set(nameOf(words[at - 1]), nameOf(words[at + 1]));
    } else if (keyword === "agent") {
      const name = nameOf(rest[0]);
      if (!agents.has(name)) agents.set(name, { owns: [], hears: [], approves: [] });
      agents.get(name)[rest[1]]?.push(...rest.slice(2).map(nameOf));
    } else if (keyword === "plant" || keyword === "part") newPart(nameOf(rest[0]));
    else if (keyword === "initial") (parts.at(-1) ?? newPart("")).initial = nameOf(rest[0]);
    else if (keyword === "uncontrollable") uncontrollable.push(...rest.map(nameOf));
    else if (keyword === "event") for (const word of rest) movesOn(parts.at(-1) ?? newPart(""), nameOf(word));
    else if (["guard", "assume", "never"].includes(keyword)) ruleLines.push(words);
  }
  const rules = ruleLines.map(([keyword, ...rest]) => ({
    events:
      keyword === "never"
        ? null
        : rest
            .splice(0, rest.indexOf("when") + 1)
            .slice(0, -1)
            .map(nameOf),
    holds: condition(rest, parts),
  }));
  const events = [...new Set([...agents.values()].flatMap((agent) => agent.owns))];

  /** Undefined if the task forbids the event. */
  function next(state, event) {
    if (!parts.some(({ moves }) => moves.has(event))) return undefined;
    const after = parts.map(({ moves }, index) =>
      moves.has(event) ? moves.get(event).get(state[index]) : state[index],
    );
    const obeys = (rule) => (rule.events ? !rule.events.includes(event) || rule.holds(state) : !rule.holds(after));
    return after.includes(undefined) || !rules.every(obeys) ? undefined : after;
  }
  const allowed = (state) => events.filter((event) => next(state, event));
  return { agents, events, uncontrollable, start: parts.map((part) => part.initial ?? part.first), next, allowed };
}

/** A seeded generator of numbers in [0, 1). */
export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32;
  };
}
