// Small helpers for the document. Only `svgOf` reads markup, and only the engine's.
import { learnColours } from "./theme";

export function byId<E extends HTMLElement = HTMLElement>(id: string): E {
  const found = document.querySelector<E>(`#${id}`);
  if (!found) throw new Error(`the page has no element ${id}`);
  return found;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), properties);
}

export function onClick(id: string, action: () => unknown): void {
  byId(id).addEventListener("click", action);
}

/** The engine has escaped every name and title in it. */
export function svgOf(markup: string): SVGSVGElement {
  learnColours(markup);
  const svg = new DOMParser().parseFromString(markup, "image/svg+xml").querySelector("svg");
  if (!svg) throw new Error("the engine sent no picture");
  return document.adoptNode(svg);
}

/** Shows a message at the foot of the window, perhaps with a link to copy. */
export function notify(text: string, link?: string): void {
  byId("notice").hidden = false;
  byId("notice-text").textContent = text;
  Object.assign(byId<HTMLInputElement>("link"), { hidden: link === undefined, value: link ?? "" });
}

export function dismissNotice(): void {
  byId("notice").hidden = true;
}

/** A link that is on offer goes when its scenario changes. */
export function dismissLink(): void {
  const link = byId<HTMLInputElement>("link");
  if (link.hidden) return;
  Object.assign(link, { hidden: true, value: "" });
  dismissNotice();
}

/** The engine's messages begin in lower case and have no full stop, as the command prints them. */
export function sentence(message: string): string {
  return message.charAt(0).toUpperCase() + message.slice(1) + (/[.?]$/.test(message) ? "" : ".");
}
