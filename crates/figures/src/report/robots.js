// The robots of a replay, in its picture and in the list beside that.
import { byId, draw, set } from "./elements.js";

/** @typedef {import("./replay.js").Place} Spot */
/**
 * `body` is at the robot's place. Its `token` may stand aside, at the end of the `leader`.
 * @typedef {{trail: Element, body: Element, leader: Element, token: Element, listed: Element, status: Element}} Figure
 */

/** The pixels between the centres of two tokens that just show their numbers. */
const TOKEN_WIDTH = 23;
/** More robots than this would not fit side by side. */
const MOST_SPREAD = 24;
const SPREADING_ROUNDS = 40;

/**
 * A numbered disc, with a ring that shows while it has the class `knows`.
 * @type {(parent: Element, color: string) => Element}
 */
function drawToken(parent, color) {
  const token = draw(parent, "g", { class: "token" });
  draw(token, "circle", { class: "ring", r: 13.5 });
  draw(token, "circle", { class: "disc", r: 8, stroke: color });
  draw(token, "text", { y: 4 });
  return token;
}

/** @type {(disk: Element, robots: import("./replay.js").Robot[]) => Figure[]} */
export function drawRobots(disk, robots) {
  byId("robots").replaceChildren();
  const pens = robots.map(({ color }) => ({ fill: "none", stroke: color, "stroke-linecap": "round" }));
  const trails = pens.map((pen, index) => draw(disk, "polyline", { ...pen, "stroke-width": index ? 3 : 5 }));
  return robots.map(({ name, color, reach }, index) => {
    const body = draw(disk, "g", { class: "body" });
    if (reach) draw(body, "circle", { class: "reach", r: reach, ...pens[index], "stroke-dasharray": "3 3" });
    const leader = draw(body, "line", { ...pens[index], "stroke-width": 1.5 });

    const entry = byId("robots").appendChild(document.createElement("li"));
    const listed = drawToken(draw(entry, "svg", { viewBox: "-15 -15 30 30", "aria-hidden": "true" }), color);
    entry.append(name);
    const status = entry.appendChild(document.createElement("i"));
    return { trail: trails[index], body, leader, token: drawToken(body, color), listed, status };
  });
}

/**
 * For each of the `places`, how far its token must stand aside so that it hides no other. Tokens that overlap push each
 * other apart, so they glide as the robots move.
 * @type {(places: Spot[]) => Spot[]}
 */
export function spread(places) {
  if (places.length > MOST_SPREAD) return places.map(() => [0, 0]);
  // Robots in one place need a first nudge, each in its own direction.
  const turns = places.map((_, index) => (2 * Math.PI * index) / places.length);
  const tokens = places.map(([x, y], index) => [x - Math.cos(turns[index]) / 2, y - Math.sin(turns[index]) / 2]);
  for (let round = 0; round < SPREADING_ROUNDS; round++) {
    tokens.forEach((one, index) => tokens.slice(0, index).forEach((other) => pushApart(one, other)));
  }
  return tokens.map(([x, y], index) => [x - places[index][0], y - places[index][1]]);
}

/** @type {(one: number[], other: number[]) => void} */
function pushApart(one, other) {
  const distance = Math.hypot(one[0] - other[0], one[1] - other[1]);
  if (distance >= TOKEN_WIDTH || distance === 0) return;
  for (const axis of [0, 1]) {
    const push = ((one[axis] - other[axis]) / distance) * ((TOKEN_WIDTH - distance) / 4);
    one[axis] += push;
    other[axis] -= push;
  }
}

/** @type {(figure: Figure, number: number, way: Spot[], aside: Spot, state: "" | "knows" | "crashed") => void} */
export function showRobot({ trail, body, leader, token, listed, status }, number, way, aside, state) {
  set(trail, { points: way.join(" "), opacity: state === "crashed" ? 0.3 : 1 });
  set(body, { transform: `translate(${way[way.length - 1]})` });
  set(leader, { x2: aside[0], y2: aside[1] });
  set(token, { transform: `translate(${aside})` });
  for (const each of [token, listed]) {
    each.classList.toggle("knows", state === "knows");
    if (each.lastChild) each.lastChild.textContent = state === "crashed" ? "✕" : String(number);
  }
  status.textContent = state;
}
