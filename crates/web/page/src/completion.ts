// Completion of the keys and the fixed values that fit where the cursor is, from the schema of scenario files.
import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { type Place, placeAfter } from "./place";

interface Part {
  description?: string;
  type?: string | string[];
  enum?: string[];
  properties?: Record<string, Part>;
  additionalProperties?: Part | false;
  items?: Part;
  $ref?: string;
  allOf?: Part[];
  oneOf?: Part[];
}

const ROOT = SCHEMA as Part & { definitions: Record<string, Part> };

/** All the forms that a part can take, and that the items of a list of it can. */
function forms(part: Part | false | undefined): Part[] {
  if (!part) return [];
  const named = ROOT.definitions[part.$ref?.split("/").at(-1) ?? ""];
  return [part, ...[named, part.items, ...(part.allOf ?? []), ...(part.oneOf ?? [])].flatMap(forms)];
}

function formsAt(path: string[]): Part[] {
  const below = (parts: Part[], key: string): Part[] =>
    parts.flatMap((part) => forms(part.properties?.[key] ?? part.additionalProperties));
  return path.reduce(below, forms(ROOT));
}

/** The keys that go with those that are there. A step that has `to` cannot have `arc`. */
function keysAt(path: string[], written: string[]): [key: string, about: Part][] {
  const tables = formsAt(path).flatMap(({ properties }) => (properties ? [properties] : []));
  const fitting = tables.filter((table) => written.every((key) => key in table));
  const all = Object.assign({}, ...(fitting.length > 0 ? fitting : tables)) as Record<string, Part>;
  return Object.entries(all).filter(([key]) => !written.includes(key));
}

const option = ([label, { description }]: [string, Part]): Completion => ({ label, info: description });

/** After `a.` the keys are those of the table `a`. */
function keys({ path, key, keys: written }: Place): Completion[] {
  return keysAt([...path, ...key], key.length > 0 ? [] : written).map(option);
}

function headers(isList: boolean): Completion[] {
  return keysAt([], []).filter(([, { type }]) => type === (isList ? "array" : "object")).map(option);
}

/** Words need quotes, of which the user may have typed the `opening` one, and the text may have the `next`. */
function values({ path, key }: Place, opening: string, next: string): Completion[] {
  const parts = formsAt([...path, ...key]);
  const quoted = (word: string): string => (opening ? word + (next === opening ? "" : opening) : `"${word}"`);
  const words = parts.flatMap((part) => part.enum ?? []).map((label) => ({ label, apply: quoted(label) }));
  const isFlag = !opening && parts.some(({ type }) => type === "boolean");
  return isFlag ? [{ label: "true" }, { label: "false" }] : words;
}

export function complete({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  const line = state.sliceDoc(Math.max(state.doc.lineAt(pos).from, pos - 200), pos);
  const word = /[\w-]*$/.exec(line)?.[0] ?? "";
  const [from, before] = [pos - word.length, line.slice(0, line.length - word.length)];
  const opening = /= *(["']?)$/.exec(before)?.[1];
  if (!(word || opening || explicit)) return null;
  const place = placeAfter(state.sliceDoc(0, from));
  if (!place) return null;

  let options: Completion[] = [];
  if (/^\[\[? *$/.test(before)) options = headers(before.startsWith("[["));
  else if (place.isInValue) options = opening === undefined ? [] : values(place, opening, state.sliceDoc(pos, pos + 1));
  else if (/(^|[{,.]) *$/.test(before)) options = keys(place);
  // Once a word is whole, Enter must begin a new line.
  return options.some(({ label, apply }) => (apply ?? label) === word) && !explicit ? null : { from, options };
}
