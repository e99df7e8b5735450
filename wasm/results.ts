/** The results of the API, which are those of `laconic --json`. */

export type Link = [event: string, agent: string];
export type Method = "greedy" | "feasible" | "search" | "optimal";

export interface Diagnostic {
  message: string;
  /** What kind of problem it is, such as "no-owner". */
  code: string;
  fix: string;
  /** From 1; 0 when there is no place. */
  line: number;
  column: number;
}

/** One step of a run with delayed messages. `agent` is who a delivery reaches. */
export type Happening = { kind: "event"; event: string } | { kind: "delivery"; event: string; agent: string };

export interface Witness {
  /** "stuck" occurs only under delay. */
  kind: "extra" | "blocked" | "stuck";
  trace: string[];
  event: string;
  /** Who refuses the event of a blocked run, or cannot take the message of a stuck one. */
  agent?: string;
  /** Under delay. Its last step is the one that goes wrong. */
  schedule?: Happening[];
  /** Under delay: the race that is the cause, if one is. */
  race?: [string, string] | null;
  text: string;
}

/** A link whose listener must refuse the event. */
export interface Veto {
  link: Link;
  /** A run that shows it; null where only a group of parts needs it, or the search was too large. */
  trace: string[] | null;
  uncontrollable: boolean;
  text: string;
}

export interface Enforcing {
  add: Link[];
  drop: Link[];
  add_approvals?: Link[];
  drop_approvals?: Link[];
  allowed: boolean;
  passive: boolean;
  breaks: string[];
}

interface Tuple {
  state: string;
  first: string[];
  second: string[];
  event: string;
}

export type Violation = { conditions: string[]; text: string; enforcing: Enforcing[] } & (
  | { kind: "pair"; events: [string, string] /** Empty in a task in parts. */; state: string }
  | ({ kind: "dc3"; agents: [string, string]; illegal: string[] } & Tuple)
  | ({ kind: "dc4"; agent: string; difference: string[] } & Tuple)
  | { kind: "merge"; states: [string, string]; event: string; agent: string }
  | { kind: "run"; witness: Witness }
);

/** What is known of the task itself, whatever its links. The engine sets every key. */
export interface TaskFaults {
  /** Whether it can always still finish; null if that was not decided. */
  nonblocking?: boolean | null;
  /** Whether it allows each uncontrollable event that its plants do. */
  controllable?: boolean | null;
  /** A real run into a dead end. */
  blocking_run?: string[] | null;
  /** Uncontrollable events that the task forbids after `trace`. */
  stopped_events?: { event: string; trace: string[]; text: string }[];
  /** Whether those runs are known to be shortest. */
  shortest_runs?: boolean;
  /** All this in words; empty if nothing is wrong. */
  task_text?: string;
}

export interface Supervised {
  /** The reachable states of the supervised task; 0 if no supervisor exists. Rounded past 2^53. */
  states: number;
  states_before: number | null;
  /** The lines that were added. */
  guards: string[];
  /** The events that can no longer happen at all, and the agents that own no others. */
  lost_events: string[];
  idle_agents: string[];
  /** If no supervisor exists: the run that nobody can stop. */
  run: string[] | null;
  text: string;
  /** The supervised `.task` file. */
  task: string | null;
}

/** The loss of a link, or of a channel. */
export interface Failure {
  /** Null for one link. */
  from: string | null;
  to: string;
  links: Link[];
  witness: Witness | null;
}

/** These keys are there with the option `survive`. */
export interface Survival {
  /** Null when it is undecided. */
  survives?: boolean | null;
  /** One that the links do not survive. Where `solve` finds no links, one that none survive. */
  fatal_failure?: Failure | null;
}

export interface CheckResult extends TaskFaults, Survival {
  survival_text?: string;
  /** Null when it is undecided; `text` then says why. */
  decomposable: boolean | null;
  text: string;
  /** 1 for a plain task. */
  parts: number;
  /** Rounded past 2^53, and null where the counting was stopped. */
  states: number | null;
  transitions: number | null;
  links: Link[];
  approvals: Link[];
  /** A condition is null when it was not decided. */
  conditions: Record<"DC1" | "DC2" | "DC3" | "DC4", boolean | null>;
  violating_pairs: [string, string][];
  violating_pair_count: number;
  witness: Witness | null;
  violations: Violation[];
  all_violations: boolean;
  vetoes: Veto[];
  /** Under delay: those with no gatekeeper in common. */
  races?: [string, string][];

  stopped_events: { event: string; trace: string[]; text: string }[];
  warnings: Diagnostic[];
}

export interface Step {
  kind: "drop" | "keep" | "cover" | "branch" | "repair" | "enforce" | "candidate" | "bound" | "answer";
  title: string;
  text: string;
  added: Link[];
  dropped: Link[];
  added_approvals?: Link[];
  dropped_approvals?: Link[];
  link?: Link;
  breaks?: string[];
  pairs?: [string, string][];
  node?: number;
  lower_bound?: number;
  witness?: Witness;
}

