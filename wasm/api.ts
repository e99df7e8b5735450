import createEngine, { type Engine } from "laconic:engine";
import wasmBinary from "laconic:engine-bytes";
import type {
  CheckResult,
  Comparison,
  Contents,
  Converted,
  Diagnostic,
  Drawn,
  Emitted,
  Exercises,
  Faults,
  Grades,
  Link,
  LocalTask,
  Method,
  Solution,
  Supervised,
} from "./results.js";

export type * from "./results.js";

/** A file's text or bytes, in any format that Laconic reads; or several files. */
export type Input = FileInput | FileInput[];
export type FileInput = string | Uint8Array | { name: string; content: string | Uint8Array };

export interface ReadOptions {
  /** Each agent's events, for formats that have no agents. */
  owns?: Record<string, string[]>;
  pick?: string[];
  spec?: string[];
  plant?: string[];
  compose?: boolean;
  /** Take the automata as the parts of one task, without multiplying them out. */
  parts?: boolean;
  withSupervisors?: boolean;
  /** Cut the task to its largest controllable and nonblocking part. */
  supervise?: boolean;
  splitLabels?: boolean;
  determinise?: boolean;
  /** A state, or for a task in parts a list such as "Door=open,stock=3". */
  initial?: string;
  /** Values for the task's constants, each such as "N=4". */
  set?: string[];
  silent?: string[];
  visible?: string[];
  /** Seconds. What is unfinished by then is undecided. */
  timeLimit?: number;
  /** Megabytes. */
  memoryLimit?: number;
}

export interface CheckOptions extends ReadOptions {
  oneWay?: boolean;
  /** Messages take any time, and only owners and approvers can refuse an event. */
  delay?: boolean;
  /** The plants and `assume` lines enforce themselves. Not with `delay`. */
  trustPlants?: boolean;
  projection?: "quotient" | "observer";
}

export interface SurviveOptions extends CheckOptions {
  /** The links must also work after any one such failure. Local tasks are then observers. */
  survive?: "link" | "channel";
}

export interface SearchOptions extends SurviveOptions {
  keepLinks?: boolean;
  /** Called when a bound moves. Return true to stop with the best solution so far. */
  onProgress?: (bounds: { cost: number | null; lowerBound: number }) => boolean | undefined;
}

export interface SolveOptions extends SearchOptions {
  method?: Method;
  /** List up to this many of the cheapest link sets. */
  all?: number;
  /** Add `reasons`: the run that goes wrong without each link. */
  explain?: boolean;
}

export interface ConvertOptions extends CheckOptions {
  to?: "task" | "cif" | "gen" | "fsm" | "wmod" | "ads" | "aut" | "jff" | "dot" | "svg" | "tikz";
  /** Write this agent's local task instead. */
  agent?: string;
}

export interface DrawOptions extends CheckOptions {
  figure?: "task" | "local" | "team" | "graph" | "fewest" | "links" | "run" | "search";
  to?: "svg" | "tikz";
  /** For `local`. */
  agent?: string;
  /** For `fewest`, from 0. Without it, an SVG plays all steps. */
  step?: number;
  keepLinks?: boolean;
  dark?: boolean;
}

export interface EmitOptions extends ReadOptions {
  lang: "c" | "python" | "promela";
  /** Give the files even if the team is not safe under delay. */
  force?: boolean;
}

/** What is asked of the students. With `level` and `seed`, each gets a generated task. */
export interface AssignmentOptions extends SurviveOptions {
  kind?: "links" | "break" | "shrink";
  /** From 1 to 5. */
  level?: number;
  seed?: string;
}

export interface ExerciseOptions extends AssignmentOptions {
  /** The text of a class list. */
  classList?: string;
  noHints?: boolean;
  /** Where the playground is hosted. */
  base?: string;
  to?: "task" | "csv" | "html";
}

/** Bad input, with its place and a likely fix. */
export class LaconicError extends Error {
  override readonly name: string = "LaconicError";
  readonly line: number;
  readonly column: number;
  readonly fix: string;
  readonly file: string;
  /** What kind of problem it is, such as "no-owner". Unlike the message, it stays the same between releases. */
  readonly code: string;

  constructor(
    { message, fix, line, column, code = "bad-input" }: Omit<Diagnostic, "code"> & { code?: string },
    file: string,
  ) {
    super(`${file && `${file}: `}${line ? `line ${line}, column ${column}: ` : ""}${message}${fix && `; ${fix}`}`);
    this.line = line;
    this.column = column;
    this.fix = fix;
    this.file = file;
    this.code = code;
  }
}

