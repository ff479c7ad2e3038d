// The figure of the domain, with a ring on each point that can be dragged. The rings show only while the figure has
// the pointer, the focus or a touch, and one of them is chosen at a time.
import { byId, make, svgOf } from "./dom";
import { type Gesture, newGesture } from "./editor";
import type { Disk, Pixel } from "./protocol";
import type { Rewriter } from "./rewriter";

/** How many pixels an arrow key moves a point. With Shift it is five times as many. */
const KEY_STEP = 2;
/** A ring within so many of the figure's pixels of another shows only while it is chosen. */
const CROWDED = 12;
const ARROWS: Record<string, Pixel> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/**
 * In the screen's pixels: from how far a pointer reaches a ring, how much farther than the nearest the others may be that
 * lie together with it, and how far a click may slip.
 */
const MOUSE = { reach: 20, together: 8, slip: 3 };
const FINGER = { reach: 36, together: 18, slip: 8 };

const sizesFor = ({ pointerType }: PointerEvent): typeof MOUSE => (pointerType === "touch" ? FINGER : MOUSE);
const hasSlipped = (from: PointerEvent, to: PointerEvent): boolean =>
  Math.hypot(to.clientX - from.clientX, to.clientY - from.clientY) > sizesFor(to).slip;

/** Text above the figure may gain or lose a line, which must not move the figure from under the pointer. */
function holdLayout(isHeld: boolean): void {
  const verdict = byId("verdict");
  Object.assign(verdict.style, { height: isHeld ? `${verdict.offsetHeight}px` : "", overflow: isHeld ? "clip" : "" });
}

/** The rings are buttons above the picture, so they keep the pointer and the focus while it is redrawn. */
export class Handles {
  #stage = byId("stage");
  #disk?: Disk;
  #svg?: SVGSVGElement;
  #rings: HTMLButtonElement[] = [];
  #chosen?: number;
  /** The click that made the choice, which holds while the pointer stays there. */
  #click?: PointerEvent;
  #press?: { down: PointerEvent; held?: { handle: number; grip: DOMPoint; from: Pixel }; gesture?: Gesture };

