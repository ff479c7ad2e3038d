// The worst case, its distance from the lower bound, and the faults, in words.
import { byId, make, sentence } from "./dom";
import type { View } from "./protocol";

function enclosure({ worst, optimised, isDraft }: View): string {
  if (!worst) return "";
  const free = optimised?.length ? ` The optimiser chose ${optimised.join(", ")}.` : "";
  const more = isDraft ? " It is still at work, so this may improve." : "";
  return `It is enclosed between ${worst.lower} and ${worst.upper}. The worst exit is at ${worst.exit}.${free}${more}`;
}

function gap({ proof, worst, problem, noProblem }: View): string {
  if (noProblem) return `There is no lower bound: ${noProblem}.`;
  if (!proof) return problem ? "Press Prove for a time that no strategy can beat." : "";
  const origin = proof.isStored ? "by a stored proof" : "by a proof that the checker has verified";
  const excess = worst ? ` This one is at most ${worst.excess}% above the best possible.` : "";
  return `No strategy beats ${proof.bound}, ${origin}.${excess}`;
}

export function clearVerdict(): void {
  showVerdict({ faults: [] });
  byId("worst-case").textContent = "…";
}

export function showVerdict(view: View): void {
  const output = byId("worst-case");
  const without = view.problem && view.faults.length === 0 ? "none yet: Search finds paths" : "unknown, until the fault is mended";
  output.textContent = view.worst?.text ?? without;
  byId("enclosure").textContent = enclosure(view);
  byId("gap").textContent = gap(view);
  byId("problem").textContent = view.problem ? `The problem is for ${view.problem.words}.` : "";
  byId("description").textContent = view.description?.slice(0, 600) ?? "";

  const items = view.faults.map(({ message, severity, line }) => {
    const textContent = sentence(line ? `line ${line}: ${message}` : message);
    return make("li", { className: severity, textContent });
  });
  byId("faults").replaceChildren(...items);
}
