// A slider for each parameter that is a number, and a chooser for each axis.
import { byId, make } from "./dom";
import { type Gesture, newGesture } from "./editor";
import type { Axis, Dial } from "./protocol";
import type { Rewriter } from "./rewriter";

interface Row<Control> {
  control: Control;
  shown: HTMLElement;
}

/** Rows of a label, a control and a value. They are made anew only when their keys change, so that a
 * control keeps the focus and the pointer. */
class Rows<Control extends HTMLElement> {
  #keys = "";
  #rows: Row<Control>[] = [];

  constructor(private readonly id: string) {}

  for<Item extends { name: string }>(items: Item[], key: (item: Item) => unknown, create: (item: Item) => Control): Row<Control>[] {
    const keys = JSON.stringify(items.map(key));
    if (keys === this.#keys) return this.#rows;
    this.#keys = keys;
    byId(this.id).replaceChildren();
    this.#rows = items.map((item, index) => {
      const control = Object.assign(create(item), { id: `${this.id}-${index}` });
      const shown = make("span");
      byId(this.id).append(make("label", { htmlFor: control.id, textContent: item.name }), control, shown);
      return { control, shown };
    });
    return this.#rows;
  }
}

export class Controls {
  #dials = new Rows<HTMLInputElement>("dials");
  #axes = new Rows<HTMLInputElement | HTMLSelectElement>("axes");
  #gesture?: Gesture;

  constructor(
    private readonly rewriter: Rewriter,
    private readonly choose: (axis: string, index: number) => void,
  ) {}

  /** A view that `isCurrent` may move the controls. An older one would pull them back. */
  show(dials: Dial[], axes: Axis[], isCurrent: boolean): void {
    byId<HTMLFieldSetElement>("controls").disabled = false;
    const sliders = this.#dials.for(dials, (dial) => dial.name, (dial) => this.#slider(dial));
    dials.forEach((dial, index) => {
      const row = sliders[index];
      if (!row) return;
      row.shown.textContent = String(dial.value);
      if (isCurrent && !this.#gesture) place(row.control, dial);
    });
    const choosers = this.#axes.for(axes, (axis) => [axis.name, axis.values ?? axis.count], (axis) => this.#chooser(axis));
    axes.forEach((axis, index) => {
      const row = choosers[index];
      if (!row) return;
      row.shown.textContent = axis.values ? "" : axis.value;
      if (isCurrent) row.control.value = String(axis.chosen);
    });
  }

  /** The text cannot be read, so no control could change it. */
  disable(): void {
    byId<HTMLFieldSetElement>("controls").disabled = true;
    this.#gesture = undefined;
  }

  #slider(dial: Dial): HTMLInputElement {
    const slider = make("input", { type: "range", min: "0", max: "0" });
    place(slider, dial);
    slider.addEventListener("input", () => {
      this.#gesture ??= newGesture();
      void this.rewriter.change({ ask: "turn", dial: dial.name, value: slider.valueAsNumber }, this.#gesture);
    });
    for (const end of ["change", "pointerup", "blur"]) {
      slider.addEventListener(end, () => (this.#gesture = undefined));
    }
    return slider;
  }

  #chooser({ name, count, values }: Axis): HTMLInputElement | HTMLSelectElement {
    const chooser = values ? make("select") : make("input", { type: "range", max: String(count - 1) });
    chooser.append(...(values ?? []).map((value, index) => new Option(value, String(index))));
    chooser.addEventListener("input", () => this.choose(name, Number(chooser.value)));
    return chooser;
  }
}

/** A value that the slider itself has set leaves its range alone, unless it is at an end or lost between two steps. */
function place(slider: HTMLInputElement, { value, least, most, step }: Dial): void {
  const [low, high] = [Number(slider.min), Number(slider.max)];
  const isWellInside = low < value && value < high && most - least > (high - low) / 10;
  const fits = value === slider.valueAsNumber && low < high && (isWellInside || value === 0);
  if (!fits) Object.assign(slider, { min: String(least), max: String(most), step: String(step) });
  slider.value = String(value);
}
