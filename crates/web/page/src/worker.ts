// Runs the engine, away from the page's own thread.
import { answer, decode, initSync } from "../generated/engine.js";
import type { FromWorker, ToWorker } from "./protocol";

const post = (message: FromWorker): void => self.postMessage(message);

let panic: string | undefined;
Object.assign(globalThis, {
  tellPage: (message: string): void => post({ message }),
  tellPanic: (message: string): void => void (panic = message),
});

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
  } catch (error) {
    const isOutOfRoom = error instanceof WebAssembly.RuntimeError || error instanceof RangeError;
    post({ isDone: true, hasCrashed: true, panic: panic ?? (isOutOfRoom ? undefined : String(error)) });
  }
});