export interface SearchNode {
  parent: number | null;
  added: Link[];
  cost: number;
  outcome: "branches" | "solved" | "too_costly" | "repeated" | "unfinished";
}

export interface LinkFault {
  event: string;
  agent: string;
  approval: boolean;
  /** Null when it is undecided. */
  tolerated: boolean | null;
  /** For an approval: what goes wrong if the agent only hears the event. */
  if_only_heard?: Witness | null;
  passive: boolean;
  condition: string | null;
  conditions: string[];
  witness: Witness | null;
  text: string;
}

export interface Solution extends TaskFaults, Survival {
  method: Method;
  /** Null when it is undecided; `text` then says why. */
  decomposable: boolean | null;
  /** What is only heard. `cost` counts the approvals too, each twice. */
  links: Link[];
  approvals: Link[];
  added: Link[];
  dropped: Link[];
  added_approvals?: Link[];
  dropped_approvals?: Link[];
  cost: number;
  proven: boolean;
  /** No cheaper links pass group by group. */
  proven_by_parts: boolean;
  parts: number;
  lower_bound: number;
  stopped_early: boolean;
  forbidden_used: Link[];
  forbidden_used_approvals?: Link[];
  vetoes: Veto[];
  blame: Link[];
  /** Under delay: the race between uncontrollable events that rules out every solution. */
  race?: [string, string] | null;
  witness: Witness | null;
  text: string;
  steps: Step[];
  all_steps: boolean;
  tree?: SearchNode[];
  solutions?: Link[][];
  /** The approvals of each of `solutions`. */
  solution_approvals?: Link[][];
  all_solutions?: boolean;
  reasons?: LinkFault[];
  work: { checks: number; constraints: number; cores: number; flips: number };
}

export interface Comparison {
  methods: Partial<Record<Method, Solution>>;
  differences: { link: Link; approval: boolean; methods: Method[] }[];
}

export interface View {
  agent: string;
  alphabet: string[];
  deterministic: boolean;
  initial: string;
  states: { name: string; marked: boolean; members: string[] }[];
  transitions: [source: string, event: string, target: string][];
}

/** An event, and the agents at the other end of its message or handshake. */
export interface Exchange {
  event: string;
  agents: string[];
}

/** For a task in parts, the automata are in `views`, and the agent's own `states` and `transitions` are empty. */
export interface LocalTask extends View {
  views?: (View & {
    group: string;
    parts: string[];
    /** What `guards` and `updates` call it. */
    name?: string;
    /** Its moves whose target depends on other views. */
    updates?: { event: string; to: string }[];
  })[];
  /** For a rule that is too wide to be a view, or whose parts are views already. The agent allows `events` only where `when` holds. */
  guards?: { events: string[]; when: string }[];
  /** With `reduce`: the plants that the controller must run beside. */
  plants?: string[];
  owns: string[];
  sends: Exchange[];
  receives: Exchange[];
  asks: Exchange[];
  approves: Exchange[];
}

export interface Faults {
  decomposable: boolean | null;
  text: string;
  tolerated: boolean | null;
  links: LinkFault[];
  /** These three are there unless `fail` was given. */
  summary?: string;
  channels?: (Failure & { tolerated: boolean | null; text: string })[];
  silent_agents?: {
    agent: string;
    /** Whether the others stay within the task, whenever it falls silent. */
    within_task: boolean | null;
    witness: Witness | null;
    /** The others' events, if it is silent from the start. */
    possible_events: string[] | null;
    lost_events: string[] | null;
    text: string;
  }[];
}

export interface AutomatonSummary {
  name: string;
  role: "unknown" | "plant" | "specification" | "supervisor";
  states: number;
  transitions: number;
  events: number;
  initial: number;
  marked: number;
  deterministic: boolean;
  agents: string[];
}

export interface Contents {
  format: string;
  /** 1 unless it is a task in parts, whose parts are then the `automata`. */
  parts: number;
  states: number;
  transitions: number;
  automata: AutomatonSummary[];
  warnings: Diagnostic[];
}

export interface Converted extends Contents {
  text: string;
  /** What the format cannot hold. */
  losses: string[];
}

export interface Emitted extends TaskFaults {
  /** Whether the team is safe under delay; null if that is undecided. */
  decomposable: boolean | null;
  text: string;
  /** Empty unless the team is safe, or `force` was given. The paths are relative. */
  files: { path: string; text: string }[];
}

export interface Drawn {
  /** The SVG or TikZ. */
  text: string;
  /** What it leaves out; empty if it is whole. */
  caption: string;
  /** The figure `fewest` has several, and the others one. */
  steps: number;
}

export interface Exercises {
  /** The task, the links as CSV, or the sheet as HTML. */
  text: string;
  /** The lecturer's link, which `grade` takes in place of the task. */
  link: string;
  handouts: { student: string; task: string; link: string; minimum: number; proven: boolean; solution: string }[];
}

export interface Grades {
  answers: {
    file: string;
    student: string;
    /** Null when it is undecided. */
    works: boolean | null;
    cost: number | null;
    minimum: number | null;
    score: number;
    reason: string;
  }[];
  text: string;
  csv: string;
}
