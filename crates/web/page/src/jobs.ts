// The buttons that optimise, search and prove. A job belongs to its document, and what it finds is only offered.
import type { Desk } from "./desk";
import type { Doc, Job } from "./documents";
import { byId, onClick, sentence } from "./dom";
import { Lane } from "./lane";
import type { JobKind, Message, Source, View } from "./protocol";

const NAMES: Record<JobKind, string> = { optimise: "optimiser", search: "search", prove: "prover" };

export class Jobs {
  /** Every proof that the checker has accepted here, in one text. Each names its problem. */
  proofs = "";
  #lane = new Lane();
  /** That of the present text, once it has come. */
  #view?: View;
  #running?: Job;
  /** Each search gets new random numbers. */
  #searches = 0;

  /** `proved` is called when the page's proofs have changed. */
  constructor(
    private readonly desk: Desk,
    private readonly source: () => Source,
    private readonly proved: () => void,
  ) {
    for (const kind of ["optimise", "search", "prove"] as const) onClick(kind, () => this.#run(kind));
    onClick("stop", () => this.#lane.stop());
    onClick("use", () => {
      const found = desk.doc.job?.found;
      if (found) desk.open(found.doc);
    });
    this.#show();
  }

  /** Another document is shown, so the job of the one before ends. */
  leave(): void {
    this.#view = undefined;
    this.#lane.stop();
    this.#show();
  }

  /** Takes the view of the present text. A search or a proof goes on while its problem stays the same. */
  follow(view: View): void {
    this.#view = view;
    const job = this.#running;
    const subject = job && this.#subject(job.kind);
    if (job && subject !== undefined && subject !== job.subject) {
      job.isStale = true;
      this.#lane.stop();
    }
    this.#show();
  }

  /** What a job of that kind would now be about. A text with a fault has no problem. */
  #subject(kind: JobKind): string | undefined {
    return kind === "optimise" ? JSON.stringify(this.source()) : this.#view?.problem?.key;
  }

  async #run(kind: JobKind): Promise<void> {
    const { doc } = this.desk;
    const job: Job = { kind, subject: this.#subject(kind), state: "is at work." };
    this.#running = doc.job = job;
    byId<HTMLProgressElement>("progress").value = 0;
    this.#show();
    byId("stop").focus();

    const request = { ask: kind, source: this.source(), proofs: this.proofs, seed: kind === "search" ? this.#searches++ : 0 };
    const outcome = await this.#lane.ask<JobKind>(request, (message) => this.#hear(doc, job, message));
    if (typeof outcome === "object") job.state = `has given up. ${sentence(outcome.error)}`;
    else if (outcome === "done") job.state = (job.found ?? job.bound) ? "has finished." : "has found nothing new.";
    else job.state = job.isStale ? "was stopped, since the scenario has changed." : "was stopped.";
    const hasFocus = document.activeElement === byId("stop");
    this.#running = undefined;
    this.#show();
    if (hasFocus) byId(kind).focus();
  }

  #hear(doc: Doc, job: Job, message: Message<JobKind>): void {
    if (message.kind === "progress") {
      byId<HTMLProgressElement>("progress").value = message.percent;
      return;
    }
    if (message.kind === "proved") {
      this.proofs = message.proofs;
      job.bound = message.bound;
      this.proved();
    } else {
      const name = `${doc.name}-${job.kind === "search" ? "found" : "optimised"}`;
      job.found = { doc: this.desk.keepFound(doc, name, message.strategy, job.found?.doc), worst: message.worst };
    }
    this.#show();
  }

  #results({ bound, found }: Job): string {
    if (!found) return bound ? `It has proved the lower bound ${bound}.` : "";
    const own = this.#view?.worst;
    const isWorse = own && Number(found.worst.lower) > Number(own.upper);
    return `Its best strategy has the worst case ${found.worst.text}${isWorse ? ", which is worse than yours" : ""}.`;
  }

  #show(): void {
    const isIdle = !this.#running;
    byId<HTMLButtonElement>("optimise").disabled = !(isIdle && this.#view?.hasFree);
    byId<HTMLButtonElement>("search").disabled = !(isIdle && this.#view?.problem);
    byId<HTMLButtonElement>("prove").disabled = !(isIdle && this.#view?.problem);
    byId("stop").hidden = byId("progress").hidden = isIdle;

    const { job } = this.desk.doc;
    const applies = job !== undefined && job.subject === this.#subject(job.kind);
    const isShown = job !== undefined && (applies || job.isStale || job === this.#running);
    byId("job").hidden = !isShown;
    byId("job-text").textContent = isShown ? `The ${NAMES[job.kind]} ${job.state} ${applies ? this.#results(job) : ""}` : "";
    byId("use").hidden = !(applies && job.found);
  }
}
