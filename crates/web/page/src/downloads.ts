// The menu of files to download.
import { strToU8, zipSync } from "fflate";
import { byId, dismissNotice, make, notify, sentence } from "./dom";
import { Lane } from "./lane";
import type { Source } from "./protocol";

/** A file that takes longer than this many milliseconds is announced. */
const QUICK = 500;

function save(name: string, contents: BlobPart): void {
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function zipped(folder: string, files: Partial<Record<string, string>>): Uint8Array<ArrayBuffer> {
  const entries = Object.entries(files).map(([name, text]) => [`${folder}/${name}`, strToU8(text ?? "")]);
  return new Uint8Array(zipSync(Object.fromEntries(entries)));
}

export function connectDownloads(current: () => { source: Source; proofs: string }): void {
  const lane = new Lane();
  const menu = byId<HTMLDetailsElement>("downloads");

  async function download(file: string): Promise<void> {
    const { source, proofs } = current();
    if (file === "scenario.toml") return save(`${source.name}.toml`, source.text);
    let isAnnounced = false;
    const announcing = setTimeout(() => {
      isAnnounced = true;
      notify(`The engine is making ${file}…`);
    }, QUICK);
    const name = `${source.name}-${file}`;
    let remark = "";
    const outcome = await (file === "referee.zip"
      ? lane.ask({ ask: "certify", source, proofs }, ({ files, remarks }) => {
          save(name, zipped("referee", files));
          remark = remarks.join(" ");
        })
      : lane.ask({ ask: "download", source, file, proofs }, ({ text }) => save(name, text ?? "")));
    clearTimeout(announcing);
    if (typeof outcome === "object") notify(sentence(outcome.error));
    else if (outcome === "abandoned") notify(`Your next download has taken the place of ${file}.`);
    else if (remark) notify(remark);
    else if (isAnnounced) dismissNotice();
  }

  const close = (): void => {
    menu.open = false;
    menu.querySelector("summary")?.focus();
  };
  for (const button of menu.querySelectorAll("button")) {
    button.addEventListener("click", () => {
      close();
      void download(button.dataset["file"] ?? "");
    });
  }
  menu.addEventListener("keydown", ({ key }) => key === "Escape" && close());
  document.addEventListener("click", (event) => (menu.open &&= event.composedPath().includes(menu)));
}
