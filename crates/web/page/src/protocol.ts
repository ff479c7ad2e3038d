// The engine's requests and answers, whose types are derived from `src/protocol.rs`, and the worker's envelopes.
import type { Answer } from "../generated/Answer";
import type { Handle } from "../generated/Handle";
import type { Request as AnyRequest } from "../generated/Request";

export type { Axis } from "../generated/Axis";
export type { Dial } from "../generated/Dial";
export type { Disk } from "../generated/Disk";
export type { Fault } from "../generated/Fault";
export type { Finding } from "../generated/Finding";
export type { Findings } from "../generated/Findings";
export type { Problem } from "../generated/Problem";
export type { Source } from "../generated/Source";
export type { Start } from "../generated/Start";
export type { View } from "../generated/View";
export type Pixel = Handle["pixel"];

export type Ask = AnyRequest["ask"];
export type JobAsk = "optimise" | "search" | "proveByPolygon" | "proveByQuestions";
export type Request<A extends Ask> = AnyRequest & { ask: A };

/** The kinds of answer that a request gets. */
type Kind<A extends Ask> = A extends keyof Several ? Several[A] : A extends Answer["kind"] ? A : "text";
type Several = Record<Exclude<JobAsk, "optimise">, "progress" | "found"> & {
  optimise: "progress" | "optimised";
  recall: "stored" | "found" | "refused";
};
export type Message<A extends Ask> = Extract<Answer, { kind: Kind<A> }>;

export type ToWorker = { engine: WebAssembly.Module } | { request: string } | { bytes: Uint8Array };
/** A worker that has crashed without a `panic` has run out of room. */
export type FromWorker = { message: string } | { isDone: true; error?: string; hasCrashed?: true; panic?: string };
