import { downloadZip } from "client-zip";

import type { FilmShape, Video } from "./video.ts";

export interface FilmOutlet {
  /** Reads and removes one of the program's files. */
  takeFile(path: string): Blob;
  download(name: string, content: Blob): void;
  tell(text: string, isError: boolean): void;
}

/** So many frames may wait for the encoder. */
const longestQueue = 2;

/** One recording, as src/web/browser_host.cpp sees it: a video, or else an archive of PNGs. */
export class Film {
  failure = "";
  #video: Video | null = null;
  #frames = 0;
  readonly #pngs: Blob[] = [];
  #frame = new Uint8Array();
  #filled = 0;
  /** The encoder's steps, in order, and how many of them are still to end. */
  #queue = Promise.resolve();
  #queued = 0;
  #chosen = false;

  constructor(
    readonly stem: string,
    readonly extension: string,
    readonly shape: FilmShape,
    readonly outlet: FilmOutlet,
  ) {
    this.#enqueue(async () => {
      if (extension === "") return;
      this.#video = await (await import("./video.ts")).Video.start(extension, shape);
      if (this.#video === null) {
        outlet.tell(
          "This browser cannot encode such a video, so the frames will download as one archive.",
          false,
        );
      }
    });
  }

  get takesPixels(): boolean {
    return this.#video !== null;
  }

  ready(): boolean {
    return this.#chosen && this.#queued < longestQueue;
  }

  addRows(rows: Uint8Array): void {
    if (this.#filled === 0) this.#frame = new Uint8Array(4 * this.shape.width * this.shape.height);
    const frame = this.#frame;
    frame.set(rows, this.#filled);
    this.#filled = (this.#filled + rows.length) % frame.length;
    if (this.#filled > 0) return;
    this.#frames++;
    this.#enqueue(async () => this.#video?.add(frame));
  }

  addPng(path: string): void {
    this.#frames++;
    this.#pngs.push(this.outlet.takeFile(path));
  }

  /** Returns the name under which it will download. */
  finish(): string {
    const name = this.stem + (this.#video === null ? ".zip" : this.extension);
    this.#enqueue(async () => {
      if (this.#frames > 0)
        this.outlet.download(name, await (this.#video?.finish() ?? this.#archive()));
    });
    return name;
  }

  #archive(): Promise<Blob> {
    const files = this.#pngs.map((input, frame) => ({
      name: `${this.stem}/frame-${String(frame).padStart(6, "0")}.png`,
      input,
    }));
    return downloadZip(files).blob();
  }

  #enqueue(step: () => Promise<void>): void {
    this.#queued++;
    this.#queue = this.#queue
      .then(() => (this.failure === "" ? step() : undefined))
      .catch((error: unknown) => {
        const cause = error instanceof Error ? error.message : String(error);
        this.failure = `The browser could not encode the film: ${cause}. Try a smaller size, or PNGs.`;
        this.outlet.tell(this.failure, true);
      })
      .finally(() => {
        this.#queued--;
        this.#chosen = true;
      });
  }
}
