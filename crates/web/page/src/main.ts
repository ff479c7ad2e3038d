// Joins the page's parts: each change of the text asks the engine for a view, which the parts then show.
import { Controls } from "./controls";
import { Desk } from "./desk";
import { Display } from "./display";
import { byId, notify, onClick } from "./dom";
import { connectDownloads } from "./downloads";
import { Editor } from "./editor";
import { Handles } from "./handles";
import { Jobs } from "./jobs";
import { Lane, compileEngine } from "./lane";
import { connectPopups } from "./popups";
import { ProblemForm } from "./problem-form";
import type { Request, Source, View } from "./protocol";
import { type BestStrategy, Results } from "./results";
import { Rewriter } from "./rewriter";
import { clearVerdict, showFaults, showVerdict } from "./verdict";

async function main(): Promise<void> {
  await compileEngine();
  const views = new Lane();
  let latest: Source | undefined;
  /** The latest view of this document that was of its present text when it came. */
  let current: View | undefined;

  const desk = new Desk((before) => {
    current = undefined;
    editor.show(desk.doc, before);
    rewriter.cancel();
    jobs.leave();
    display.clear();
    controls.show([], [], true);
    clearVerdict();
    void refresh();
  });
  const editor = new Editor({
    edited(text) {
      desk.edited(text);
      void refresh();
    },
    undoFirst: () => desk.undoDeletion(),
    undoLast: () => desk.undoAcceptance(),
  });
  const source = (): Source => ({ name: desk.doc.name, text: desk.doc.text, choice: desk.doc.choice });
  const rewriter = new Rewriter(editor, source);
  const display = new Display(new Handles(rewriter));
  const controls = new Controls(rewriter, (axis, index) => {
    desk.choose(axis, index);
    void refresh();
  });
  const results = new Results({
    strategyChanged: showBounds,
    proofChanged: () => void refresh(),
    titlesChanged: (titles) => desk.listResults(titles),
  });
  const jobs = new Jobs(desk, results, source);
  const form = new ProblemForm((text) => desk.openText("problem", text));
  const best = (view: View | undefined): BestStrategy | null | undefined => view?.problem && results.best(view.problem.key);
  const viewOf = (asked: Source): Request<"view"> => ({ ask: "view", source: asked, proved: results.proved });

  connectPopups();
  connectDownloads(() => ({ own: source(), shown: display.standIn ?? source(), checked: results.checked(current?.problem?.key) }));
  onClick("new-problem", () => form.open());
  onClick("show-best", () => {
    const text = best(current)?.text;
    if (text) desk.openText(`${desk.doc.name}-best`, text, desk.doc);
  });

  async function refresh(): Promise<void> {
    const asked = (latest = source());
    const { doc } = desk;
    const receive = (view: View): void => {
      if (doc === desk.doc) show(view, asked);
    };
    byId("result").ariaBusy = "true";
    const outcome = await views.ask(viewOf(asked), receive);
    if (typeof outcome === "object") receive({ faults: [{ message: outcome.error, severity: "error" }] });
  }

  /** A view of an older text is drawn too, so that the figure moves while a slider does. */
  function show(view: View, asked: Source): void {
    const isCurrent = asked === latest;
    current = isCurrent ? view : undefined;
    showFaults(view);
    display.showFigures(view);
    if (view.dials && view.axes) controls.show(view.dials, view.axes, isCurrent);
    else if (isCurrent) controls.disable();
    if (!isCurrent) return showVerdict(view, best(view));
    byId("result").ariaBusy = "false";
    editor.underline(view.faults);
    if (!view.isProblemAlone) display.showRest(view, asked.name);
    if (view.problem && view.isProblemAlone) void results.recall(view.problem.key);
    else if (view.problem) results.recallSoon(view.problem.key);
    showBounds();
  }

  /** All that depends on the best known strategy. */
  function showBounds(): void {
    if (!current) return;
    showVerdict(current, best(current));
    jobs.follow(current);
    if (!current.isProblemAlone) return;
    const text = best(current)?.text;
    display.showStandIn(text ? viewOf({ name: `${desk.doc.name}-best`, text, choice: {} }) : undefined);
  }

  await desk.start();
  await results.listProblems();
}

main().catch((error: unknown) => {
  notify(`This browser cannot run the page. It needs one from 2023 or later, with WebAssembly. (${String(error)})`);
});
