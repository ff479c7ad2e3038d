// Finding and drawing elements.

/** @type {(id: string) => any} */
export const byId = (id) => document.getElementById(id);

/** @type {(element: Element, attributes: Record<string, string | number>) => Element} */
export function set(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/** @type {(parent: Element, tag: string, attributes: Record<string, string | number>) => Element} */
export function draw(parent, tag, attributes) {
  return parent.appendChild(
    set(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes),
  );
}
