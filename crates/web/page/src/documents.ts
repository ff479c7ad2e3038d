// What the page can show. Nothing that belongs to one document outlives a change to another.
import type { EditorState } from "@codemirror/state";
import type { Source } from "./protocol";

/** The part of a document that the browser's storage takes. */
export interface Stored {
  name: string;
  text: string;
  /** For each axis, the index of its chosen value. */
  choice: Source["choice"];
  /** The key of its draft, once it has one. */
  key?: string;
  /** The text of that draft, as this tab last saw it. */
  saved?: string;
  /** The example that it is, until it is edited. */
  example?: string;
  /** Why its text is in no draft, although it should be. */
  aside?: "deleted" | "unsaved";
}

export interface Doc extends Stored {
  /** The editor as it was left, with its undo history. */
  editor?: EditorState;
  /** Its latest solve, search, proof or optimisation. */
  job?: Job;
  /** The document whose job found it. */
  origin?: Doc;
}

export type JobKind = "solve" | "search" | "prove" | "optimise";

export interface Job {
  kind: JobKind;
  /** What its results hold for: a problem, or for the optimiser a text and a case. */
  subject?: string;
  /** How it stands, in words. */
  state: string;
  /** Whether it was stopped because its subject changed. */
  isStale?: true;
  /** The bounds that it has improved, in words. */
  gains: Set<string>;
  /** The best strategy of a search or of the optimiser. */
  found?: { doc: Doc; worst: string };
}
