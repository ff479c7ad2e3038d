// Workers that run the engine. Work that a newer request has made stale is abandoned.
import { fromBase64, transformed } from "./bytes";
import { byId } from "./dom";
import type { Ask, FromWorker, Message, Request, ToWorker } from "./protocol";

/** Stale work may run for this many milliseconds, so that a figure keeps up with a slider. */
const PATIENCE = 150;
const TOO_LARGE =
  "The engine ran out of room, so this is probably too large for a browser's tab. " +
  "Your text is kept. Download it, and give it to the evac command.";
const BUG = "The engine has failed, which is a bug in evac. Your text is kept. Please report this.";

/** How a request ended. */
export type Outcome = "done" | "abandoned" | { error: string };

interface Task {
  order: ToWorker;
  receive: (json: string) => void;
  end: (outcome: Outcome) => void;
}

let engine: WebAssembly.Module | undefined;
let spare: Worker | undefined;
const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

/** Must finish before any lane is used. */
export async function compileEngine(): Promise<void> {
  const packed = fromBase64(byId("engine").textContent ?? "");
  engine = await WebAssembly.compile(await transformed(packed, new DecompressionStream("gzip")));
}

function startWorker(): Worker {
  const worker = new Worker(workerUrl);
  worker.postMessage({ engine });
  return worker;
}

/** One worker is always kept ready, since starting one takes longer than most requests. */
function takeWorker(): Worker {
  const worker = spare ?? startWorker();
  spare = startWorker();
  return worker;
}

/** Does one request at a time, and only the latest. */
export class Lane {
  #worker?: Worker;
  #running?: Task;
  #waiting?: Task;
  /** From this time on, the running task makes way for a waiting one. */
  #safeUntil = 0;
  #timer = 0;

  ask<A extends Ask>(request: Request<A>, receive: (message: Message<A>) => void): Promise<Outcome> {
    return this.#enqueue({ request: JSON.stringify(request) }, (json) => receive(JSON.parse(json)));
  }

  /** The text of a file's bytes, if they are text. */
  async decode(bytes: Uint8Array): Promise<string | null> {
    let text = null;
    await this.#enqueue({ bytes }, (json) => (text = JSON.parse(json).text));
    return text;
  }

  /** Abandons the running request at once. */
  stop(): void {
    if (!this.#running) return;
    this.#dropWorker();
    this.#finish("abandoned");
  }

  /** Gives up its worker, whose memory would otherwise never shrink. */
  close(): void {
    this.stop();
    this.#dropWorker();
  }

  #enqueue(order: ToWorker, receive: Task["receive"]): Promise<Outcome> {
    return new Promise((end) => {
      this.#waiting?.end("abandoned");
      this.#waiting = { order, receive, end };
      if (this.#running) this.#stopWhenDue();
      else this.#startNext();
    });
  }

  #stopWhenDue(): void {
    clearTimeout(this.#timer);
    if (this.#waiting) this.#timer = setTimeout(() => this.stop(), this.#safeUntil - performance.now());
  }

  #startNext(): void {
    this.#running = this.#waiting;
    this.#waiting = undefined;
    if (!this.#running) return;
    this.#safeUntil = performance.now() + PATIENCE;
    this.#worker ??= this.#connect(takeWorker());
    this.#worker.postMessage(this.#running.order);
  }

  #connect(worker: Worker): Worker {
    const hear = (heard: FromWorker): void => {
      if (worker !== this.#worker) return;
      if ("message" in heard) {
        // What follows a first answer only refines it, and is not worth waiting for.
        this.#safeUntil = performance.now() + 5;
        this.#stopWhenDue();
        this.#running?.receive(heard.message);
      } else if (heard.hasCrashed) {
        this.#dropWorker();
        this.#finish({ error: heard.panic ? `${BUG} (${heard.panic})` : TOO_LARGE });
      } else {
        this.#finish(heard.error === undefined ? "done" : { error: heard.error });
      }
    };
    worker.addEventListener("message", ({ data }: MessageEvent<FromWorker>) => hear(data));
    worker.addEventListener("error", ({ message }) => hear({ isDone: true, hasCrashed: true, panic: message }));
    return worker;
  }

  #dropWorker(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  #finish(outcome: Outcome): void {
    clearTimeout(this.#timer);
    this.#running?.end(outcome);
    this.#startNext();
  }
}
