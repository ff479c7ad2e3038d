// What the page asks of the engine, and the messages that answer each request.

/** A scenario, and for each of its axes the index of the chosen value. */
export interface Source {
  name: string;
  text: string;
  choice: Record<string, number>;
  dt?: number;
}

/** A place in a figure's `viewBox`. */
export type Pixel = [x: number, y: number];
/** Where the domain is in a figure. Only the engine reads it. */
export type Placement = [number, number, number];

export interface Fault {
  message: string;
  severity: "error" | "warning";
  place?: [from: number, to: number] | null;
  line?: number | null;
}

export interface Dial {
  name: string;
  value: number;
  least: number;
  most: number;
  step: number;
}

/** A long axis does not list its `values`. */
export interface Axis {
  name: string;
  count: number;
  chosen: number;
  value: string;
  values: string[] | null;
}

/** Numbers are text, so that they keep the engine's digits. `excess` is in percent of the lower bound. */
export interface Worst {
  text: string;
  lower: string;
  upper: string;
  exit: string;
  excess: string | null;
}

export interface Disk {
  svg: string;
  placement: Placement;
  handles: { title: string; pixel: Pixel }[];
}

/** Text that is no scenario has just its `faults`. A draft has had only a short run of the optimiser. */
export interface View {
  faults: Fault[];
  description?: string;
  dials?: Dial[];
  axes?: Axis[];
  hasFree?: boolean;
  isDraft?: boolean;
  warnings?: string[];
  problem?: { words: string; key: string };
  noProblem?: string;
  proof?: { bound: string; isStored: boolean };
  worst?: Worst;
  optimised?: string[];
  /** The case as a scenario that needs no optimiser. */
  pinned?: string;
  disk?: Disk;
  times?: string;
}

export type JobMessage =
  | { percent: number }
  | { strategy: string; worst: Worst }
  | { proofs: string; bound: string };

interface Text {
  text: string | null;
}

/** For each request: what it has besides the source, and its messages. */
export interface Exchanges {
  view: [{ proofs: string }, View];
  replay: [object, { disk: string; curve: string; keyframes: string }];
  steps: [{ exit: number }, { ticks: string }];
  turn: [{ dial: string; value: number }, Text];
  drag: [{ handle: number; pixel: Pixel; placement: Placement }, Text];
  download: [{ file: string; proofs: string }, Text];
  optimise: [object, JobMessage];
  search: [{ seed: number }, JobMessage];
  prove: [{ proofs: string }, JobMessage];
}

export type Ask = keyof Exchanges;
export type Request<A extends Ask> = { ask: A; source: Source } & Exchanges[A][0];
export type Message<A extends Ask> = Exchanges[A][1];

export type ToWorker = { engine: WebAssembly.Module } | { request: string } | { bytes: Uint8Array };
export type FromWorker = { message: string } | { isDone: true; error?: string; hasCrashed?: true };
