// Joins the page's parts: each change of the text asks the engine for a view, which the parts then show.
import { Controls } from "./controls";
import { Desk } from "./desk";
import { byId, notify, svgOf } from "./dom";
import { connectDownloads } from "./downloads";
import { Editor } from "./editor";
import { Handles } from "./handles";
import { Jobs } from "./jobs";
import { Lane, compileEngine } from "./lane";
import { Player } from "./player";
import type { Source, View } from "./protocol";
import { Rewriter } from "./rewriter";
import { clearVerdict, showVerdict } from "./verdict";
import { Words } from "./words";

async function main(): Promise<void> {
  await compileEngine();
  const views = new Lane();
  let latest: Source | undefined;

  const desk = new Desk((before) => {
    editor.show(desk.doc, before);
    rewriter.cancel();
    jobs.leave();
    player.clear();
    words.show(undefined);
    controls.show([], [], true);
    handles.clear();
    clearVerdict();
    for (const picture of ["figure", "times"]) byId(picture).replaceChildren();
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
  const handles = new Handles(rewriter);
  const player = new Player();
  const words = new Words();
  const controls = new Controls(rewriter, (axis, index) => {
    desk.choose(axis, index);
    void refresh();
  });
  const jobs = new Jobs(desk, source, () => void refresh());
  connectDownloads(() => ({ source: source(), proofs: jobs.proofs }));

  async function refresh(): Promise<void> {
    const asked = (latest = source());
    const { doc } = desk;
    const receive = (view: View): void => {
      if (doc === desk.doc) show(view, asked);
    };
    byId("result").ariaBusy = "true";
    const outcome = await views.ask({ ask: "view", source: asked, proofs: jobs.proofs }, receive);
    if (typeof outcome === "object") receive({ faults: [{ message: outcome.error, severity: "error" }] });
  }

  /** A view of an older text is drawn too, so that the figure moves while a slider does. */
  function show(view: View, asked: Source): void {
    const isCurrent = asked === latest;
    showVerdict(view);
    if (view.disk) handles.show(view.disk);
    else handles.clear();
    if (view.disk) byId("times").replaceChildren(...(view.times ? [svgOf(view.times)] : []));
    byId("figures").classList.toggle("outdated", !view.disk);
    if (view.dials && view.axes) controls.show(view.dials, view.axes, isCurrent);
    if (!isCurrent) return;
    byId("result").ariaBusy = "false";
    editor.underline(view.faults);
    jobs.follow(view);
    const pinned = view.pinned ? { name: asked.name, text: view.pinned, choice: {} } : undefined;
    player.show(pinned);
    words.show(pinned);
  }

  await desk.start();
}

main().catch((error: unknown) => {
  notify(`This browser cannot run the page. It needs one from 2023 or later, with WebAssembly. (${String(error)})`);
});
