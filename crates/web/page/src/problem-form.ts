// The form for a new problem. It only writes the scenario; the engine says what that means, or why it is none.
import { byId, make, sentence } from "./dom";
import { Lane } from "./lane";
import type { View } from "./protocol";

/** The most that a search takes. */
const MOST_ROBOTS = 9;

const field = (id: string): HTMLInputElement => byId<HTMLInputElement>(`form-${id}`);

/** A number, perhaps with a decimal comma, or else a formula. */
function numberOrFormula(typed: string): string {
  const number = typed.trim().replace(/^(\d*),(\d+)$/, "$1.$2");
  return /^(\d+\.?\d*|\.\d+)$/.test(number) && Number(number) < 1e15 ? String(Number(number)) : JSON.stringify(typed.trim());
}

export class ProblemForm {
  #dialog = byId<HTMLDialogElement>("form");
  #lane = new Lane();
  #robots = Array.from({ length: MOST_ROBOTS }, (_, index) => this.#addRobot(index + 1));
  /** The check of what the form now has. */
  #isSound = Promise.resolve(false);

  constructor(create: (text: string) => void) {
    this.#dialog.addEventListener("input", () => this.#update());
    // The page's policy forbids a form's own submitting.
    const submit = async (): Promise<void> => {
      const check = this.#isSound;
      if (!(await check) || check !== this.#isSound || !this.#dialog.open) return;
      this.#dialog.close();
      create(this.#text());
    };
    byId("form-create").addEventListener("click", submit);
    this.#dialog.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
      event.preventDefault();
      void submit();
    });
  }

  open(): void {
    this.#update();
    this.#dialog.showModal();
  }

  #addRobot(number: number): { row: HTMLElement; speed: HTMLInputElement; mustExit: HTMLInputElement } {
    const speed = make("input", { type: "text", value: "1", ariaLabel: `Speed of robot ${number}`, autocomplete: "off" });
    const mustExit = make("input", { type: "checkbox", checked: true, ariaLabel: `Robot ${number} must exit` });
    const row = byId<HTMLTableSectionElement>("form-team").insertRow();
    row.append(make("th", { scope: "row", textContent: String(number) }));
    for (const input of [speed, mustExit]) row.insertCell().append(input);
    return { row, speed, mustExit };
  }

  #text(): string {
    const [domain, communication, crashes] = ["domain", "communication", "crashes"].map((id) => field(id).value);
    const robots = this.#robots
      .filter(({ row }) => !row.hidden)
      .map(({ speed, mustExit }) => `  { speed = ${numberOrFormula(speed.value)}${mustExit.checked ? "" : ", must_exit = false"} },`);
    return [
      "# A problem has robots and rules, but no paths.",
      `domain = ${domain}`,
      `communication = "${communication}"`,
      ...(crashes === "0" ? [] : [`crashes = ${crashes}`]),
      "robots = [",
      ...robots,
      "]\n",
    ].join("\n");
  }

  #update(): void {
    this.#robots.forEach(({ row }, index) => (row.hidden = index >= Number(field("count").value)));
    let isSound = false;
    const show = ({ problem, isProblemAlone, faults }: View): void => {
      const fault = isProblemAlone ? problem?.noSearch : (faults[0]?.message ?? "this is no problem");
      isSound = !fault;
      const textContent = fault ? sentence(fault) : `This is the problem for ${problem?.words}.`;
      Object.assign(byId("form-words"), { textContent, className: fault ? "error" : "" });
      byId<HTMLButtonElement>("form-create").disabled = !isSound;
    };
    const source = { name: "problem", text: this.#text(), choice: {} };
    this.#isSound = this.#lane.ask({ ask: "view", source, proved: {} }, show).then(() => isSound);
  }
}
