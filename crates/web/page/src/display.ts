// All that shows a strategy: the figures, the replay and the words. For a problem without paths, the best known
// strategy stands in.
import { byId, svgOf } from "./dom";
import type { Handles } from "./handles";
import { Lane } from "./lane";
import { Player } from "./player";
import type { Request, Source, View } from "./protocol";
import { Words } from "./words";

export class Display {
  #player = new Player();
  #words = new Words();
  #lane = new Lane();
  /** The request for the stand-in that is shown, or is about to be. */
  #standIn?: { source: Source; json: string };

  constructor(private readonly handles: Handles) {}

  get standIn(): Source | undefined {
    return this.#standIn?.source;
  }

  clear(): void {
    this.#standIn = undefined;
    this.#player.clear();
    this.#words.show(undefined);
    this.handles.clear();
    for (const picture of ["figure", "times"]) byId(picture).replaceChildren();
  }

  /** The figures of a view of the user's own text. Without any, the old ones fade. */
  showFigures(view: View): void {
    if (view.isProblemAlone) return;
    this.#standIn = undefined;
    this.#draw(view);
  }

  /** The parts that take longer than the figures, so they follow only the present text. */
  showRest(view: View, name: string): void {
    const pinned = view.pinned ? { name, text: view.pinned, choice: {} } : undefined;
    this.#player.show(pinned);
    this.#words.show(pinned);
  }

  /** Without a `request` there is no strategy to stand in, or none yet. */
  showStandIn(request: Request<"view"> | undefined): void {
    if (!request) return this.clear();
    const standIn = { source: request.source, json: JSON.stringify(request) };
    if (standIn.json === this.#standIn?.json) return;
    this.#standIn = standIn;
    this.handles.clear();
    void this.#lane.ask(request, (view) => {
      if (standIn !== this.#standIn) return;
      this.#draw({ ...view, disk: view.disk && { ...view.disk, handles: [] } });
      this.showRest(view, request.source.name);
    });
  }

  #draw({ disk, times }: View): void {
    byId("figures").classList.toggle("outdated", !disk);
    if (!disk) return this.handles.clear();
    this.handles.show(disk);
    byId("times").replaceChildren(...(times ? [svgOf(times)] : []));
  }
}
