// Plays back keyframes that the simulator computed. Nothing here knows the model.

/** @typedef {[time: number, x: number, y: number]} Keyframe */
/** @typedef {{name: string, color: string, plan: Keyframe[], reach?: number}} Robot */
/** @typedef {[x: number, y: number]} Place */
/** @typedef {[time: number, messenger: number, listener: number, from: Place, to: Place]} Telling */
/**
 * Places are in pixels. `end` is the last arrival, if that is after the evacuation time.
 * @typedef {{angle: number, finder: number, found: number, told: number, exact: number,
 *   stepped: number, last: number | null, door: [number, number], pixel: [number, number],
 *   routes: Keyframe[][], end?: number, crashed?: number[], learns?: (number | null)[],
 *   tells?: Telling[]}} Exit
 */
/**
 * @typedef {{place: string, objective: string, robots: Robot[], exits: Exit[], worst: number[],
 *   first: number}} Case
 */
/** @typedef {{trail: Element, body: Element, disc: Element, sign: Element, status: Element}} Figure */

const KNOWING = "#f0e442";
const SECONDS_PER_REPLAY = 4;

/** @type {(id: string) => any} */
export const byId = (id) => document.getElementById(id);

/**
 * `progress` runs from 0 to 1 over the evacuation. Until the reader sets it, it is null, and the page
 * shows the moment of finding. `frame` is the pending animation frame.
 * @type {{shown: Case, exit: number, progress: number | null, frame: number}}
 */
const state = { shown: /** @type {any} */ (null), exit: 0, progress: null, frame: 0 };

/** @type {(exit: number, time: number, isOver: boolean) => void} */
let onShown = () => {};

/** @type {{door: Element, cursor: Element, tellings: Element, robots: Figure[]}} */
let marks;

/** @type {(element: Element, attributes: Record<string, string | number>) => Element} */
function set(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/** @type {(parent: Element, tag: string, attributes: Record<string, string | number>) => Element} */
function draw(parent, tag, attributes) {
  return parent.appendChild(
    set(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes),
  );
}

/** @type {(x: number, y: number) => string} */
const onPage = (x, y) => `${x},${y}`;

/**
 * The way taken by `time`: the plan until the route begins, and then the route.
 * @type {(plan: Keyframe[], route: Keyframe[], time: number) => string[]}
 */
function wayUntil(plan, route, time) {
  const keyframes = [...plan.filter(([at]) => at < route[0][0]), ...route];
  const passed = keyframes.filter(([at], index) => index === 0 || at <= time);
  const points = passed.map(([, x, y]) => onPage(x, y));
  const [from, to] = [passed[passed.length - 1], keyframes[passed.length]];
  if (to && to[0] > from[0]) {
    const part = (time - from[0]) / (to[0] - from[0]);
    points.push(onPage(from[1] + part * (to[1] - from[1]), from[2] + part * (to[2] - from[2])));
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
    draw(marks.tellings, "circle", { cx: x2, cy: y2, r: 13, ...pen });
  }
}

function showTime() {
  const exit = state.shown.exits[state.exit];
  const end = exit.end ?? exit.exact;
  const time = state.progress === null ? Math.min(exit.found, end) : state.progress * end;
  state.shown.robots.forEach((robot, index) => {
    const { trail, body, disc, sign, status } = marks.robots[index];
    const way = wayUntil(robot.plan, exit.routes[index], time);
    const crashed = exit.crashed?.includes(index);
    const knows = !crashed && time + 1e-7 >= learnsAt(exit, index);
    set(trail, { points: way.join(" "), opacity: crashed ? 0.3 : 1 });
    set(body, { transform: `translate(${way[way.length - 1]})` });
    set(disc, { stroke: knows ? KNOWING : "#fff", "stroke-width": knows ? 3.5 : 1.5 });
    sign.textContent = crashed ? "✕" : `${index + 1}`;
    status.textContent = crashed ? " crashed" : knows ? " knows" : "";
  });
  showTellings(exit, time);
  set(marks.door, { fill: time + 1e-7 >= exit.found ? KNOWING : "#fff" });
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
    byId(key).textContent = exit[key].toFixed(6);
  }
  byId("why").textContent = explain(exit);
  showTime();
}

/** @type {(disk: Element, robot: Robot, index: number) => Figure} */
function drawRobot(disk, robot, index) {
  const pen = {
    fill: "none",
    stroke: robot.color,
    "stroke-width": index ? 3 : 5,
    "stroke-linecap": "round",
  };
  const trail = draw(disk, "polyline", pen);
  const body = draw(disk, "g", {});
  if (robot.reach) {
    const thin = { "stroke-width": 1, "stroke-dasharray": "3 3" };
    draw(body, "circle", { class: "reach", r: robot.reach, ...pen, ...thin });
  }
  const disc = draw(body, "circle", { r: 9, fill: robot.color });
  const sign = draw(body, "text", { y: 4, fill: "#fff", "font-size": 11, "text-anchor": "middle" });

  const entry = byId("robots").appendChild(document.createElement("li"));
  const badge = entry.appendChild(document.createElement("b"));
  badge.textContent = `${index + 1}`;
  badge.style.background = robot.color;
  entry.append(robot.name);
  return { trail, body, disc, sign, status: entry.appendChild(document.createElement("i")) };
}

/**
 * Replays a case on its two pictures.
 * @type {(shown: Case, disk: SVGSVGElement, curve: SVGSVGElement) => void}
 */
export function showReplay(shown, disk, curve) {
  state.shown = shown;
  byId("disk").replaceChildren(disk);
  byId("curve").replaceChildren(curve);
  byId("place").textContent = `Exit ${state.shown.place}`;
  byId("worst").textContent = state.shown.worst.length > 1 ? "Next worst exit" : "Worst exit";

  byId("robots").replaceChildren();
  const outline = { stroke: "#1a1a1a", "stroke-width": 2 };
  marks = {
    door: draw(disk, "rect", {
      id: "door",
      x: -13,
      y: -13,
      width: 26,
      height: 26,
      rx: 5,
      ...outline,
    }),
    cursor: draw(curve, "circle", { r: 10, fill: "none", ...outline }),
    tellings: draw(disk, "g", { id: "tellings" }),
    robots: state.shown.robots.map((robot, i) => drawRobot(disk, robot, i)),
  };
  for (const { body } of marks.robots) disk.append(body);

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
 * While the pointer is down on `svg`, shows the exit with the least `distance` from it.
 * @type {(svg: SVGSVGElement, distance: (x: number, y: number, exit: Exit) => number) => void}
 */
function followPointer(svg, distance) {
  const follow = (/** @type {PointerEvent} */ event) => {
    if (!svg.hasPointerCapture(event.pointerId)) return;
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(
      svg.getScreenCTM()?.inverse(),
    );
    const distances = state.shown.exits.map((exit) => distance(x, y, exit));
    showExit(distances.indexOf(Math.min(...distances)));
  };
  svg.addEventListener("pointerdown", (event) => {
    svg.setPointerCapture(event.pointerId);
    follow(event);
  });
  svg.addEventListener("pointermove", follow);
}

function pause() {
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
  byId("exit").addEventListener("input", () => showExit(Number(byId("exit").value)));
  byId("worst").addEventListener("click", showNextWorst);
  byId("play").addEventListener("click", () => (state.frame ? pause() : play()));
  byId("time").addEventListener("input", () => {
    pause();
    state.progress = byId("time").value / byId("time").max;
    showTime();
  });
}
