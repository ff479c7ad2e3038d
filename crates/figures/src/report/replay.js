// Plays back keyframes that the simulator computed. Nothing here knows the model.
import { byId, draw, set } from "./elements.js";
import { drawRobots, showRobot, spread } from "./robots.js";
import { guardSliders, onDrag } from "./touch.js";

/** @typedef {[time: number, x: number, y: number]} Keyframe */
/** @typedef {{name: string, color: string, plan: Keyframe[], reach?: number}} Robot */
/** @typedef {[x: number, y: number]} Place */
/** @typedef {[time: number, messenger: number, listener: number, from: Place, to: Place]} Telling */
/**
 * Places are in pixels. `end` is the last arrival, if that is after the evacuation time.
 * @typedef {{angle: number, finder: number, found: number, told: number, exact: number,
 *   stepped: number | null, last: number | null, door: [number, number], pixel: [number, number],
 *   routes: Keyframe[][], end?: number, crashed?: number[], learns?: (number | null)[],
 *   tells?: Telling[]}} Exit
 */
/**
 * @typedef {{place: string, objective: string, robots: Robot[], exits: Exit[], worst: number[],
 *   first: number}} Case
 */

const SECONDS_PER_REPLAY = 4;

/**
 * `progress` runs from 0 to 1 over the evacuation. Until the reader sets it, it is null, and the page
 * shows the moment of finding. `frame` is the pending animation frame.
 * @type {{shown: Case, exit: number, progress: number | null, frame: number}}
 */
const state = { shown: /** @type {any} */ (null), exit: 0, progress: null, frame: 0 };

/** @type {(exit: number, time: number, isOver: boolean) => void} */
let onShown = () => {};

/** @type {{door: Element, cursor: Element, tellings: Element, robots: import("./robots.js").Figure[]}} */
let marks;

/**
 * The way taken by `time`: the plan until the route begins, and then the route.
 * @type {(plan: Keyframe[], route: Keyframe[], time: number) => Place[]}
 */
function wayUntil(plan, route, time) {
  const keyframes = [...plan.filter(([at]) => at < route[0][0]), ...route];
  const passed = keyframes.filter(([at], index) => index === 0 || at <= time);
  /** @type {Place[]} */
  const points = passed.map(([, x, y]) => [x, y]);
  const [from, to] = [passed[passed.length - 1], keyframes[passed.length]];
  if (to && to[0] > from[0]) {
    const part = (time - from[0]) / (to[0] - from[0]);
    points.push([from[1] + part * (to[1] - from[1]), from[2] + part * (to[2] - from[2])]);
  }
  return points;
}

/** @type {(exit: Exit, robot: number) => number} */
function learnsAt(exit, robot) {
  if (exit.learns) return exit.learns[robot] ?? Infinity;
  return robot === exit.finder ? exit.found : exit.told;
}

/**
 * Marks where each robot has been told by `time`, with a line from where its messenger was.
 * @type {(exit: Exit, time: number) => void}
 */
function showTellings(exit, time) {
  marks.tellings.replaceChildren();
  for (const [at, messenger, , [x1, y1], [x2, y2]] of exit.tells ?? []) {
    if (at > time + 1e-7) continue;
    const pen = { fill: "none", stroke: state.shown.robots[messenger].color, "stroke-width": 2 };
    draw(marks.tellings, "line", { x1, y1, x2, y2, "stroke-dasharray": "7 3 2 3", ...pen });
    draw(marks.tellings, "circle", { cx: x2, cy: y2, r: 19, ...pen });
  }
}

function showTime() {
  const exit = state.shown.exits[state.exit];
  const end = exit.end ?? exit.exact;
  const time = state.progress === null ? Math.min(exit.found, end) : state.progress * end;
  const ways = state.shown.robots.map(({ plan }, index) => wayUntil(plan, exit.routes[index], time));
  const asides = spread(ways.map((way) => way[way.length - 1]));
  marks.robots.forEach((figure, index) => {
    const knowledge = time + 1e-7 >= learnsAt(exit, index) ? "knows" : "";
    showRobot(figure, index + 1, ways[index], asides[index], exit.crashed?.includes(index) ? "crashed" : knowledge);
  });
  showTellings(exit, time);
  marks.door.classList.toggle("found", time + 1e-7 >= exit.found);
  byId("time").value = (time / end) * byId("time").max;
  byId("clock").textContent = time.toFixed(6);
  set(byId("time"), { "aria-valuetext": time.toFixed(3) });
  onShown(exit.angle, time, time >= end);
}

