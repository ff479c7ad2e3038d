// Where the cursor is in a scenario: in which table, and at a key or in a value. The text before it may have faults.

/** The innermost table or list round the cursor. */
export interface Place {
  /** The keys that lead to it. A list's items have their list's path. */
  path: string[];
  isList: boolean;
  /** The keys that it has before the cursor. */
  keys: string[];
  /** The parts of the key that is being written, or whose value is. */
  key: string[];
  isInValue: boolean;
}

const HEADER = /^[ \t]*\[\[?[ \t]*([a-z][\w. ]*)\]\]?[ \t]*(?:#.*)?\n/gm;
const TOKEN = /#.*|"""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)|"(?:\\.|[^"\n])*"?|'[^'\n]*'?|[\w-]+|[^ \t]/g;

const inside = (path: string[], isList: boolean): Place => ({ path, isList, keys: [], key: [], isInValue: isList });

/** The place at the end of `text`, unless that is in a comment. */
export function placeAfter(text: string): Place | undefined {
  const header = [...text.matchAll(HEADER)].at(-1);
  const outer: Place[] = [];
  let place = inside(header?.[1]?.split(".").map((key) => key.trim()) ?? [], false);
  let last = "";
  for ([last = ""] of text.slice(header ? header.index + header[0].length : 0).matchAll(TOKEN)) {
    if (last === "{" || last === "[") {
      outer.push(place);
      place = inside([...place.path, ...place.key], last === "[");
    } else if (last === "}" || last === "]") {
      place = outer.pop() ?? place;
    } else if (place.isList || last.startsWith("#")) {
      continue;
    } else if (last === (outer.length > 0 ? "," : "\n")) {
      Object.assign(place, { key: [], isInValue: false });
    } else if (last === "=" && !place.isInValue) {
      place.keys.push(place.key.join("."));
      place.isInValue = true;
    } else if (!place.isInValue && /^[\w"']/.test(last)) {
      place.key.push(last.replaceAll(/["']/g, ""));
    }
  }
  return last.startsWith("#") ? undefined : place;
}
