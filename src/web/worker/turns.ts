/** Calls `turn` when it is due. That returns the seconds until the next, as PageViewer::turn does. */
export class Turns {
  #frame: number | undefined;
  #timer: number | undefined;

  constructor(readonly turn: () => number) {}

  /** Asks for one with the screen's next frame. */
  soon(): void {
    clearTimeout(this.#timer);
    this.#frame ??= requestAnimationFrame(() => {
      this.now();
    });
  }

  /** A page that is out of sight gets no frames, so it has to use this. */
  now(): void {
    clearTimeout(this.#timer);
    if (this.#frame !== undefined) cancelAnimationFrame(this.#frame);
    this.#frame = undefined;
    const seconds = this.turn();
    if (seconds === 0) this.soon();
    if (seconds > 0) {
      this.#timer = setTimeout(() => {
        this.now();
      }, 1000 * seconds);
    }
  }
}
