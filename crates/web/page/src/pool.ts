// Several workers that share the tasks of one job.
import { Lane, type Outcome } from "./lane";
import type { JobAsk, Message, Request } from "./protocol";

/** One core is left for the page. Both bounds need a worker, and each worker needs memory. */
export const WORKERS = Math.min(Math.max((navigator.hardwareConcurrency || 2) - 1, 2), 8);

export interface Task {
  request: Request<JobAsk>;
  /** About how many seconds it takes, which gives its share of the progress. */
  seconds: number;
}

export type Finds = Exclude<Message<JobAsk>, { kind: "progress" }>;

/** For one job. */
export class Pool {
  #lanes = Array.from({ length: WORKERS }, () => new Lane());
  #isStopped = false;
  #signalStop = (): void => {};
  #stopped = new Promise<undefined>((resolve) => (this.#signalStop = () => resolve(undefined)));

  /** Begins the tasks in order. One that fails does not hold up the others. `advanced` gets the progress in percent. */
  async run(planned: Promise<Task[]>, receive: (message: Finds) => void, advanced: (percent: number) => void): Promise<Outcome> {
    const tasks = (await Promise.race([planned, this.#stopped])) ?? [];
    const total = tasks.reduce((sum, { seconds }) => sum + seconds, 0);
    const percents = new Map<Task, number>();
    const advance = (task: Task, percent: number): void => {
      percents.set(task, percent);
      advanced([...percents].reduce((sum, [{ seconds }, part]) => sum + (part * seconds) / total, 0));
    };
    let failure: Outcome | undefined;
    const work = async (lane: Lane): Promise<void> => {
      for (let task; !this.#isStopped && (task = tasks.shift()); ) {
        const outcome = await lane.ask(task.request, (message) =>
          message.kind === "progress" ? advance(task, message.percent) : receive(message),
        );
        if (typeof outcome === "object") failure ??= outcome;
        advance(task, 100);
      }
      lane.close();
    };
    await Promise.all(this.#lanes.map(work));
    return this.#isStopped ? "abandoned" : (failure ?? "done");
  }

  stop(): void {
    this.#isStopped = true;
    this.#signalStop();
    this.#lanes.forEach((lane) => lane.stop());
  }
}
