// The tasks of a search, a proof and a solve. A busy worker can only be ended, so searches begin small and grow.
import { type Task, WORKERS } from "./pool";
import type { Findings, Problem, Start } from "./protocol";

/** The command's default effort is divided by each of these in turn. */
const DIVISORS = [256, 64, 16, 4, 1];
/** With these divisors, a search also sets out from the strategy on the screen, and from the stored one. */
const FROM_OWN = 16;
const FROM_STORED = [64, 4];
const SECONDS = { search: 45, polygon: 20, questions: 30 };

export function proofs({ key: problem, noProof, triesPolygon }: Problem, checked: Findings): Task[] {
  if (noProof) return [];
  const tasks: Task[] = [{ request: { ask: "proveByQuestions", problem, checked }, seconds: SECONDS.questions }];
  if (triesPolygon) tasks.push({ request: { ask: "proveByPolygon", problem }, seconds: SECONDS.polygon });
  return tasks;
}

/** So many `workers` each search from nothing, with their own random numbers. `own` is a scenario with one case. */
export function searches({ key: problem, noSearch }: Problem, own: string | undefined, workers = WORKERS): Task[] {
  if (noSearch) return [];
  let seed = Math.floor(1000 * Math.random()) * 100;
  return DIVISORS.flatMap((divisor) => {
    const starts: Start[] = Array.from({ length: workers }, () => "nothing");
    if (FROM_STORED.includes(divisor)) starts.unshift("stored");
    if (own && divisor === FROM_OWN) starts.unshift({ own });
    const seconds = SECONDS.search / divisor;
    return starts.map((start): Task => ({ request: { ask: "search", problem, start, seed: seed++, divisor }, seconds }));
  });
}

/** Both bounds get a worker from the start. With only two workers, the second way to prove waits its turn. */
export function solve(problem: Problem, checked: Findings, own: string | undefined): Task[] {
  const later = proofs(problem, checked);
  const first = later.splice(0, WORKERS - 1);
  return [...first, ...searches(problem, own, WORKERS - first.length), ...later];
}
