// The JavaScript API. Integers are strings, and lines count from 1. docs/cli.md describes each field.

export interface Options {
  /** A domain to use in place of the text's own. */
  domain?: string;
  /** As `option precise`. */
  precise?: boolean;
  /** The most values in one list: 10,000 by default. */
  values?: number;
  /** Whether listed values come with witnesses: true by default. */
  witnesses?: boolean;
  /** The most subexpressions to list: 1,000 by default. */
  rows?: number;
}

export interface Location {
  line: number;
  column: number;
  bytes: [number, number];
  utf16: [number, number];
}

export interface Message {
  message: string;
  location: Location | null;
}

export interface Witness {
  env: [name: string, value: string][];
  draws: string[];
}

export interface Concrete {
  values: string[];
  /** Whether `values` is the whole set. Otherwise it proves nothing about other values. */
  exhaustive: boolean;
  enumerated: boolean;
  count: number;
  gaps: number[];
  runs: number;
  stuck: number;
  dropped: number;
  witnesses: Witness[];
}

export type Precision = "optimal" | "imprecise" | "undecided" | "unsound";
export type Division = "by-zero" | "not-seen" | "false-alarm";

export interface Best {
  lower: string;
  upper: string;
  verdict: Precision;
  reason: string;
  witnesses: { value: string; witness: Witness; diverges: "+∞" | "-∞" | null }[];
  loss: number | null;
  causes: ("inputs" | "operands" | "domain" | "operator")[];
}

export interface Subexpression {
  index: number;
  depth: number;
  text: string;
  location: Location;
  concrete: Concrete;
  alpha: string;
  abstract: string;
  gamma: string;
  best: [lower: string, upper: string];
  precision: Precision;
  division: Division | null;
}

export interface ExpressionReport {
  version: 1;
  kind: "expression";
  notation: "c" | "while";
  domain: string;
  abstract: string;
  alpha: string;
  gamma: string;
  concrete: Concrete;
  best: Best;
  summary: string;
  inputs: { name: string; abstract: string; given: boolean }[];
  /** What else a relational domain knows of the inputs, such as `x - y = -1`. */
  relations: string[];
  subexpressions: Subexpression[];
  subexpression_count: number;
  alarms: {
    index: number;
    location: Location;
    verdict: Division;
    message: string;
    witness: Witness | null;
  }[];
  warnings: Message[];
  own_table: boolean;
  samples: number;
  seed: number;
}

/** A value for each variable. */
export type State = Record<string, string>;

export interface Check {
  line: number;
  location: Location;
  verdict: "proved" | "violated" | "unknown";
  message: string;
  run: Run | null;
  /** With `option backward`: an abstract value for each input of every run that fails here, or `null` if none does. */
  failing?: State | null;
}

/** What a run must pass through, if it fails at one check. */
export interface Trail {
  /** The check, counted through `asserts` and then `divisions`. */
  check: number;
  line: number;
  text: string;
  /** `needs` adds to the line's invariant. It is `null` if no run goes on from there to fail. */
  lines: { line: number; needs: string | null }[];
}

export interface Run {
  inputs: State;
  draws: string[];
  state: State;
}

/** An `invariant b;`. A false one has a `run`, and one that is not inductive has a `pass`. */
export interface Claim {
  line: number;
  location: Location;
  point: number;
  verdict: "inductive" | "not-inductive" | "false" | "unknown";
  message: string;
  run: Run | null;
  pass: Run | null;
}

export interface Print {
  line: number;
  /** `null` at an unreachable point. */
  abstract: State | null;
  relations: string[];
  concrete: { states: State[]; exhaustive: boolean };
}

export interface ProgramReport {
  version: 1;
  kind: "program";
  notation: "c" | "while";
  domain: string;
  asserts: Check[];
  divisions: Check[];
  invariants: Claim[];
  prints: Print[];
  exit: Print;
  lines: { line: number; point: number; invariant: string; dead: boolean }[];
  /** Only with `option backward`, and only if the invariants leave a check open. */
  trails?: Trail[];
  warnings: Message[];
}

export type Report = ExpressionReport | ProgramReport;

/** Why a text was not analysed. */
export declare class RefusalError extends Error {
  readonly errors: Message[];
}

/** Analyses a text on the calling thread. Rejects with a `RefusalError` if the text is not an example. */
export declare function analyze(source: string, options?: Options): Promise<Report>;
