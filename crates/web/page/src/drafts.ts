// The browser's storage: each draft under its own key, and what one tab needs after a reload.
import type { Stored } from "./documents";

const DRAFT = "evac.draft.";
/** The key of the draft that was edited last. */
const LATEST = "evac.latest";
/** For one tab: the document that it shows, and those whose text is in no draft. */
const SHOWN = "evac.shown";
const ASIDE = "evac.aside";

/** A browser may refuse its storage, or have no room in it. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Format version 3 has just a name, a text and a key. */
function checked(value: Partial<Stored> | null): Stored | undefined {
  const { name, text, choice, key, saved, example, aside } = value ?? {};
  if (typeof name !== "string" || typeof text !== "string") return undefined;
  return { name, text, choice: choice ?? {}, key, saved: saved ?? (key && text), example, aside };
}

function storedPart({ name, text, choice, key, saved, example, aside }: Stored): Stored {
  return { name, text, choice, key, saved: saved === text ? undefined : saved, example, aside };
}

export function draft(key: string): Stored | undefined {
  return attempt(() => checked({ ...JSON.parse(localStorage.getItem(key) ?? "null"), key }));
}

/** The newest first, each with the time at which it was begun. */
export function allDrafts(): (Stored & { key: string; begun: Date })[] {
  const keys = attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(DRAFT))) ?? [];
  const drafts = keys.flatMap((key) => {
    const found = draft(key);
    return found ? [{ ...found, key, begun: new Date(parseInt(key.slice(DRAFT.length))) }] : [];
  });
  return drafts.toSorted((a, b) => Number(b.begun) - Number(a.begun));
}

/** Writes a draft under `key`, or a new one. Returns its key, or nothing if the browser does not take it. */
export function writeDraft({ name, text, choice }: Stored, key?: string): string | undefined {
  const chosen = key ?? `${DRAFT}${Date.now()}.${Math.random().toString(36).slice(2)}`;
  return attempt(() => (localStorage.setItem(chosen, JSON.stringify({ name, text, choice })), chosen));
}

export function removeDraft(key: string): void {
  attempt(() => localStorage.removeItem(key));
}

export function rememberLatest(key: string): void {
  attempt(() => localStorage.setItem(LATEST, key));
}

export function latestDraft(): Stored | undefined {
  return draft(attempt(() => localStorage.getItem(LATEST)) ?? "");
}

export function rememberShown(shown: Stored): void {
  attempt(() => sessionStorage.removeItem(SHOWN));
  attempt(() => sessionStorage.setItem(SHOWN, JSON.stringify(storedPart(shown))));
}

export function lastShown(): Stored | undefined {
  return attempt(() => checked(JSON.parse(sessionStorage.getItem(SHOWN) ?? "null")));
}

/** Returns whether they will outlast a reload. */
export function rememberAside(all: Stored[]): boolean {
  return attempt(() => (sessionStorage.setItem(ASIDE, JSON.stringify(all.map(storedPart))), true)) ?? false;
}

export function lastAside(): Stored[] {
  const all = attempt(() => (JSON.parse(sessionStorage.getItem(ASIDE) ?? "[]") as Stored[]).map(checked));
  return all?.filter((each) => each !== undefined) ?? [];
}
