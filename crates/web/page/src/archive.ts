// The browser's database of what jobs have found. It has its own room, so it never crowds out a draft.
import type { Finding } from "./protocol";

/** A strategy or a proof, and the bound that it gives. */
export interface Item {
  text: string;
  bound: string;
}

/** `problems` has a title for each problem's key, and `findings` an item for each such key and kind of finding. */
const STORES = ["problems", "findings"];

function outcome<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.addEventListener("success", () => resolve(request.result));
    request.addEventListener("error", () => reject(request.error));
  });
}

let database: Promise<IDBDatabase> | undefined;

async function begin(mode: IDBTransactionMode): Promise<IDBTransaction> {
  if (!database) {
    const opening = indexedDB.open("evac", 1);
    opening.addEventListener("upgradeneeded", () => STORES.forEach((name) => opening.result.createObjectStore(name)));
    database = outcome(opening);
  }
  return (await database).transaction(STORES, mode);
}

/** The title of each problem that has findings, by its key. A browser that refuses its database has none. */
export async function archivedProblems(): Promise<Map<string, string>> {
  try {
    const store = (await begin("readonly")).objectStore("problems");
    const [keys, titles] = await Promise.all([outcome(store.getAllKeys()), outcome(store.getAll())]);
    return new Map(keys.map((key, index) => [String(key), String(titles[index])]));
  } catch {
    return new Map();
  }
}

export async function archivedText(key: string, finding: Finding): Promise<string | undefined> {
  try {
    const item: Partial<Item> | undefined = await outcome((await begin("readonly")).objectStore("findings").get([key, finding]));
    return typeof item?.text === "string" ? item.text : undefined;
  } catch {
    return undefined;
  }
}

/** Writes `item`, unless there is an `old` one that it may not replace. Returns whether the browser went along with that. */
export async function archive(
  { key, title }: { key: string; title: string },
  finding: Finding,
  item: Item,
  mayReplace: (old: Item) => boolean,
): Promise<boolean> {
  try {
    const change = await begin("readwrite");
    const ended = new Promise<boolean>((resolve) => {
      change.addEventListener("complete", () => resolve(true));
      change.addEventListener("abort", () => resolve(false));
    });
    const old: Item | undefined = await outcome(change.objectStore("findings").get([key, finding]));
    if (!old || mayReplace(old)) change.objectStore("findings").put(item, [key, finding]);
    change.objectStore("problems").put(title, key);
    return await ended;
  } catch {
    return false;
  }
}
