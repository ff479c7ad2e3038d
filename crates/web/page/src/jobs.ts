// The buttons that optimise, search and prove. What they find is only offered.
import { byId, onClick, sentence } from "./dom";
import { Lane } from "./lane";
import type { JobMessage, Source, View, Worst } from "./protocol";

const NAMES = { optimise: "optimiser", search: "search", prove: "prover" };
type Kind = keyof typeof NAMES;

export interface Hooks {
  source: () => Source;
  /** The page's file of proofs has grown. */
  proved: () => void;
  /** Keeps a found strategy among the drafts, in place of the job's `earlier` one. Returns its draft. */
  keep: (name: string, text: string, earlier?: string) => string | undefined;
  use: (name: string, text: string, draft?: string) => void;
}

interface Job {
  kind: Kind;
  source: Source;
  /** As the view had them when the job began. */
  problem?: string;
  worst?: Worst;
  /** What it has found so far, in words. */
  news: string;
  found?: { name: string; text: string; draft?: string };
  isStale?: true;
}

export class Jobs {
  /** Every proof that the checker has accepted here, as a file of proofs. */
  proofs = "";
  #lane = new Lane();
  #view?: View;
  #running?: Job;
  #last?: Job;
  /** Each search gets new random numbers. */
  #searches = 0;

  constructor(private readonly hooks: Hooks) {
    for (const kind of ["optimise", "search", "prove"] as const) onClick(kind, () => this.#run(kind));
    onClick("stop", () => this.#lane.stop());
    onClick("use", () => {
      const found = this.#last?.found;
      if (found) this.hooks.use(found.name, found.text, found.draft);
    });
    this.#showButtons();
  }

  /** Takes the view of the present text. A search or a proof goes on while its problem stays the same. */
  follow(view: View): void {
    this.#view = view;
    const job = this.#running;
    if (job) {
      const hasNewText = JSON.stringify(this.hooks.source()) !== JSON.stringify(job.source);
      const hasNewProblem = view.problem !== undefined && view.problem.key !== job.problem;
      if (job.kind === "optimise" ? hasNewText : hasNewProblem) {
        job.isStale = true;
        this.#lane.stop();
      }
    }
    this.#showButtons();
  }

  async #run(kind: Kind): Promise<void> {
    const source = this.hooks.source();
    const job: Job = { kind, source, problem: this.#view?.problem?.key, worst: this.#view?.worst, news: "" };
    this.#running = this.#last = job;
    byId<HTMLProgressElement>("progress").value = 0;
    this.#showButtons();
    this.#showJob("is at work.");
    byId("stop").focus();

    const request = { ask: kind, source, proofs: this.proofs, seed: kind === "search" ? this.#searches++ : 0 };
    const outcome = await this.#lane.ask<Kind>(request, (message) => this.#hear(job, message));
    const hasFocus = document.activeElement === byId("stop");
    this.#running = undefined;
    this.#showButtons();
    if (typeof outcome === "object") this.#showJob(`has given up. ${sentence(outcome.error)}`);
    else if (outcome === "done") this.#showJob(job.news ? "has finished." : "has found nothing new.");
    else this.#showJob(job.isStale ? "was stopped, since the scenario has changed." : "was stopped.");
    if (hasFocus) byId(kind).focus();
  }

  #hear(job: Job, message: JobMessage): void {
    if ("percent" in message) {
      byId<HTMLProgressElement>("progress").value = message.percent;
      return;
    }
    if ("proofs" in message) {
      this.proofs = message.proofs;
      job.news = `It has proved the lower bound ${message.bound}.`;
      this.hooks.proved();
    } else {
      const name = `${job.source.name}-${job.kind === "search" ? "found" : "optimised"}`;
      job.found = { name, text: message.strategy, draft: this.hooks.keep(name, message.strategy, job.found?.draft) };
      const isWorse = job.worst && Number(message.worst.lower) > Number(job.worst.upper);
      job.news = `Its best strategy has the worst case ${message.worst.text}${isWorse ? ", which is worse than yours" : ""}.`;
    }
    this.#showJob("is at work.");
  }

  #showJob(state: string): void {
    if (!this.#last) return;
    byId("job").hidden = false;
    byId("job-text").textContent = `The ${NAMES[this.#last.kind]} ${state} ${this.#last.news}`;
    byId("use").hidden = !this.#last.found;
  }

  #showButtons(): void {
    const isIdle = !this.#running;
    byId<HTMLButtonElement>("optimise").disabled = !(isIdle && this.#view?.hasFree);
    byId<HTMLButtonElement>("search").disabled = !(isIdle && this.#view?.problem);
    byId<HTMLButtonElement>("prove").disabled = !(isIdle && this.#view?.problem);
    byId("stop").hidden = byId("progress").hidden = isIdle;
  }
}
