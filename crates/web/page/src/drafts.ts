// The texts that the user has edited, each under its own key in the browser's storage.
// No draft is ever written over by another text, or by another tab.

export interface Draft {
  name: string;
  text: string;
  /** Its key, once it is stored. An example or a file that is as it was opened has none. */
  key?: string;
}

const DRAFT = "evac.draft.";
/** The key of the draft that was edited last, and for one tab the draft or the example that it shows. */
const LATEST = "evac.latest";
const SHOWN = "evac.shown";

/** A browser may refuse its storage, or have no room in it. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function parsed(json: string | null): Draft | undefined {
  const draft: Partial<Draft> | null = JSON.parse(json ?? "null");
  const { name, text, key } = draft ?? {};
  return typeof name === "string" && typeof text === "string" ? { name, text, key } : undefined;
}

export function stored(key: string): Draft | undefined {
  const draft = attempt(() => parsed(localStorage.getItem(key)));
  return draft && { ...draft, key };
}

/** The newest first, each with the time at which it was begun. */
export function allDrafts(): { key: string; name: string; begun: Date }[] {
  const keys = attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(DRAFT))) ?? [];
  const drafts = keys.flatMap((key) => {
    const name = stored(key)?.name;
    return name === undefined ? [] : [{ key, name, begun: new Date(parseInt(key.slice(DRAFT.length))) }];
  });
  return drafts.toSorted((a, b) => Number(b.begun) - Number(a.begun));
}

/** Returns the key under which it is now, or nothing if the browser does not take it. */
export function store({ name, text, key }: Draft): string | undefined {
  const chosen = key ?? `${DRAFT}${Date.now()}.${Math.random().toString(36).slice(2)}`;
  return attempt(() => (localStorage.setItem(chosen, JSON.stringify({ name, text })), chosen));
}

/** Stores an edit of `draft`. If another tab has changed that meanwhile, the edit becomes a new draft. */
export function storeEdit(draft: Draft, text: string): Draft {
  const isOurs = draft.key !== undefined && stored(draft.key)?.text === draft.text;
  const key = store({ name: draft.name, text, key: isOurs ? draft.key : undefined });
  if (key) attempt(() => localStorage.setItem(LATEST, key));
  return { name: draft.name, text, key };
}

export function forget(key: string): void {
  attempt(() => localStorage.removeItem(key));
}

export function rememberShown(draft: Draft): void {
  attempt(() => sessionStorage.removeItem(SHOWN));
  attempt(() => sessionStorage.setItem(SHOWN, JSON.stringify(draft)));
}

/** What this tab showed before a reload, or else the draft that was edited last. */
export function lastShown(): Draft | undefined {
  const shown = attempt(() => parsed(sessionStorage.getItem(SHOWN)));
  return shown ?? stored(attempt(() => localStorage.getItem(LATEST)) ?? "");
}
