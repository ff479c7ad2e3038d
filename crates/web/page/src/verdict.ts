// The worst case, the bounds for its problem, and the faults, in words.
import { byId, make, sentence } from "./dom";
import type { Problem, View } from "./protocol";
import type { BestStrategy } from "./results";

/** Bounds that are closer than this part differ only by their rounding. */
const MET = 2e-6;

/** As `Results.best` gives it. */
type Best = BestStrategy | null | undefined;
/** Text, of which every second part is a number that stands out. */
type Line = string[];

export function haveMet({ lower }: Problem, best: Best): boolean {
  return Number(best?.bound) <= Number(lower?.bound) * (1 + MET);
}

/** By how much `upper` is above `lower`, rounded up. */
function excess(upper: string, lower: string): string {
  return `${(Math.max(Math.ceil(1e4 * (Number(upper) / Number(lower) - 1)), 0) / 100).toFixed(2)}%`;
}

function headline({ worst, problem, isProblemAlone }: View, best: Best): [label: string, value: string] {
  if (!isProblemAlone) return ["Worst-case time", worst?.text ?? "unknown, until the fault is mended"];
  const [lower, upper] = [problem?.lower?.bound, best?.bound];
  const oneSided = lower ? `at least ${lower}` : upper && `at most ${upper}`;
  return ["Best possible worst-case time", lower && upper ? `${lower} to ${upper}` : (oneSided ?? "not known yet")];
}

function remark({ worst, optimised, isDraft, isProblemAlone }: View, best: Best): string {
  if (isProblemAlone) return `Your text has no paths${best ? ", so the figures show the best known strategy" : ""}.`;
  if (!worst) return "";
  const width = Number(worst.upper) - Number(worst.lower);
  const accuracy = width > 0 ? `to within 1e${Math.ceil(Math.log10(width))}` : "exactly";
  const free = optimised?.length ? ` The optimiser chose ${optimised.join(", ")}.` : "";
  const more = isDraft ? " It is still at work, so this may improve." : "";
  return `The worst exit is at ${worst.exit}. The time is enclosed ${accuracy}.${free}${more}`;
}

function lowerLine({ problem, noProblem }: View): Line {
  if (!problem) return noProblem ? [`There are no bounds: ${noProblem}.`] : [];
  if (problem.lower) return ["No strategy beats ", problem.lower.bound, `, by ${problem.lower.source}.`];
  return [problem.noProof ? `There is no lower bound: ${problem.noProof}.` : "This page knows no lower bound yet. Prove finds one."];
}

const isYoursBest = ({ worst }: View, best: Best): boolean => Number(worst?.upper) <= Number(best?.bound ?? Infinity);

function upperLine(view: View, best: Best): Line {
  if (!view.problem) return [];
  if (best === undefined) return ["The best known strategy is being looked up…"];
  if (isYoursBest(view, best)) return ["This page knows no faster strategy than yours."];
  if (best) return ["The best strategy that this page knows takes ", best.bound, `. ${best.source}`];
  const { noSearch } = view.problem;
  return [noSearch ? `This page knows no strategy, and Search cannot run: ${noSearch}.` : "This page knows no strategy yet."];
}

function gapLine(view: View, best: Best): Line {
  const { problem, worst } = view;
  if (!problem?.lower || !(Number(problem.lower.bound) > 0)) return [];
  const { bound } = problem.lower;
  const yours = worst ? `Yours is at most ${excess(worst.upper, bound)} above the best possible. ` : "";
  if (haveMet(problem, best)) return [`${yours}The bounds have met.`];
  return best && !isYoursBest(view, best) ? [`${yours}The bounds are ${excess(best.bound, bound)} apart.`] : [yours];
}

function write(id: string, line: Line): void {
  byId(id).replaceChildren(...line.map((part, index) => (index % 2 ? make("b", { textContent: part }) : part)));
}

export function clearVerdict(): void {
  showVerdict({ faults: [] }, undefined);
  showFaults({ faults: [] });
  byId("worst-case").textContent = "…";
}

export function showVerdict(view: View, best: Best): void {
  [byId("timed").textContent, byId("worst-case").textContent] = headline(view, best);
  byId("enclosure").textContent = remark(view, best);
  // For a program that reads the page, these have all the digits.
  Object.assign(byId("enclosure").dataset, { lower: view.worst?.lower ?? "", upper: view.worst?.upper ?? "" });
  byId("problem").textContent = view.problem ? `For ${view.problem.words}:` : "";
  write("lower", lowerLine(view));
  write("upper", upperLine(view, best));
  write("gap", gapLine(view, best));
  byId("show-best").hidden = !view.problem || !best || isYoursBest(view, best);
  byId("description").textContent = view.description?.slice(0, 600) ?? "";
}

export function showFaults({ faults }: View): void {
  const items = faults.map(({ message, severity, line }) => {
    const textContent = sentence(line ? `line ${line}: ${message}` : message);
    return make("li", { className: severity, textContent });
  });
  byId("faults").replaceChildren(...items);
}
