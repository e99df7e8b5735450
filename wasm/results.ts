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

export interface Witness {
  kind: "extra" | "blocked";
  trace: string[];
  event: string;
  /** Who refuses the event of a blocked run. */
  agent?: string;
  text: string;
}

export interface Enforcing {
  add: Link[];
  drop: Link[];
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
  | { kind: "pair"; events: [string, string]; state: string }
  | ({ kind: "dc3"; agents: [string, string]; illegal: string[] } & Tuple)
  | ({ kind: "dc4"; agent: string; difference: string[] } & Tuple)
  | { kind: "merge"; states: [string, string]; event: string; agent: string }
  | { kind: "run"; witness: Witness }
);

export interface CheckResult {
  decomposable: boolean;
  text: string;
  states: number;
  transitions: number;
  links: Link[];
  /** DC3 is null when the task is too large to decide it. */
  conditions: { DC1: boolean; DC2: boolean; DC3: boolean | null; DC4: boolean };
  violating_pairs: [string, string][];
  violating_pair_count: number;
  witness: Witness | null;
  violations: Violation[];
  all_violations: boolean;
  warnings: Diagnostic[];
}

export interface Step {
  kind: "drop" | "keep" | "cover" | "branch" | "repair" | "enforce" | "candidate" | "bound" | "answer";
  title: string;
  text: string;
  added: Link[];
  dropped: Link[];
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
  tolerated: boolean;
  passive: boolean;
  condition: string | null;
  conditions: string[];
  witness: Witness | null;
  text: string;
}

export interface Solution {
  method: Method;
  decomposable: boolean;
  links: Link[];
  added: Link[];
  dropped: Link[];
  cost: number;
  proven: boolean;
  lower_bound: number;
  stopped_early: boolean;
  forbidden_used: Link[];
  blame: Link[];
  witness: Witness | null;
  text: string;
  steps: Step[];
  all_steps: boolean;
  tree?: SearchNode[];
  solutions?: Link[][];
  all_solutions?: boolean;
  reasons?: LinkFault[];
  work: { checks: number; constraints: number; cores: number; flips: number };
}

export interface Comparison {
  methods: Partial<Record<Method, Solution>>;
  differences: { link: Link; methods: Method[] }[];
}

export interface LocalTask {
  agent: string;
  alphabet: string[];
  deterministic: boolean;
  initial: string;
  states: { name: string; marked: boolean; members: string[] }[];
  transitions: [source: string, event: string, target: string][];
}

export interface Faults {
  decomposable: boolean;
  tolerated: boolean;
  links: LinkFault[];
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

export interface Emitted {
  /** Whether the team is safe under delay; null if that is undecided. */
  decomposable: boolean | null;
  text: string;
  /** Empty unless the team is safe, or `force` was given. The paths are relative. */
  files: { path: string; text: string }[];
}
