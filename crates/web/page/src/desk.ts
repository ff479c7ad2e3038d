// Which document is shown, and the controls that change that: the menu, files, links, renaming and deleting.
import type { Doc } from "./documents";
import { byId, dismissLink, dismissNotice, make, notify, onClick } from "./dom";
import { allDrafts, draft, lastShown, latestDraft, rememberLatest, rememberShown } from "./drafts";
import { Lane } from "./lane";
import { type Link, MOST_BYTES, linkTo, readLink } from "./links";
import { type Entry, Shelf } from "./shelf";

const DAMAGED = "This link is damaged, cut short, or too large to open.";
/** The most characters of a link's last line that a message repeats. */
const QUOTED = 60;

/** What a user should know about a link that has opened. */
function linkRemarks({ text, isWhole }: Link): string[] {
  const remarks = allDrafts().length > 0 ? ["Your own drafts are kept in the menu."] : [];
  if (isWhole) return remarks;
  const ending = text.trimEnd().split("\n").at(-1)?.trim().slice(-QUOTED);
  const doubt = text.endsWith("\n")
    ? "A link in plain text cannot show whether it was cut short."
    : "It ends in the middle of a line, so it may have been cut short.";
  return [doubt, `Its last line is “${ending}”.`, ...remarks];
}

export class Desk {
  #shelf = new Shelf(() => this.#showMenu());
  #doc = this.#shelf.welcome();
  #entries: Entry[] = [];
  #menu = byId<HTMLSelectElement>("menu");
  #lane = new Lane();

