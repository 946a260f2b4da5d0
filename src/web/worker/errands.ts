// Work in the background, each piece in a worker with its own copy of the program.

export interface Order {
  code: WebAssembly.Module;
  entry: number;
  request: Uint8Array;
  /** The address of a blob. The work goes on for as long as that can be read. */
  permit: string;
}

export type News = { reply: Uint8Array } | { share: number } | { failure: string };

/** A helper's memory never shrinks, so one that is not needed for this long goes. */
const longestIdleMilliseconds = 10_000;

export class Helpers {
  readonly #idle = new Map<Worker, number>();

  constructor(readonly code: WebAssembly.Module) {}

  hire(): Worker {
    for (const [helper, timer] of this.#idle) {
      clearTimeout(timer);
      this.#idle.delete(helper);
      return helper;
    }
    return new Worker(new URL("helper.js", import.meta.url), { type: "module" });
  }

  release(helper: Worker): void {
    const dismiss = (): void => {
      this.#idle.delete(helper);
      helper.terminate();
    };
    this.#idle.set(helper, setTimeout(dismiss, longestIdleMilliseconds));
  }
}

/** One piece of work, as src/platform/web/helper.cpp sees it. */
export class Errand {
  share = 0;
  ended = false;
  failure = "";
  #replies: Uint8Array[] = [];
  readonly #permit = URL.createObjectURL(new Blob());
  readonly #helper: Worker;

  constructor(helpers: Helpers, entry: number, request: Uint8Array) {
    this.#helper = helpers.hire();
    this.#helper.onmessage = ({ data }: MessageEvent<News>) => {
      if (this.ended) return;
      if ("reply" in data) this.#replies.push(data.reply);
      else if ("share" in data) this.share = data.share;
      else {
        this.#end(data.failure);
        helpers.release(this.#helper);
      }
    };
    this.#helper.onerror = (event) => {
      event.preventDefault();
      this.#helper.terminate();
      this.#end("The work in the background failed. The browser may have run out of memory.");
    };
    const order: Order = {
      code: helpers.code,
      entry,
      request: request.slice(),
      permit: this.#permit,
    };
    this.#helper.postMessage(order);
  }

  take(): Uint8Array[] {
    return this.#replies.splice(0);
  }

  /** A busy worker reads no messages, but it can see that a blob has gone. */
  stop(): void {
    URL.revokeObjectURL(this.#permit);
  }

  cancel(): void {
    if (this.ended) return;
    this.#helper.terminate();
    this.#end("");
  }

  #end(failure: string): void {
    this.stop();
    this.ended = true;
    this.failure = failure;
  }
}
