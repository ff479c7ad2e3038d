// The strategy in words, and the table of its worst exits.
import { byId, make } from "./dom";
import { Lane } from "./lane";
import type { Message, Source } from "./protocol";

/** Milliseconds without a change before the words are asked for, so that they never delay a figure. */
const PAUSE = 250;

const paragraph = (textContent: string): HTMLElement => make("p", { textContent });

function row(cells: string[], tag: "th" | "td"): HTMLElement {
  const line = make("tr", {});
  line.append(...cells.map((textContent) => make(tag, { textContent })));
  return line;
}

function fill({ words, title, table: [header = [], ...exits], remarks }: Message<"explain">): void {
  byId("words").replaceChildren(...words.map(paragraph));
  byId("tight-title").textContent = title;
  byId("tight").replaceChildren(row(header, "th"), ...exits.map((cells) => row(cells, "td")));
  byId("tight-remarks").replaceChildren(...remarks.map(paragraph));
}

export class Words {
  #lane = new Lane();
  #timer = 0;
  #latest?: Source;

  /** For a case that needs no optimiser. Without one, there is nothing to say. */
  show(source: Source | undefined): void {
    const section = byId("explanation");
    clearTimeout(this.#timer);
    this.#latest = source;
    section.classList.add("outdated");
    if (!source) {
      section.hidden = true;
      return;
    }
    const receive = (message: Message<"explain">): void => {
      if (source !== this.#latest) return;
      fill(message);
      section.hidden = false;
      section.classList.remove("outdated");
    };
    this.#timer = setTimeout(() => void this.#lane.ask({ ask: "explain", source }, receive), PAUSE);
  }
}
