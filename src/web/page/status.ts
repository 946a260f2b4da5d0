import { element } from "./elements.ts";

/** A viewer that has not answered for this long may never do so. */
const patienceMilliseconds = 2000;

/** What the page itself says, over the picture: progress, a missing feature, or a long wait. */
export class Status {
  readonly #box = element("status", HTMLElement);
  readonly #text = element("status-text", HTMLElement);
  readonly #bar = element("progress", HTMLProgressElement);
  readonly #stop = element("stop", HTMLButtonElement);
  #timer: number | undefined;

  showProgress(share: number): void {
    this.#show("Loading supertile…");
    this.#bar.hidden = false;
    this.#bar.value = share;
  }

  showFailure(text: string): void {
    this.#show(text);
  }

  /** Unless `hide` is called soon, it offers to stop. */
  await(stop: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#show("This is taking a while.");
      this.#stop.hidden = false;
      this.#stop.onclick = stop;
    }, patienceMilliseconds);
  }

  hide(): void {
    clearTimeout(this.#timer);
    if (!this.#box.hidden) this.#box.hidden = true;
  }

  #show(text: string): void {
    clearTimeout(this.#timer);
    this.#text.textContent = text;
    this.#box.hidden = false;
    this.#bar.hidden = this.#stop.hidden = true;
  }
}
