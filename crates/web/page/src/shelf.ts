// This tab's documents, and when each is saved. No draft is ever written over by another document, and
// no tab writes over or deletes text that it has not shown.
import type { Doc, Stored } from "./documents";
import { allDrafts, draft, lastAside, rememberAside, removeDraft, writeDraft } from "./drafts";

const ASIDE_GROUPS = { unsaved: "Not saved: only in this tab", deleted: "Deleted: choose one to bring it back" };

/** One line of the menu. */
export interface Entry {
  id: string;
  group: string;
  label: string;
  isFor: (doc: Doc) => boolean;
  open: () => Doc | undefined;
}

/** Of entries with one label, the oldest keeps it, and the others are numbered. */
function toldApart(oldestFirst: Entry[]): Entry[] {
  const counts = new Map<string, number>();
  return oldestFirst.map((entry) => {
    const count = (counts.get(entry.label) ?? 0) + 1;
    counts.set(entry.label, count);
    return count > 1 ? { ...entry, label: `${entry.label} (${count})` } : entry;
  });
}

export class Shelf {
  /** The title of each problem that has results, by its text. */
  problems = new Map<string, string>();
  #docs: Doc[] = lastAside();

  /** `changed` is called whenever the entries may have changed. */
  constructor(private readonly changed: () => void) {}

  get unsaved(): Doc[] {
    return this.#docs.filter((doc) => doc.aside === "unsaved");
  }

  /** The document for a text that comes from storage, a file, a link or a job. */
  adopt(stored: Stored): Doc {
    const isSame = ({ key, example, aside, text }: Doc): boolean =>
      text === stored.text && key === stored.key && example === stored.example && aside === stored.aside;
    const known = (stored.key ?? stored.example ?? stored.aside) ? this.#docs.find(isSame) : undefined;
    if (!known) this.#docs.push(stored);
    return known ?? stored;
  }

  welcome(): Doc {
    const { id = "", name = "", text = "" } = EXAMPLES[0] ?? {};
    return this.adopt({ name, text, choice: {}, example: id });
  }

  /** Takes over the names that another tab has given to drafts. */
  followRenames(): void {
    for (const doc of this.#docs) doc.name = (doc.key && draft(doc.key)?.name) || doc.name;
  }

  entries(): Entry[] {
    const drafts = allDrafts().map(({ key, name, text, begun }): Entry => ({
      id: key,
      group: "Your drafts",
      label: `${name}, ${begun.toLocaleString(undefined, { dateStyle: "short", timeStyle: "short" })}`,
      isFor: (doc) => !doc.aside && doc.key === key && doc.text === text,
      open: () => {
        const now = draft(key);
        return now && this.adopt(now);
      },
    }));
    const aside = this.#docs.flatMap((doc, index): Entry[] => {
      if (!doc.aside) return [];
      const isFor = (other: Doc): boolean => other === doc && doc.aside === "unsaved";
      return [{ id: `aside.${index}`, group: ASIDE_GROUPS[doc.aside], label: doc.name, isFor, open: () => (this.save(doc), doc) }];
    });
    const results = [...this.problems].map(([text, label]) => {
      return { id: `result.${text}`, group: "Your results", name: "problem", text, label };
    });
    const fixed = [...results, ...EXAMPLES.map((example) => ({ ...example, label: example.name }))];
    const examples = fixed.map(({ id, group, name, text, label }): Entry => ({
      id,
      group,
      label,
      isFor: (doc) => doc.example === id,
      open: () => this.adopt({ name, text, choice: {}, example: id }),
    }));
    return [...toldApart(drafts.toReversed()).toReversed(), ...toldApart(aside), ...examples];
  }

  /** Whether its draft is still as this tab last saw it. */
  isUpToDate({ key, saved }: Doc): boolean {
    return key !== undefined && draft(key)?.text === saved;
  }

  /** Writes its draft. If another tab has changed that meanwhile, it becomes a new draft. */
  save(doc: Doc): void {
    const before = { key: doc.key, aside: doc.aside };
    const key = writeDraft(doc, this.isUpToDate(doc) ? doc.key : undefined);
    Object.assign(doc, key ? { key, saved: doc.text, aside: undefined } : { aside: "unsaved" }, { example: undefined });
    if (before.aside ?? doc.aside) this.#rememberAside();
    if (before.key !== doc.key || before.aside !== doc.aside) this.changed();
  }

  /** Before another document is shown: the text of a file or a link becomes a draft, unless one has it. */
  leave(doc: Stored): void {
    if (doc.key ?? doc.example ?? doc.aside) return;
    const isKept = [...allDrafts(), ...EXAMPLES].some(({ text }) => text === doc.text);
    if (!isKept && doc.text.trim()) this.save(this.#docs.includes(doc) ? doc : this.adopt(doc));
  }

  /** Returns whether it can still be brought back after a reload. */
  delete(doc: Doc): boolean {
    if (doc.key && this.isUpToDate(doc)) removeDraft(doc.key);
    Object.assign(doc, { key: undefined, saved: undefined, aside: "deleted" });
    this.changed();
    return this.#rememberAside();
  }

  #rememberAside(): boolean {
    return rememberAside(this.#docs.filter((doc) => doc.aside));
  }
}
