// Plays back keyframes that the simulator computed. Nothing here knows the model.
// @ts-check
"use strict";

/** @typedef {[time: number, x: number, y: number]} Keyframe */
/** @typedef {{name: string, color: string, plan: Keyframe[]}} Robot */
/**
 * @typedef {{angle: number, finder: number, found: number, told: number, exact: number,
 *   stepped: number, pixel: [number, number], routes: Keyframe[][]}} Exit
 */
/** @typedef {{robots: Robot[], exits: Exit[], worst: number}} Case */

const SECONDS_PER_REPLAY = 4;

/** @type {(id: string) => any} */
const byId = (id) => document.getElementById(id);

/** @type {{center: [number, number], radius: number, cases: Case[]}} */
const data = JSON.parse(byId("data").textContent);

/** `progress` runs from 0 to 1 over the evacuation; `frame` is the pending animation frame. */
const state = { shown: data.cases[0], exit: 0, progress: 1, frame: 0 };

/** @type {{door: Element, cursor: Element, robots: {trail: Element, body: Element}[]}} */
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
const onPage = (x, y) => `${data.center[0] + data.radius * x},${data.center[1] - data.radius * y}`;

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

function showTime() {
  const exit = state.shown.exits[state.exit];
  const time = state.progress * exit.exact;
  state.shown.robots.forEach((robot, index) => {
    const way = wayUntil(robot.plan, exit.routes[index], time);
    set(marks.robots[index].trail, { points: way.join(" ") });
    set(marks.robots[index].body, { transform: `translate(${way[way.length - 1]})` });
  });
  set(marks.door, { fill: time + 1e-7 >= exit.found ? "#f0e442" : "#fff" });
  byId("time").value = state.progress * byId("time").max;
  byId("clock").textContent = time.toFixed(6);
  set(byId("time"), { "aria-valuetext": time.toFixed(3) });
}

/** @type {(exit: Exit) => string} */
function explain(exit) {
  const name = (/** @type {number} */ index) => state.shown.robots[index].name;
  const last = exit.routes.findIndex(
    (route) => Math.abs(route[route.length - 1][0] - exit.exact) < 1e-6,
  );
  const opening = state.exit === state.shown.worst ? "This is the worst exit. " : "";
  const chase =
    exit.told > exit.found
      ? `, and needs ${(exit.told - exit.found).toFixed(3)} to pass the news on`
      : "";
  const walk = exit.exact - exit.told;
  const ending =
    walk > 1e-6 && last >= 0
      ? ` The last one out, ${name(last)}, then needs ${walk.toFixed(3)} to get there.`
      : "";
  return `${opening}At time ${exit.found.toFixed(3)}, ${name(exit.finder)} finds it${chase}.${ending}`;
}

/** @type {(index: number) => void} */
function showExit(index) {
  state.exit = index;
  const exit = state.shown.exits[index];
  set(marks.door, {
    transform: `translate(${onPage(Math.cos(exit.angle), Math.sin(exit.angle))})`,
  });
  set(marks.cursor, { cx: exit.pixel[0], cy: exit.pixel[1] });
  byId("exit").value = index;
  set(byId("exit"), { "aria-valuetext": `${exit.angle.toFixed(3)} radians` });
  byId("finder").textContent = state.shown.robots[exit.finder].name;
  for (const key of /** @type {const} */ (["angle", "found", "told", "exact", "stepped"])) {
    byId(key).textContent = exit[key].toFixed(6);
  }
  byId("why").textContent = explain(exit);
  showTime();
}

/** @type {(disk: Element, robot: Robot, index: number) => {trail: Element, body: Element}} */
function drawRobot(disk, robot, index) {
  const pen = {
    fill: "none",
    stroke: robot.color,
    "stroke-width": index ? 3 : 5,
    "stroke-linecap": "round",
  };
  const trail = draw(disk, "polyline", pen);
  const body = draw(disk, "g", {});
  draw(body, "circle", { r: 9, fill: robot.color, stroke: "#fff", "stroke-width": 1.5 });
  draw(body, "text", { y: 4, fill: "#fff", "font-size": 11, "text-anchor": "middle" }).textContent =
    `${index + 1}`;

  const entry = byId("robots").appendChild(document.createElement("li"));
  const badge = entry.appendChild(document.createElement("b"));
  badge.textContent = `${index + 1}`;
  badge.style.background = robot.color;
  entry.append(robot.name);
  return { trail, body };
}

/** @type {(index: number) => void} */
function showCase(index) {
  state.shown = data.cases[index];
  const pictures = [...byId(`case-${index}`).content.cloneNode(true).children];
  ["disk", "curve", "disk-figure", "times-figure"].forEach((id, i) =>
    byId(id).replaceChildren(pictures[i]),
  );
  const [disk, curve] = pictures;
  const reach = data.radius + 20;
  const viewBox = `${data.center[0] - reach} ${data.center[1] - reach} ${2 * reach} ${2 * reach}`;
  set(disk, { viewBox, width: 2 * reach, height: 2 * reach });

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
    robots: state.shown.robots.map((robot, i) => drawRobot(disk, robot, i)),
  };
  for (const { body } of marks.robots) disk.append(body);

  followPointer(
    disk,
    (x, y, exit) => -Math.cos(Math.atan2(data.center[1] - y, x - data.center[0]) - exit.angle),
  );
  followPointer(curve, (x, _y, exit) => Math.abs(x - exit.pixel[0]));
  byId("exit").max = state.shown.exits.length - 1;
  showExit(state.shown.worst);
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
  const from = state.progress < 1 ? state.progress : 0;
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

if (state.shown) {
  byId("case").addEventListener("change", () => showCase(Number(byId("case").value)));
  byId("exit").addEventListener("input", () => showExit(Number(byId("exit").value)));
  byId("worst").addEventListener("click", () => showExit(state.shown.worst));
  byId("play").addEventListener("click", () => (state.frame ? pause() : play()));
  byId("time").addEventListener("input", () => {
    pause();
    state.progress = byId("time").value / byId("time").max;
    showTime();
  });
  byId("case-choice").hidden = data.cases.length < 2;
  byId("replay").hidden = byId("figures").hidden = false;
  showCase(Number(byId("case").value));
}
