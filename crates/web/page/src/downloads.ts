// The menu of files to download.
import { strToU8, zipSync } from "fflate";
import { byId, dismissNotice, make, notify, sentence } from "./dom";
import { Lane } from "./lane";
import type { Findings, Source } from "./protocol";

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

/** The user's `own` text, the strategy that is `shown`, which may stand in for that, and the problem's proofs. */
type Current = { own: Source; shown: Source; checked: Findings };

export function connectDownloads(current: () => Current): void {
  const lane = new Lane();

  async function download(file: string): Promise<void> {
    const { own, shown: source, checked } = current();
    if (file === "scenario.toml") return save(`${own.name}.toml`, own.text);
    let isAnnounced = false;
    const announcing = setTimeout(() => {
      isAnnounced = true;
      notify(`The engine is making ${file}…`);
    }, QUICK);
    const name = `${source.name}-${file}`;
    let remark = "";
    const outcome = await (file === "referee.zip"
      ? lane.ask({ ask: "certify", source, checked }, ({ files, remarks }) => {
          save(name, zipped("referee", files));
          remark = remarks.join(" ");
        })
      : lane.ask({ ask: "download", source, file, checked }, ({ text }) => save(name, text ?? "")));
    clearTimeout(announcing);
    if (typeof outcome === "object") notify(sentence(outcome.error));
    else if (outcome === "abandoned") notify(`Your next download has taken the place of ${file}.`);
    else if (remark) notify(remark);
    else if (isAnnounced) dismissNotice();
  }

  for (const button of byId("downloads").querySelectorAll("button")) {
    button.addEventListener("click", () => void download(button.dataset["file"] ?? ""));
  }
}
