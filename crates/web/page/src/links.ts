// Links that carry a whole scenario: `#toml=` and URL-encoded text, or `#z=` and the same compressed.
import { fromBase64, toBase64, transformed } from "./bytes";

/** A scenario may have 2 MiB. This leaves room to open a larger one and cut it down. */
export const MOST_BYTES = 8 << 20;

/** The link's scenario, if it has one. It throws if the compressed form is damaged or too large. */
export async function textOfLink(hash: string): Promise<string | undefined> {
  if (hash.startsWith("#toml=")) return decoded(hash.slice("#toml=".length));
  if (!hash.startsWith("#z=")) return undefined;
  const bytes = await transformed(fromBase64(hash.slice("#z=".length)), new DecompressionStream("deflate"), MOST_BYTES);
  return new TextDecoder().decode(bytes);
}

export async function linkTo(text: string): Promise<string> {
  const bytes = await transformed(new TextEncoder().encode(text), new CompressionStream("deflate"));
  return `${location.href.split("#")[0]}#z=${toBase64(bytes)}`;
}

/** Unlike `decodeURIComponent`, this takes a stray `%` and bytes that are no UTF-8. */
function decoded(encoded: string): string {
  // Some tools write a space as `+`. Then an `=` has one beside it, and no space is written otherwise.
  const hasPlusForSpace = /\+%3D/i.test(encoded) && !encoded.includes("%20");
  const escaped = (hasPlusForSpace ? encoded : encoded.replaceAll("+", "%2B")).replaceAll("&", "%26");
  return new URLSearchParams(`text=${escaped}`).get("text") ?? "";
}
