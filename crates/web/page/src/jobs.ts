// The buttons that solve, search, prove and optimise. A job belongs to its document, and never changes its text.
import type { Desk } from "./desk";
import type { Doc, Job, JobKind } from "./documents";
import { byId, onClick, sentence } from "./dom";
import { proofs, searches, solve } from "./plan";
import { type Finds, Pool, type Task } from "./pool";
import type { Problem, Source, View } from "./protocol";
import type { Results } from "./results";
import { haveMet } from "./verdict";

const KINDS: Record<JobKind, { name: string; purpose: string }> = {
  solve: { name: "solver", purpose: "Search and prove at once, so that both bounds close in" },
  search: { name: "search", purpose: "Look for a better strategy for this problem" },
  prove: { name: "prover", purpose: "Prove a time that no strategy can beat" },
  optimise: { name: "optimiser", purpose: "Choose the parameters that are marked { optimize = [low, high] }" },
};
const ALL_KINDS = Object.keys(KINDS) as JobKind[];

export class Jobs {
  /** That of the present text, once it has come. */
  #view?: View;
  #running?: { job: Job; pool: Pool };

  constructor(
    private readonly desk: Desk,
    private readonly results: Results,
    private readonly source: () => Source,
  ) {
    for (const kind of ALL_KINDS) onClick(kind, () => this.#run(kind));
    onClick("stop", () => this.#stop("was stopped."));
    onClick("use", () => {
      const found = desk.doc.job?.found;
      if (found) desk.open(found.doc);
    });
    this.#show();
  }

  /** Another document is shown, so the job of the one before ends. */
  leave(): void {
    this.#view = undefined;
    this.#stop("was stopped.");
    this.#show();
  }

  /** Takes the view of the present text. A job goes on while its subject stays the same. */
  follow(view: View): void {
    this.#view = view;
    const job = this.#running?.job;
    const subject = job && this.#subject(job.kind);
    if (job && subject !== undefined && subject !== job.subject) {
      job.isStale = true;
      this.#stop("was stopped, since the scenario has changed.");
    } else if (job?.kind === "solve" && this.#isSolved()) {
      this.#stop("has finished.");
    }
    this.#show();
  }

  /** What a job of that kind would now be about. A text with a fault has no problem. */
  #subject(kind: JobKind): string | undefined {
    return kind === "optimise" ? JSON.stringify(this.source()) : this.#view?.problem?.key;
  }

  #isSolved(): boolean {
    const problem = this.#view?.problem;
    return !!problem && haveMet(problem, this.results.best(problem.key));
  }

  /** Why a job of that kind cannot run, if it cannot. */
  #refusal(kind: JobKind): string | undefined {
    const { problem, noProblem, hasFree } = this.#view ?? {};
    if (kind === "optimise") return hasFree ? undefined : "no parameter is free";
    if (!problem) return noProblem ?? "the text has a fault";
    if (kind === "solve" && this.#isSolved()) return "the bounds have met";
    return { search: problem.noSearch, prove: problem.noProof, solve: problem.noProof && problem.noSearch }[kind] ?? undefined;
  }

  #stop(state: string): void {
    if (!this.#running) return;
    this.#running.job.state = state;
    this.#running.pool.stop();
  }

  async #run(kind: JobKind): Promise<void> {
    const [{ doc }, problem, pool] = [this.desk, this.#view?.problem ?? undefined, new Pool()];
    const job: Job = (doc.job = { kind, subject: this.#subject(kind), state: "is at work.", gains: new Set() });
    this.#running = { job, pool };
    const progress = byId<HTMLProgressElement>("progress");
    progress.value = 0;
    this.#show();
    byId("stop").focus();

    const receive = (message: Finds): void => {
      this.#hear(doc, job, problem, message);
      this.#show();
    };
    const outcome = await pool.run(this.#plan(kind, problem), receive, (percent) => (progress.value = percent));
    if (typeof outcome === "object") job.state = `could not do all its work. ${sentence(outcome.error)}`;
    else if (outcome === "done") job.state = "has finished.";
    const hasFocus = document.activeElement === byId("stop");
    this.#running = undefined;
    this.#show();
    if (hasFocus) byId(kind).focus();
  }

  async #plan(kind: JobKind, problem: Problem | undefined): Promise<Task[]> {
    if (kind === "optimise" || !problem) return [{ request: { ask: "optimise", source: this.source() }, seconds: 1 }];
    const own = this.#view?.pinned ?? undefined;
    await this.results.recall(problem.key);
    const checked = this.results.checked(problem.key);
    return { solve: solve(problem, checked, own), search: searches(problem, own), prove: proofs(problem, checked) }[kind];
  }

  #hear(doc: Doc, job: Job, problem: Problem | undefined, message: Finds): void {
    const offer = (text: string, ending: string, worst: string): void => {
      job.found = { doc: this.desk.keepFound(doc, `${doc.name}-${ending}`, text, job.found?.doc), worst };
    };
    if (message.kind === "optimised") return offer(message.strategy, "optimised", message.worst);
    if (!problem) return;
    const bound = Number(message.bound);
    if (message.finding !== "strategy") {
      const before = Math.max(Number(problem.lower?.bound ?? 0), Number(this.results.proved[problem.key] ?? 0));
      if (bound > before) job.gains.add("raised the lower bound");
    } else {
      if (bound < Number(this.results.best(problem.key)?.bound ?? Infinity)) job.gains.add("found a faster strategy");
      if (job.kind === "search" && bound < Number(job.found?.worst ?? Infinity)) offer(message.text, "found", message.bound);
    }
    void this.results.add(problem, message);
  }

  #achieved(job: Job): string {
    const found = job.found ? `Its best strategy takes ${job.found.worst}. ` : "";
    if (job.gains.size > 0) return `${found}It has ${[...job.gains].toSorted().join(", and ")}.`;
    const isOver = job !== this.#running?.job;
    return job.kind !== "optimise" && (isOver || found) ? `${found}It has improved neither bound.` : found;
  }

  #show(): void {
    for (const kind of ALL_KINDS) {
      const refusal = this.#refusal(kind);
      const title = refusal ? `This cannot run: ${refusal}.` : KINDS[kind].purpose;
      Object.assign(byId(kind), { disabled: refusal !== undefined, hidden: this.#running !== undefined, title });
    }
    byId("optimise").hidden ||= !this.#view?.hasFree;
    byId("stop").hidden = byId("progress").hidden = !this.#running;

    const { job } = this.desk.doc;
    const applies = job !== undefined && job.subject === this.#subject(job.kind);
    const isShown = job !== undefined && (applies || job.isStale || job === this.#running?.job);
    const text = isShown ? `The ${KINDS[job.kind].name} ${job.state} ${applies ? this.#achieved(job) : ""}` : this.#invitation();
    byId("job").hidden = !text;
    if (byId("job-text").textContent !== text) byId("job-text").textContent = text;
    byId("use").hidden = !(applies && job.found);
  }

  /** What a user who has a problem and no paths can do next. */
  #invitation(): string {
    const problem = this.#view?.problem;
    if (!problem || !this.#view?.isProblemAlone || this.#isSolved()) return "";
    const { noSearch, noProof } = problem;
    if (noSearch && noProof) return `No job can run for this problem: ${noSearch}, and ${noProof}.`;
    if (noSearch) return `Press Prove to raise the lower bound. Search cannot run: ${noSearch}.`;
    if (noProof) return `Press Solve to look for a better strategy. Prove cannot run: ${noProof}.`;
    return "Press Solve, and both bounds close in.";
  }
}
