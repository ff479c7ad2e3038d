// Which text is in the editor: an example, a file, a link or a draft.
import { byId, dismissNotice, make, notify, onClick } from "./dom";
import { type Draft, allDrafts, forget, lastShown, rememberShown, storeEdit, stored } from "./drafts";
import type { Editor } from "./editor";
import { Lane } from "./lane";
import { MOST_BYTES, linkTo, textOfLink } from "./links";

const START = { group: "To begin with", name: "start-here", text: WELCOME };

export class Desk {
  #draft: Draft = START;
  #examples = [START, ...EXAMPLES];
  #menu = byId<HTMLSelectElement>("menu");
  #hasWarned = false;
  #lane = new Lane();

  /** `opened` is called just before the editor gets another text. */
  constructor(
    private readonly editor: Editor,
    private readonly opened: () => void,
  ) {
    this.#menu.addEventListener("change", () => {
      const { value } = this.#menu;
      const chosen = this.#examples.find((example) => example.name === value) ?? stored(value);
      if (chosen) this.open(chosen);
    });
    const picker = byId<HTMLInputElement>("file");
    onClick("open", () => picker.click());
    picker.addEventListener("change", async () => {
      await this.#openFile(picker.files?.[0]);
      picker.value = "";
    });
    onClick("share", () => this.#share());
    onClick("forget", () => this.#forget());
    onClick("dismiss", dismissNotice);
    addEventListener("hashchange", () => void this.#openLink());
    addEventListener("storage", () => this.showMenu());
  }

  get name(): string {
    return this.#draft.name;
  }

  async start(): Promise<void> {
    if (!(await this.#openLink())) this.#show(lastShown() ?? START);
  }

  open(draft: Draft): void {
    dismissNotice();
    this.#show(draft);
    this.#remember();
  }

  /** Saves the text after an edit. The first edit of an example, a file or a link begins a new draft. */
  edited(): void {
    const before = this.#draft;
    this.#draft = storeEdit(before, this.editor.text);
    this.#remember();
    if (this.#draft.key !== before.key) this.showMenu();
    if (!this.#draft.key && !this.#hasWarned) {
      this.#hasWarned = true;
      notify("This browser cannot keep your draft: its storage is full or turned off. Download the text to keep it.");
    }
  }

  showMenu(): void {
    const groups = new Map<string, HTMLOptGroupElement>();
    const add = (label: string, option: HTMLOptionElement): void => {
      if (!groups.has(label)) groups.set(label, make("optgroup", { label }));
      groups.get(label)?.append(option);
    };
    for (const { key, name, begun } of allDrafts()) {
      const time = begun.toLocaleString(undefined, { dateStyle: "short", timeStyle: "short" });
      add("Your drafts", new Option(`${name}, ${time}`, key));
    }
    for (const { group, name } of this.#examples) add(group, new Option(name, name));
    this.#menu.replaceChildren(new Option("Examples and drafts…", ""), ...groups.values());
    const isExample = this.#examples.some(({ name, text }) => name === this.name && text === this.#draft.text);
    this.#menu.value = this.#draft.key ?? (isExample ? this.name : "");
    byId("name").textContent = this.name;
    byId("forget").hidden = !this.#draft.key;
  }

  #show({ name, text, key }: Draft): void {
    this.#draft = { name, text, key };
    this.opened();
    this.editor.load(text);
    this.showMenu();
  }

  /** From here on a reload shows this text, and no longer that of a link. */
  #remember(): void {
    rememberShown(this.#draft);
    if (location.hash) history.replaceState(null, "", location.href.split("#")[0]);
  }

  /** Returns whether the address has a scenario. That is stored only once it is edited. */
  async #openLink(): Promise<boolean> {
    try {
      const text = await textOfLink(location.hash);
      if (text === undefined) return false;
      this.#show({ name: "linked", text });
      if (allDrafts().length > 0) notify("This scenario comes from a link. Your own drafts are kept in the menu.");
      return true;
    } catch {
      notify("This link is damaged, cut short, or too large to open.");
      return false;
    }
  }

  async #openFile(file: File | undefined): Promise<void> {
    if (!file) return;
    if (file.size > MOST_BYTES) return notify(`${file.name} is too large for a scenario, so it was not opened.`);
    const text = await this.#lane.decode(new Uint8Array(await file.arrayBuffer()));
    if (text === null) return notify(`${file.name} is not text, so it was not opened.`);
    this.open({ name: file.name.replace(/\.[^.]*$/, ""), text });
  }

  async #share(): Promise<void> {
    const link = await linkTo(this.editor.text);
    const isCopied = await navigator.clipboard?.writeText(link).then(() => true, () => false);
    const local = location.protocol === "file:" ? " It points to your own copy of this page. For another copy, keep the part that begins with #." : "";
    notify(`This link carries the whole scenario${isCopied ? ", and has been copied" : ""}.${local}`, link);
    byId<HTMLInputElement>("link").select();
  }

  #forget(): void {
    const { name, text, key } = this.#draft;
    if (key) forget(key);
    this.open({ name, text });
    notify("The draft is deleted. Its text stays in the editor until you open another.");
  }
}
