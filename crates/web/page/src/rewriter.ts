// Has the engine rewrite a number in the text, as a slider or a handle moves.
import type { Editor, Gesture } from "./editor";
import { Lane } from "./lane";
import type { Request, Source } from "./protocol";

export type Change = Omit<Request<"turn">, "source"> | Omit<Request<"drag">, "source">;

export class Rewriter {
  #lane = new Lane();
  /** The latest change of each gesture that is still to be made. */
  #wanted = new Map<Gesture, Change>();
  #isBusy = false;

  constructor(
    private readonly editor: Editor,
    private readonly source: () => Source,
  ) {}

  /** Drops the changes that are still to be made, since they are for another document. */
  cancel(): void {
    this.#wanted.clear();
    this.#lane.stop();
  }

  async change(change: Change, gesture: Gesture): Promise<void> {
    this.#wanted.set(gesture, change);
    if (this.#isBusy) return;
    this.#isBusy = true;
    // A map's iterator also meets the entries that are added meanwhile.
    for (const [next, wanted] of this.#wanted) {
      this.#wanted.delete(next);
      const source = this.source();
      await this.#lane.ask<"turn" | "drag">({ ...wanted, source }, ({ text }) => {
        if (text !== null && this.editor.text === source.text) this.editor.rewrite(text, next);
      });
    }
    this.#isBusy = false;
  }
}
