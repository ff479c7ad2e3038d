// Joins the page's parts: each change of the text asks the engine for a view, which the parts then show.
import { Controls } from "./controls";
import { Desk } from "./desk";
import { byId, notify, svgOf } from "./dom";
import { connectDownloads } from "./downloads";
import { store, stored } from "./drafts";
import { Editor } from "./editor";
import { Handles } from "./handles";
import { Jobs } from "./jobs";
import { Lane, compileEngine } from "./lane";
import { Player } from "./player";
import type { Source, View } from "./protocol";
import { Rewriter } from "./rewriter";
import { showVerdict } from "./verdict";

async function main(): Promise<void> {
  await compileEngine();
  const views = new Lane();
  let choice: Source["choice"] = {};
  let latest: Source | undefined;

  const editor = new Editor((isEdit) => {
    if (isEdit) desk.edited();
    void refresh();
  });
  const desk = new Desk(editor, () => {
    choice = {};
    controls.show([], [], true);
  });
  const source = (): Source => ({ name: desk.name, text: editor.text, choice });
  const rewriter = new Rewriter(editor, source);
  const handles = new Handles(rewriter);
  const player = new Player();
  const controls = new Controls(rewriter, (axis, index) => {
    choice = { ...choice, [axis]: index };
    void refresh();
  });
  let kept = "";
  const jobs = new Jobs({
    source,
    proved: () => void refresh(),
    keep(name, text, earlier) {
      // The user may have opened the earlier one and edited it.
      const key = store({ name, text, key: earlier && stored(earlier)?.text === kept ? earlier : undefined });
      kept = text;
      desk.showMenu();
      return key;
    },
    use: (name, text, key) => desk.open({ name, text, key }),
  });
  connectDownloads(() => ({ source: source(), proofs: jobs.proofs }));

  async function refresh(): Promise<void> {
    const asked = (latest = source());
    byId("result").ariaBusy = "true";
    const outcome = await views.ask({ ask: "view", source: asked, proofs: jobs.proofs }, (view) => show(view, asked));
    if (typeof outcome === "object") show({ faults: [{ message: outcome.error, severity: "error" }] }, asked);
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
    player.show(view.pinned === undefined ? undefined : { name: asked.name, text: view.pinned, choice: {} });
  }

  await desk.start();
  // An empty text is no change to the empty editor.
  if (!latest) void refresh();
}

main().catch((error: unknown) => {
  notify(`This browser cannot run the page. It needs one from 2023 or later, with WebAssembly. (${String(error)})`);
});