  constructor(private readonly rewriter: Rewriter) {
    this.#stage.addEventListener("pointerdown", (event) => this.#begin(event));
    this.#stage.addEventListener("pointermove", (event) => (this.#press ? this.#drag(event) : this.#hover(event)));
    this.#stage.addEventListener("pointerup", (event) => this.#end(event));
    this.#stage.addEventListener("pointercancel", () => this.#letGo());
    this.#stage.addEventListener("pointerleave", ({ pointerType }) => pointerType === "touch" || this.#hide());
    document.addEventListener("pointerdown", (event) => event.composedPath().includes(this.#stage) || this.#hide());
  }

  show(disk: Disk): void {
    this.#disk = disk;
    this.#svg = svgOf(disk.svg);
    byId("figure").replaceChildren(this.#svg);
    const { width, height } = this.#svg.viewBox.baseVal;
    this.#rings.splice(disk.handles.length).forEach((ring) => ring.remove());
    const shown: Pixel[] = [];
    disk.handles.forEach(({ title, pixel: [x, y] }, index) => {
      const ring = (this.#rings[index] ??= byId("handles").appendChild(this.#ring(index)));
      ring.ariaLabel = `Move ${title}, with the arrow keys`;
      const isCrowded = shown.some((other) => Math.hypot(other[0] - x, other[1] - y) < CROWDED);
      if (!isCrowded) shown.push([x, y]);
      ring.classList.toggle("crowded", isCrowded);
      Object.assign(ring.style, { left: `${(100 * x) / width}%`, top: `${(100 * y) / height}%` });
    });
  }

  clear(): void {
    this.#rings.splice(0).forEach((ring) => ring.remove());
    this.#letGo();
    this.#hide();
  }

  #ring(handle: number): HTMLButtonElement {
    const ring = make("button", { type: "button" });
    ring.addEventListener("focus", () => handle === this.#chosen || this.#choose(handle, [handle], "Use the arrow keys to move"));
    ring.addEventListener("blur", () => this.#press || this.#hide());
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

  /** The rings that lie together under the pointer, the nearest first. */
  #under(event: PointerEvent): number[] {
    const { reach, together } = sizesFor(event);
    const distances = this.#rings.map((ring, handle) => {
      const { x, y, width, height } = ring.getBoundingClientRect();
      return { handle, distance: Math.hypot(x + width / 2 - event.clientX, y + height / 2 - event.clientY) };
    });
    const sorted = distances.toSorted((a, b) => a.distance - b.distance);
    const farthest = Math.min(reach, (sorted[0]?.distance ?? 0) + together);
    return sorted.filter(({ distance }) => distance <= farthest).map(({ handle }) => handle);
  }

  /** Shows the rings, with one chosen `among` some. */
  #choose(handle: number | undefined, among: number[], verb = "Drag"): void {
    this.#chosen = handle;
    this.#stage.classList.add("awake");
    this.#rings.forEach((ring, index) => ring.classList.toggle("chosen", index === handle));
    const title = this.#disk?.handles[handle ?? -1]?.title;
    const others = among.length > 1 ? ` Click for the next of ${among.length} here.` : "";
    byId("caption").textContent = title ? `${verb} ${title}.${others}` : "";
  }

  #hide(): void {
    this.#choose(undefined, []);
    this.#click = undefined;
    this.#stage.classList.remove("awake");
  }

  #hover(event: PointerEvent): void {
    if (event.pointerType === "touch" || (this.#click && !hasSlipped(this.#click, event))) return;
    this.#click = undefined;
    const under = this.#under(event);
    this.#choose(under[0], under);
  }

  /** A finger drags only the ring that it has chosen by a tap. Anywhere else it scrolls. */
  #begin(down: PointerEvent): void {
    if (down.button !== 0) return;
    this.#hover(down);
    const handle = this.#chosen ?? -1;
    const from = this.#disk?.handles[handle]?.pixel;
    this.#press = { down };
    if (!from || (down.pointerType === "touch" && down.target !== this.#rings[handle])) return;
    this.#press.held = { handle, grip: this.#inFigure(down), from };
    this.#stage.setPointerCapture(down.pointerId);
    holdLayout(true);
  }

  #drag(event: PointerEvent): void {
    const press = this.#press;
    if (event.buttons === 0) return this.#letGo();
    if (!press?.held || !(press.gesture || hasSlipped(press.down, event))) return;
    const { x, y } = this.#inFigure(event);
    const { handle, grip, from } = press.held;
    this.#move(handle, [from[0] + x - grip.x, from[1] + y - grip.y], (press.gesture ??= newGesture()));
  }

  #end(up: PointerEvent): void {
    if (!this.#press) return;
    if (!this.#press.gesture && !hasSlipped(this.#press.down, up)) {
      const under = this.#under(up);
      const inOrder = under.toSorted((a, b) => a - b);
      const at = inOrder.indexOf(this.#chosen ?? -1);
      this.#choose(at < 0 ? under[0] : inOrder[(at + 1) % inOrder.length], under);
    }
    this.#click = up;
    if (up.pointerType !== "touch") this.#rings[this.#chosen ?? -1]?.focus({ preventScroll: true });
    this.#letGo();
  }

  #letGo(): void {
    this.#press = undefined;
    holdLayout(false);
  }

  #inFigure({ clientX, clientY }: PointerEvent): DOMPoint {
    return new DOMPoint(clientX, clientY).matrixTransform(this.#svg?.getScreenCTM()?.inverse());
  }

  #move(handle: number, pixel: Pixel, gesture: Gesture): void {
    if (!this.#disk) return;
    void this.rewriter.change({ ask: "drag", handle, pixel, frame: this.#disk.frame }, gesture);
  }
}