  /** `shown` is called whenever another document has taken the place of `before`. */
  constructor(private readonly shown: (before: Doc) => void) {
    this.#menu.addEventListener("change", () => {
      const chosen = this.#entries.find(({ id }) => id === this.#menu.value)?.open();
      if (chosen) this.open(chosen);
      else this.#showMenu();
    });
    const picker = byId<HTMLInputElement>("file");
    onClick("open", () => picker.click());
    picker.addEventListener("change", async () => {
      await this.#openFile(picker.files?.[0]);
      picker.value = "";
    });
    const name = byId<HTMLInputElement>("name");
    name.addEventListener("change", () => this.#rename(name.value.trim()));
    name.addEventListener("keydown", ({ key }) => key === "Enter" && name.blur());
    onClick("new-strategy", () => {
      this.open(this.#shelf.adopt({ name: "my-strategy", text: NEW_STRATEGY, choice: {}, example: "new" }));
    });
    onClick("share", () => this.#share());
    onClick("forget", () => this.#delete());
    onClick("dismiss", dismissNotice);
    addEventListener("hashchange", () => void this.#openLink());
    addEventListener("storage", () => {
      this.#shelf.followRenames();
      this.#showMenu();
    });
    addEventListener("beforeunload", (event) => this.#shelf.unsaved.length > 0 && event.preventDefault());
  }

  get doc(): Doc {
    return this.#doc;
  }

  async start(): Promise<void> {
    const last = lastShown();
    const resumed = last ?? latestDraft();
    if (!(await this.#openLink())) this.#show(resumed ? this.#shelf.adopt(resumed) : this.#doc);
    else if (last) this.#shelf.leave(last);
  }

  open(doc: Doc): void {
    dismissNotice();
    this.#show(doc);
    this.#remember();
  }

  /** Opens a text that becomes a draft when it is edited or left. Undo leads back to its `origin`. */
  openText(name: string, text: string, origin?: Doc): void {
    this.open(Object.assign(this.#shelf.adopt({ name, text, choice: {} }), { origin }));
  }

  /** Takes the title of each problem that has results, by its text. */
  listResults(titles: Map<string, string>): void {
    if (JSON.stringify([...titles]) === JSON.stringify([...this.#shelf.problems])) return;
    this.#shelf.problems = titles;
    this.#showMenu();
  }

  /** The first edit of an example, a file or a link begins a new draft. */
  edited(text: string): void {
    this.#doc.text = text;
    this.#save();
  }

  choose(axis: string, index: number): void {
    this.#doc.choice = { ...this.#doc.choice, [axis]: index };
    if (this.#shelf.isUpToDate(this.#doc)) this.#save();
    else this.#remember();
  }

  /** Keeps a strategy that a job of `origin` has found, in place of the job's `earlier` one. */
  keepFound(origin: Doc, name: string, text: string, earlier?: Doc): Doc {
    const doc = earlier ?? this.#shelf.adopt({ name, text, choice: {} });
    Object.assign(doc, { text, origin });
    this.#shelf.save(doc);
    return doc;
  }

  /** Takes back the deletion of the document that is shown, if it was deleted. */
  undoDeletion(): boolean {
    if (this.#doc.aside !== "deleted") return false;
    this.#save();
    return true;
  }

  /** Goes back from a found strategy to the document that it was found for, if there is one. */
  undoAcceptance(): boolean {
    const { origin } = this.#doc;
    if (origin) this.open(origin);
    return origin !== undefined;
  }

  #rename(name: string): void {
    if (name) {
      this.#doc.name = name;
      this.#save();
    }
    byId<HTMLInputElement>("name").value = this.#doc.name;
    this.#showMenu();
  }

  #save(): void {
    if (this.#doc.aside === "deleted") dismissNotice();
    this.#shelf.save(this.#doc);
    if (this.#doc.key) rememberLatest(this.#doc.key);
    this.#remember();
  }

  #show(doc: Doc): void {
    const before = this.#doc;
    if (doc !== before) this.#shelf.leave(before);
    this.#doc = doc;
    this.#showMenu();
    this.shown(before);
  }

  #showMenu(): void {
    this.#entries = this.#shelf.entries();
    const groups = new Map<string, HTMLOptGroupElement>();
    for (const { id, group, label } of this.#entries) {
      if (!groups.has(group)) groups.set(group, make("optgroup", { label: group }));
      groups.get(group)?.append(new Option(label, id));
    }
    this.#menu.replaceChildren(new Option("Examples and drafts…", ""), ...groups.values());
    this.#menu.value = this.#entries.find((entry) => entry.isFor(this.#doc))?.id ?? "";
    // A name that is half typed stays, unless the document's own has changed.
    const field = byId<HTMLInputElement>("name");
    if (field.defaultValue !== this.#doc.name) field.value = field.defaultValue = this.#doc.name;
    byId<HTMLButtonElement>("forget").disabled = !this.#doc.key && this.#doc.aside !== "unsaved";

    const unsaved = this.#shelf.unsaved.map(({ name }) => `“${name}”`);
    byId("unsaved").hidden = unsaved.length === 0;
    byId("unsaved").textContent =
      `This browser cannot keep ${unsaved.join(" or ")}: its storage is full or turned off. Download the text before you close this tab.`;
  }

  /** From here on a reload shows this document as it is now, and an earlier link no longer stands for it. */
  #remember(): void {
    dismissLink();
    rememberShown(this.#doc);
    if (location.hash) history.replaceState(null, "", location.href.split("#")[0]);
  }

  /** Returns whether the address has a link. A damaged one shows no other scenario in its place. */
  async #openLink(): Promise<boolean> {
    const { hash } = location;
    const link = await readLink(hash).catch(() => null);
    // A newer link may have overtaken this one.
    if (link === undefined || hash !== location.hash) return link !== undefined;
    dismissNotice();
    if (link === null) {
      this.#show(this.#shelf.adopt({ name: "damaged-link", text: `# ${DAMAGED}\n`, choice: {}, example: "damaged" }));
      notify(`${DAMAGED} Ask for it again, or choose something from the menu.`);
      return true;
    }
    this.#show(this.#shelf.adopt({ name: "linked", text: link.text, choice: link.choice }));
    const remarks = linkRemarks(link);
    if (remarks.length > 0) notify(["This scenario comes from a link.", ...remarks].join(" "));
    return true;
  }

  async #openFile(file: File | undefined): Promise<void> {
    if (!file) return;
    if (file.size > MOST_BYTES) return notify(`${file.name} is too large for a scenario, so it was not opened.`);
    const text = await this.#lane.decode(new Uint8Array(await file.arrayBuffer()));
    if (text === null) return notify(`${file.name} is not text, so it was not opened.`);
    this.openText(file.name.replace(/\.[^.]*$/, ""), text);
  }

  async #share(): Promise<void> {
    const { text, choice } = this.#doc;
    const link = await linkTo({ text, choice });
    const isCopied = await navigator.clipboard?.writeText(link).then(() => true, () => false);
    if (text !== this.#doc.text || choice !== this.#doc.choice) return;
    const local = location.protocol === "file:" ? " It points to your own copy of this page. For another copy, keep the part that begins with #." : "";
    notify(`This link carries the whole scenario${isCopied ? ", and has been copied" : ""}.${local}`, link);
    byId<HTMLInputElement>("link").select();
  }

  #delete(): void {
    const doc = this.#doc;
    const newer = doc.key && !doc.aside && !this.#shelf.isUpToDate(doc) ? draft(doc.key) : undefined;
    if (newer) {
      this.open(this.#shelf.adopt(newer));
      return notify("Another tab has changed this draft, so it was not deleted. This is its newer text.");
    }
    const until = this.#shelf.delete(doc) ? "close" : "reload or close";
    this.#remember();
    notify(`The draft is deleted. Undo or the menu brings it back, until you ${until} this tab.`);
  }
}
