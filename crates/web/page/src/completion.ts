// Completion of keys and of their fixed values, from the schema of scenario files.
import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";

interface Part {
  description?: string;
  enum?: unknown[];
  properties?: Record<string, Part>;
  oneOf?: Part[];
}

const keys = new Map<string, Completion>();
const values = new Map<string, Completion[]>();

function collect(node: unknown): void {
  if (typeof node !== "object" || node === null) return;
  for (const [label, part] of Object.entries((node as Part).properties ?? {})) {
    if (!keys.get(label)?.info) keys.set(label, { label, info: part.description });
    const words = [part, ...(part.oneOf ?? [])].flatMap((choice) => choice.enum ?? []);
    if (words.length > 0) values.set(label, words.map((word) => ({ label: String(word) })));
  }
  Object.values(node).forEach(collect);
}
collect(SCHEMA);

export function complete(context: CompletionContext): CompletionResult | null {
  const line = context.state.doc.lineAt(context.pos);
  const before = line.text.slice(0, context.pos - line.from).slice(-200);
  if (before.includes("#")) return null;
  const [, key, begun] = /(\w+) *= *["']([\w-]*)$/.exec(before) ?? [];
  if (key !== undefined && begun !== undefined) {
    return { from: context.pos - begun.length, options: values.get(key) ?? [] };
  }
  const word = /(?:^|^\[+|[{,]) *([a-z_]*)$/.exec(before)?.[1];
  if (word === undefined || (word === "" && !context.explicit)) return null;
  return { from: context.pos - word.length, options: [...keys.values()] };
}
