// The figure of the domain, with a ring on each point that can be dragged.
import { byId, make, svgOf } from "./dom";
import { type Gesture, newGesture } from "./editor";
import type { Disk, Pixel } from "./protocol";
import type { Rewriter } from "./rewriter";

/** How many pixels an arrow key moves a point. With Shift it is five times as many. */
const KEY_STEP = 2;
const ARROWS: Record<string, Pixel> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** Text above the figure may gain or lose a line, which must not move the figure from under the pointer. */
function holdLayout(isHeld: boolean): void {
  for (const part of [byId("writing"), byId("verdict")]) {
    Object.assign(part.style, { height: isHeld ? `${part.offsetHeight}px` : "", overflow: isHeld ? "clip" : "" });
  }
}

/** The rings are buttons above the picture, so they keep the pointer and the focus while it is redrawn. */
export class Handles {
  #disk?: Disk;
  #svg?: SVGSVGElement;
  #rings: HTMLButtonElement[] = [];

  constructor(private readonly rewriter: Rewriter) {}

  show(disk: Disk): void {
    this.#disk = disk;
    this.#svg = svgOf(disk.svg);
    byId("figure").replaceChildren(this.#svg);
    const { width, height } = this.#svg.viewBox.baseVal;
    this.#rings.splice(disk.handles.length).forEach((ring) => ring.remove());
    disk.handles.forEach(({ title, pixel: [x, y] }, index) => {
      const ring = (this.#rings[index] ??= byId("handles").appendChild(this.#ring(index)));
      ring.title = `Move ${title}`;
      ring.ariaLabel = `Move ${title}, with the arrow keys`;
      Object.assign(ring.style, { left: `${(100 * x) / width}%`, top: `${(100 * y) / height}%` });
    });
  }

  clear(): void {
    this.#rings.splice(0).forEach((ring) => ring.remove());
    holdLayout(false);
  }

  #ring(handle: number): HTMLButtonElement {
    const ring = make("button", { type: "button" });
    let drag: { gesture: Gesture; grip: DOMPoint; from: Pixel } | undefined;
    ring.addEventListener("pointerdown", (event) => {
      const from = this.#disk?.handles[handle]?.pixel;
      if (!from || event.button !== 0) return;
      ring.setPointerCapture(event.pointerId);
      holdLayout(true);
      drag = { gesture: newGesture(), grip: this.#inFigure(event), from };
    });
    ring.addEventListener("lostpointercapture", () => holdLayout(false));
    ring.addEventListener("pointermove", (event) => {
      if (!drag || !ring.hasPointerCapture(event.pointerId)) return;
      const { x, y } = this.#inFigure(event);
      const { gesture, grip, from } = drag;
      if (x !== grip.x || y !== grip.y) this.#move(handle, [from[0] + x - grip.x, from[1] + y - grip.y], gesture);
    });
    ring.addEventListener("keydown", (event) => {
      const arrow = ARROWS[event.key];
      const point = this.#disk?.handles[handle];
      if (!arrow || !point) return;
      event.preventDefault();
      const step = KEY_STEP * (event.shiftKey ? 5 : 1);
      point.pixel = [point.pixel[0] + step * arrow[0], point.pixel[1] + step * arrow[1]];
      this.#move(handle, point.pixel, newGesture());
    });
    return ring;
  }

  #inFigure({ clientX, clientY }: PointerEvent): DOMPoint {
    return new DOMPoint(clientX, clientY).matrixTransform(this.#svg?.getScreenCTM()?.inverse());
  }

  #move(handle: number, pixel: Pixel, gesture: Gesture): void {
    if (!this.#disk) return;
    void this.rewriter.change({ ask: "drag", handle, pixel, placement: this.#disk.placement }, gesture);
  }
}
