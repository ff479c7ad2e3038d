// What is known of each problem: the stored strategy, and what jobs have found here. All of it holds for its problem,
// whichever document has that.
import { type Item, archive, archivedProblems, archivedText } from "./archive";
import { notify } from "./dom";
import { Lane } from "./lane";
import type { Finding, Findings, Message, Problem } from "./protocol";

/** Milliseconds for which a problem must stay before it is looked up, so that this never delays a figure. */
const PAUSE = 200;
const NOT_KEPT = "This browser cannot keep results: its storage is full or turned off. Download those that you need.";
const FINDINGS: Finding[] = ["strategy", "polygon", "tree"];

export interface BestStrategy extends Item {
  /** A sentence that says where it is from. */
  source: string;
}

interface Known {
  stored?: BestStrategy;
  /** Each has been enclosed or verified in this tab. */
  own: Partial<Record<Finding, Item>>;
  /** What the archive had that does not hold. */
  refused: Set<string | undefined>;
  isRecalled?: true;
}

export interface Hooks {
  /** The best strategy of some problem has changed, or its lower bound has. */
  strategyChanged: () => void;
  proofChanged: () => void;
  titlesChanged: (titles: Map<string, string>) => void;
}

/** An upper bound is better if it is lower, and a lower bound if it is higher. */
function isBetter(finding: Finding, one: Item, other: Item | undefined): boolean {
  const gain = Number(one.bound) - Number(other?.bound);
  return !other || (finding === "strategy" ? gain < 0 : gain > 0);
}

export class Results {
  /** For each problem's key, the highest bound that the checker has accepted in this tab. */
  readonly proved: Record<string, string> = {};
  #all = new Map<string, Known>();
  #lane = new Lane();
  #timer = 0;
  #recalling?: { key: string; done: Promise<void> };
  #hasWarned = false;

  constructor(private readonly hooks: Hooks) {}

  async listProblems(): Promise<void> {
    this.hooks.titlesChanged(await archivedProblems());
  }

  /** Null if none is known, and undefined until that has been looked up. */
  best(key: string): BestStrategy | null | undefined {
    const { stored, own: { strategy } = {}, isRecalled } = this.#all.get(key) ?? {};
    if (strategy && isBetter("strategy", strategy, stored)) return { ...strategy, source: "It was found on this page." };
    return stored ?? (isRecalled ? null : undefined);
  }

  /** The proofs that the checker has accepted in this tab. */
  checked(key: string | undefined): Findings {
    const { polygon, tree } = this.#all.get(key ?? "")?.own ?? {};
    return { polygon: polygon?.text, tree: tree?.text };
  }

  /** Looks up a problem, unless another takes its place within a moment. */
  recallSoon(key: string): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.recall(key), PAUSE);
  }

  recall(key: string): Promise<void> {
    clearTimeout(this.#timer);
    if (this.#all.get(key)?.isRecalled) return Promise.resolve();
    if (this.#recalling?.key !== key) this.#recalling = { key, done: this.#recall(key) };
    return this.#recalling.done;
  }

  /** Keeps what a job has found, if it is the best of its kind. */
  async add(problem: Problem, { finding, text, bound }: Message<"search"> & { kind: "found" }): Promise<void> {
    const item = { text, bound };
    if (!this.#take(problem.key, finding, item)) return;
    const { refused } = this.#of(problem.key);
    const isKept = await archive(problem, finding, item, (old) => refused.has(old.text) || isBetter(finding, item, old));
    if (!isKept && !this.#hasWarned) notify(NOT_KEPT);
    this.#hasWarned ||= !isKept;
    await this.listProblems();
  }

  async #recall(key: string): Promise<void> {
    const known = this.#of(key);
    const texts = await Promise.all(FINDINGS.map((finding) => archivedText(key, finding)));
    const kept: Findings = Object.fromEntries(FINDINGS.map((finding, index) => [finding, texts[index]]));
    if (this.#recalling?.key !== key) return;
    const outcome = await this.#lane.ask({ ask: "recall", problem: key, kept }, (message) => {
      if (message.kind === "refused") known.refused.add(kept[message.finding]);
      else if (message.kind === "found") this.#take(key, message.finding, message);
      else {
        known.stored = { ...message, source: message.origin ? `It is carried over from ${message.origin}.` : "It is stored in evac." };
        this.hooks.strategyChanged();
      }
    });
    if (outcome === "abandoned") return;
    known.isRecalled = true;
    this.hooks.strategyChanged();
  }

  #take(key: string, finding: Finding, item: Item): boolean {
    const { own } = this.#of(key);
    if (!isBetter(finding, item, own[finding])) return false;
    own[finding] = item;
    if (finding === "strategy") this.hooks.strategyChanged();
    else if (Number(item.bound) > Number(this.proved[key] ?? -1)) {
      this.proved[key] = item.bound;
      this.hooks.proofChanged();
    }
    return true;
  }

  #of(key: string): Known {
    const known = this.#all.get(key) ?? { own: {}, refused: new Set() };
    this.#all.set(key, known);
    return known;
  }
}
