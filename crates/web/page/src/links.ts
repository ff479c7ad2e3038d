// Links that carry a whole scenario: `#toml=` and URL-encoded text, or `#z=` and the same compressed.
// Before the compressed text stands `AXIS:INDEX,` for each chosen value, so no cut can drop just those.
import { fromBase64, toBase64, transformed } from "./bytes";
import type { Stored } from "./documents";

type Linked = Pick<Stored, "text" | "choice">;

/** A scenario may have 2 MiB. This leaves room to open a larger one and cut it down. */
export const MOST_BYTES = 8 << 20;

/** What a link has. Only the compressed form has a checksum, and so is known to be whole. */
export interface Link extends Linked {
  isWhole: boolean;
}

/** The link's scenario, if the address has a part after `#`. It throws if that is damaged or too large. */
export async function readLink(hash: string): Promise<Link | undefined> {
  if (hash.length <= 1) return undefined;
  // Some programs encode the `=` of a link, and some of those all the rest once more.
  const [, form, sign, rest = ""] = /^#(toml|z)(=|%3D)(.*)$/is.exec(hash) ?? [];
  const isEncodedTwice = sign !== "=" && /%25[\dA-F]{2}/i.test(rest) && !/%(20|0A)/i.test(rest);
  const body = isEncodedTwice ? decodeURIComponent(rest) : rest;
  if (form === "toml") return { text: decoded(body), choice: {}, isWhole: false };
  if (form !== "z") throw new SyntaxError("no form of link");
  const parts = decodeURIComponent(body).split(",");
  const bytes = await transformed(fromBase64(parts.pop() ?? ""), new DecompressionStream("deflate"), MOST_BYTES);
  return { text: new TextDecoder().decode(bytes), choice: Object.fromEntries(parts.map(chosenValue)), isWhole: true };
}

export async function linkTo({ text, choice }: Linked): Promise<string> {
  const bytes = await transformed(new TextEncoder().encode(text), new CompressionStream("deflate"));
  const chosen = Object.entries(choice).map(([axis, index]) => `${encodeURIComponent(axis)}:${index},`);
  return `${location.href.split("#")[0]}#z=${chosen.join("")}${toBase64(bytes)}`;
}

function chosenValue(part: string): [axis: string, index: number] {
  const [, axis, index] = /^(.+):(\d{1,15})$/.exec(part) ?? [];
  if (axis === undefined) throw new SyntaxError("no axis and index");
  return [axis, Number(index)];
}

/** Unlike `decodeURIComponent`, this takes a stray `%` and bytes that are no UTF-8. */
function decoded(encoded: string): string {
  // Some tools write a space as `+`. Then an `=` has one beside it, and no space is written otherwise.
  const hasPlusForSpace = /\+%3D/i.test(encoded) && !encoded.includes("%20");
  const escaped = (hasPlusForSpace ? encoded : encoded.replaceAll("+", "%2B")).replaceAll("&", "%26");
  return new URLSearchParams(`text=${escaped}`).get("text") ?? "";
}