/** @type {(exit: Exit) => string} */
function explain(exit) {
  const name = (/** @type {number} */ index) => state.shown.robots[index].name;
  const opening = ["This is the worst exit. ", "This exit ties for worst. "][
    Math.min(state.shown.worst.indexOf(state.exit), 1)
  ];
  const lost = exit.crashed?.length ? `Crashed: ${exit.crashed.map(name).join(", ")}. ` : "";
  const delay = exit.told - exit.found;
  const news = delay > 0 ? `, and the news takes ${delay.toFixed(3)} to reach the others` : "";
  const walk = (exit.end ?? exit.exact) - exit.told;
  const which = state.shown.objective === "first" ? "first" : "last";
  const ending =
    walk > 1e-6 && exit.last !== null
      ? ` The ${which} one out, ${name(exit.last)}, then needs ${walk.toFixed(3)} to get there.`
      : "";
  const mean = state.shown.objective === "weighted" ? " The time is the arrivals' weighted mean." : "";
  const finding = `At time ${exit.found.toFixed(3)}, ${name(exit.finder)} finds it${news}.`;
  const tellings = (exit.tells ?? []).map(
    ([at, messenger, listener]) => ` At ${at.toFixed(3)}, ${name(messenger)} tells ${name(listener)}.`,
  );
  return `${opening ?? ""}${lost}${finding}${tellings.join("")}${ending}${mean}`;
}

/** @type {(index: number) => void} */
function showExit(index) {
  state.exit = index;
  const exit = state.shown.exits[index];
  set(marks.door, { transform: `translate(${exit.door})` });
  set(marks.cursor, { cx: exit.pixel[0], cy: exit.pixel[1] });
  byId("exit").value = index;
  set(byId("exit"), { "aria-valuetext": `${state.shown.place} ${exit.angle.toFixed(3)}` });
  byId("finder").textContent = state.shown.robots[exit.finder].name;
  for (const key of /** @type {const} */ (["angle", "found", "told", "exact", "stepped"])) {
    byId(key).textContent = exit[key]?.toFixed(6) ?? "too many ticks";
  }
  byId("why").textContent = explain(exit);
  showTime();
}

/**
 * Replays a case on its two pictures. It opens at the moment of finding, unless it `goesOn` from the time that is shown.
 * @type {(shown: Case, disk: SVGSVGElement, curve: SVGSVGElement, goesOn?: boolean) => void}
 */
export function showReplay(shown, disk, curve, goesOn = false) {
  state.shown = shown;
  if (!goesOn) {
    pause();
    state.progress = null;
  }
  byId("disk").replaceChildren(disk);
  byId("curve").replaceChildren(curve);
  byId("place").textContent = `Exit ${state.shown.place}`;
  byId("worst").textContent = state.shown.worst.length > 1 ? "Next worst exit" : "Worst exit";

  byId("key-reach").hidden = !shown.robots.some(({ reach }) => reach);
  byId("key-telling").hidden = !shown.exits.some(({ tells }) => tells);
  marks = {
    door: draw(disk, "rect", { id: "door", class: "door", x: -17, y: -17, width: 34, height: 34, rx: 5 }),
    cursor: draw(curve, "circle", { class: "cursor", r: 10 }),
    tellings: draw(disk, "g", { id: "tellings" }),
    robots: drawRobots(disk, shown.robots),
  };

  followPointer(disk, (x, y, exit) => Math.hypot(x - exit.door[0], y - exit.door[1]));
  followPointer(curve, (x, _y, exit) => Math.abs(x - exit.pixel[0]));
  byId("exit").max = state.shown.exits.length - 1;
  showExit(state.shown.first);
}

function showNextWorst() {
  const { worst } = state.shown;
  showExit(worst[(worst.indexOf(state.exit) + 1) % worst.length]);
}

/**
 * While the pointer drags on `svg`, shows the exit with the least `distance` from it.
 * @type {(svg: SVGSVGElement, distance: (x: number, y: number, exit: Exit) => number) => void}
 */
function followPointer(svg, distance) {
  onDrag(svg, (event) => {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(
      svg.getScreenCTM()?.inverse(),
    );
    const distances = state.shown.exits.map((exit) => distance(x, y, exit));
    showExit(distances.indexOf(Math.min(...distances)));
  });
}

export function pause() {
  cancelAnimationFrame(state.frame);
  state.frame = 0;
  byId("play").textContent = "Play";
}

function play() {
  const from = state.progress !== null && state.progress < 1 ? state.progress : 0;
  const started = performance.now();
  const step = () => {
    state.progress = Math.min(
      1,
      from + (performance.now() - started) / (1000 * SECONDS_PER_REPLAY),
    );
    showTime();
    if (state.progress < 1) state.frame = requestAnimationFrame(step);
    else pause();
  };
  byId("play").textContent = "Pause";
  step();
}

/**
 * Makes the controls of `replay.html` work. `watch` is told each exit and time that is shown.
 * @type {(watch?: typeof onShown) => void}
 */
export function connectReplay(watch) {
  onShown = watch ?? onShown;
  guardSliders();
  byId("exit").addEventListener("input", () => showExit(Number(byId("exit").value)));
  byId("worst").addEventListener("click", showNextWorst);
  byId("play").addEventListener("click", () => (state.frame ? pause() : play()));
  byId("time").addEventListener("input", () => {
    pause();
    state.progress = byId("time").value / byId("time").max;
    showTime();
  });
}
