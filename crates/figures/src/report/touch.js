// A finger that comes down on a control may only want to scroll, so it changes nothing until that is clear.

/** A finger that has moved this many pixels has shown its direction. */
const TELLING_MOVE = 8;
/** A slider may still follow a finger for this many milliseconds after that has left. */
const AFTER_TOUCH = 100;

/** @type {(down: PointerEvent, now: PointerEvent) => boolean} */
function movesSideways(down, now) {
  const across = Math.abs(now.clientX - down.clientX);
  return across >= TELLING_MOVE && across > Math.abs(now.clientY - down.clientY);
}

/** @type {(down: PointerEvent, up: PointerEvent) => boolean} */
const isTap = (down, up) => Math.hypot(up.clientX - down.clientX, up.clientY - down.clientY) < TELLING_MOVE;

/**
 * Calls `follow` while a mouse is down on `area`, or a finger taps it or has begun to move sideways.
 * @type {(area: SVGElement, follow: (event: PointerEvent) => void) => void}
 */
export function onDrag(area, follow) {
  /** @type {PointerEvent | undefined} */
  let down;
  let isDragging = false;
  area.addEventListener("pointerdown", (event) => {
    area.setPointerCapture(event.pointerId);
    down = event;
    isDragging = event.pointerType !== "touch";
    if (isDragging) follow(event);
  });
  area.addEventListener("pointermove", (event) => {
    if (down && (isDragging ||= movesSideways(down, event))) follow(event);
  });
  area.addEventListener("pointerup", (event) => {
    if (down && !isDragging && isTap(down, event)) follow(event);
    down = undefined;
  });
  area.addEventListener("pointercancel", () => (down = undefined));
}

/** Holds back what a finger does to any slider of the document, until it has tapped or moved sideways. */
export function guardSliders() {
  /** @type {{slider: HTMLInputElement, down: PointerEvent, before: string, wanted?: string} | undefined} */
  let held;
  const release = () => {
    const { slider, wanted } = held ?? {};
    held = undefined;
    if (!slider || wanted === undefined) return;
    slider.value = wanted;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
  };
  const holdBack = (/** @type {Event} */ event) => {
    if (!held || event.target !== held.slider) return;
    event.stopPropagation();
    if (event.type === "input") held.wanted = held.slider.value;
    held.slider.value = held.before;
  };
  const hold = (/** @type {PointerEvent} */ down) => {
    const slider = down.target;
    const isTouched = down.pointerType === "touch" && slider instanceof HTMLInputElement && slider.type === "range";
    held = isTouched ? { slider, down, before: slider.value } : undefined;
  };
  const forget = () => {
    const ended = held;
    setTimeout(() => held === ended && (held = undefined), AFTER_TOUCH);
  };
  addEventListener("pointerdown", hold, true);
  addEventListener("input", holdBack, true);
  addEventListener("change", holdBack, true);
  addEventListener("pointermove", (event) => held && movesSideways(held.down, event) && release(), true);
  addEventListener("pointerup", (event) => held && isTap(held.down, event) && release(), true);
  addEventListener("touchend", forget, true);
  addEventListener("touchcancel", forget, true);
}