/** Every call runs to its end on the calling thread; in a page, use it from a Worker. */
export interface Laconic {
  readonly version: string;
  check(input: Input, options?: SurviveOptions): CheckResult;
  solve(input: Input, options?: SolveOptions): Solution;
  compare(input: Input, options?: SearchOptions & { methods?: Method[] }): Comparison;
  project(input: Input, options?: CheckOptions & { agent?: string; reduce?: boolean }): { agents: LocalTask[] };
  faults(input: Input, options?: CheckOptions & { fail?: Link[] }): Faults;
  inspect(input: Input, options?: ReadOptions): Contents;
  convert(input: Input, options?: ConvertOptions): Converted;
  compose(input: Input, options?: ConvertOptions): Converted;
  emit(input: Input, options: EmitOptions): Emitted;
  link(input: Input, options: ReadOptions & { base: string }): string;
}

const usage = (message: string): LaconicError =>
  new LaconicError({ message, fix: "", line: 0, column: 0, code: "usage" }, "");

/** What `load` gives. Later releases add their methods here, so that a stand-in for `Laconic` still compiles. */
export interface FullLaconic extends Laconic {
  supervise(input: Input, options?: ReadOptions): Supervised;
  draw(input: Input, options?: DrawOptions): Drawn;
  /** `task` is null where the options have a level. It may be the lecturer's link. */
  exercise(task: FileInput | null, options?: ExerciseOptions): Exercises;
  grade(task: FileInput | null, answers: FileInput[], options?: AssignmentOptions): Grades;
}

function filesOf(input: Input): { name: string; bytes: string | Uint8Array }[] {
  return (Array.isArray(input) ? input : [input]).map((file) => {
    const { name, content } =
      typeof file === "string" || file instanceof Uint8Array ? { name: "", content: file } : (file ?? {});
    if (typeof name !== "string" || (typeof content !== "string" && !(content instanceof Uint8Array))) {
      throw new TypeError("An input is a string, a Uint8Array, or { name, content }.");
    }
    return { name, bytes: content };
  });
}

function run<Result>(
  engine: Engine,
  command: string,
  input: Input,
  options: SearchOptions & object,
  to?: string,
): Result {
  // An exception must not unwind through the engine, so it waits until the engine has stopped.
  const thrown: unknown[] = [];
  const report = (cost: number | null, lowerBound: number): boolean => {
    try {
      return options.onProgress?.({ cost, lowerBound }) === true;
    } catch (error) {
      return thrown.push(error) > 0;
    }
  };
  const { onProgress, owns, ...others } = options;
  if (typeof (onProgress ?? report) !== "function") throw usage("the option 'onProgress' takes a function");
  if (typeof (owns ?? {}) !== "object") throw usage("the option 'owns' takes an object, such as { A: ['start'] }");
  const reply = engine.call(command, filesOf(input), { ...others, to, owns: Object.entries(owns ?? {}) }, report);
  if (thrown.length > 0) throw thrown[0];
  if (reply.result === undefined) throw new LaconicError(JSON.parse(reply.error ?? "") as Diagnostic, reply.file ?? "");
  return JSON.parse(reply.result) as Result;
}

/** Starts the engine. It works in Node, in a page and in a Worker, and downloads nothing. */
export async function load(): Promise<FullLaconic> {
  const engine = await createEngine({ wasmBinary });
  const write = (command: string, input: Input, options: ConvertOptions): Converted =>
    run(engine, command, input, options, options.to ?? "task");
  return {
    version: engine.version,
    check: (input, options = {}) => run(engine, "check", input, options),
    solve: (input, options = {}) =>
      run(engine, "solve", input, { ...options, all: options.all || null } as SearchOptions),
    compare: (input, options = {}) => run(engine, "compare", input, options),
    project: (input, options = {}) => run(engine, "project", input, options),
    faults: (input, options = {}) => run(engine, "faults", input, options),
    supervise: (input, options = {}) => run(engine, "supervise", input, options),
    draw: (input, options = {}) => run(engine, "draw", input, options, options.to),
    exercise: (task, options = {}) => run(engine, "exercise", task ?? [], options, options.to),
    grade: (task, answers, options = {}) => run(engine, "grade", [task ?? [], answers].flat(), options),
    inspect: (input, options = {}) => run(engine, "convert", input, { ...options, agent: null } as ReadOptions),
    convert: (input, options = {}) => write("convert", input, options),
    compose: (input, options = {}) => write("compose", input, options),
    emit: (input, options) => run(engine, "emit", input, { ...options }),
    link: (input, options) =>
      run<{ url: string }>(engine, "link", input, { ...options, base: options.base ?? "" } as ReadOptions).url,
  };
}
