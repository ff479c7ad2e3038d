// Runs the engine, away from the page's own thread.
import { answer, decode, initSync } from "../generated/engine.js";
import type { FromWorker, ToWorker } from "./protocol";

const post = (message: FromWorker): void => self.postMessage(message);

Object.assign(globalThis, { tellPage: (message: string): void => post({ message }) });

self.addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  try {
    if ("engine" in data) {
      initSync({ module: data.engine });
    } else if ("bytes" in data) {
      post({ message: JSON.stringify({ text: decode(data.bytes) ?? null }) });
      post({ isDone: true });
    } else {
      post({ isDone: true, error: answer(data.request) });
    }
  } catch {
    post({ isDone: true, hasCrashed: true });
  }
});
