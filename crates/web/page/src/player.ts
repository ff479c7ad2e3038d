// The replay of a report, with the fixed-dt simulation's steps on top of it.
import { type Case, connectReplay, pause, showReplay } from "../../../figures/src/report/replay.js";
import { byId, notify, onClick, sentence, svgOf } from "./dom";
import { Lane } from "./lane";
import type { Pixel, Source } from "./protocol";
import { learnColours } from "./theme";

type Tick = [time: number, robots: Pixel[]];

export class Player {
  #replays = new Lane();
  #steps = new Lane();
  #wanted?: Source;
  /** False while it is not yet known. */
  #hasNoStrategy = false;
  /** What was asked for last, and what is being played, each with the tick length that was chosen for it. */
  #asked?: Source;
  #played?: Source;
  #exit = NaN;
  #time = 0;
  #ticks: Tick[] = [];
  /** Whether the engine ended them before the evacuation was over. */
  #areCutShort = false;
  #dots = document.createElementNS("http://www.w3.org/2000/svg", "path");

  constructor() {
    this.#dots.id = "steps";
    connectReplay((exit, time, isOver) => this.#watch(exit, isOver ? Infinity : time));
    onClick("show-figures", () => this.#switchTo(false));
    onClick("show-replay", () => this.#switchTo(true));
    byId("dt").addEventListener("change", () => void this.#refresh());
  }

  /** `source` needs no optimiser. Without one there is nothing to play, and the page says so. */
  show(source: Source | undefined): void {
    this.#wanted = source;
    this.#hasNoStrategy = !source;
    void this.#refresh();
  }

  /** Another document is shown. */
  clear(): void {
    this.#wanted = this.#asked = this.#played = undefined;
    this.#hasNoStrategy = false;
    this.#markIfOutdated();
  }

  #switchTo(isReplay: boolean): void {
    byId("replay").hidden = !isReplay;
    byId("figures").hidden = isReplay;
    byId("show-replay").ariaPressed = String(isReplay);
    byId("show-figures").ariaPressed = String(!isReplay);
    void this.#refresh();
  }

  async #refresh(): Promise<void> {
    this.#markIfOutdated();
    if (byId("replay").hidden || !this.#wanted) return;
    const source = { ...this.#wanted, dt: Number(byId<HTMLSelectElement>("dt").value) || undefined };
    if (source.text === this.#asked?.text && source.dt === this.#asked.dt) return;
    this.#asked = source;
    const outcome = await this.#replays.ask({ ask: "replay", source }, ({ disk, curve, keyframes }) => {
      if (source !== this.#asked) return;
      const picture = svgOf(disk);
      const shown: Case = JSON.parse(keyframes);
      // Tick lengths are compared at one exit, so only a new strategy goes back to the worst.
      const chosen = shown.exits.findIndex(({ angle }) => angle === this.#exit);
      const isSameStrategy = source.text === this.#played?.text;
      if (isSameStrategy && chosen >= 0) shown.first = chosen;
      this.#played = source;
      this.#markIfOutdated();
      this.#exit = NaN;
      learnColours(JSON.stringify(shown.robots.map(({ color }) => color)));
      showReplay(shown, picture, svgOf(curve), isSameStrategy);
      // The steps lie on the trails, and under the robots, which are drawn last.
      picture.insertBefore(this.#dots, picture.querySelector(".body"));
    });
    if (typeof outcome === "object") notify(sentence(outcome.error));
  }

  /** The replay of another text fades, and after another document it is not shown at all. */
  #markIfOutdated(): void {
    const isCurrent = this.#wanted !== undefined && this.#wanted.text === this.#played?.text;
    byId("replay").classList.toggle("outdated", !isCurrent);
    byId("replay").classList.toggle("blank", !this.#played);
    byId("replay").inert = !isCurrent;
    byId("no-replay").hidden = byId("replay").hidden || !this.#hasNoStrategy;
    if (!isCurrent || byId("replay").hidden) pause();
  }

  #watch(exit: number, time: number): void {
    this.#time = time;
    if (exit !== this.#exit && this.#played) {
      const source = this.#played;
      this.#exit = exit;
      this.#ticks = [];
      void this.#steps.ask({ ask: "steps", source, exit }, ({ ticks, limit }) => {
        if (exit !== this.#exit || source !== this.#played) return;
        this.#ticks = JSON.parse(ticks);
        this.#areCutShort = this.#ticks.length * (this.#ticks[0]?.[1].length ?? 0) >= limit;
        this.#drawSteps();
      });
    }
    this.#drawSteps();
  }

  #drawSteps(): void {
    const taken = this.#ticks.filter(([time]) => time <= this.#time + 1e-7);
    const dots = taken.flatMap(([, robots]) => robots.map(([x, y]) => `M${x} ${y}h0`));
    this.#dots.setAttribute("d", dots.join(""));
    this.#dots.setAttribute("stroke-width", this.#ticks.length > 150 ? "1" : "3.5");
    const tick = taken.length - 1;
    const isPastTheEnd = this.#areCutShort && taken.length === this.#ticks.length;
    const words = isPastTheEnd
      ? `The dots stop at tick ${tick}, since more would be too many to draw. A larger dt shows all.`
      : `Tick ${tick}`;
    byId("tick").textContent = tick >= 0 ? words : "";
  }
}
