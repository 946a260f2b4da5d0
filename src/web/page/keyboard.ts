import type { Call } from "../messages.ts";

// The viewer gets only these keys, and those that print. All others stay the browser's.
const viewKeys = /^(Arrow.*|Page.*|Home|Escape|F1|F10)$/;
const fieldKeys = /^(Arrow.*|Home|End|Escape|Enter|Tab|Backspace|Delete)$/;
const viewShortcuts = /^[yz]$/i;
const fieldShortcuts = /^([acxyz]|Arrow(Left|Right)|Home|End|Backspace|Delete)$/i;

/** Lets a phone's Backspace delete something even before anything is typed. */
const padding = " ".repeat(200);

function codeOf(character: string): number {
  return character.codePointAt(0) ?? 0;
}

/**
 * Passes on keys. While a field of the panel is being edited, a hidden text area has the focus, so
 * that a phone shows its keyboard and input methods work. Changes to its text become keystrokes.
 */
export class Keyboard {
  #typing = false;
  #text: string[] = [];

  constructor(
    readonly stage: HTMLElement,
    readonly area: HTMLTextAreaElement,
    readonly call: Call,
  ) {
    for (const target of [stage, area]) {
      target.addEventListener("keydown", (event) => this.#press(event));
    }
    area.addEventListener("input", () => this.#followArea());
    // Some phones show their keyboard only in answer to a tap.
    stage.addEventListener("click", () => {
      if (this.#typing) this.setTyping(true);
    });
  }

  setTyping(typing: boolean): void {
    this.#typing = typing;
    this.#clearArea();
    if (typing || document.activeElement === this.area)
      (typing ? this.area : this.stage).focus({ preventScroll: true });
  }

  #clearArea(): void {
    this.area.value = padding;
    this.#text = Array.from(padding);
  }

  #press(event: KeyboardEvent): void {
    const altGraph = event.getModifierState("AltGraph");
    if (event.isComposing || (event.altKey && !altGraph)) return;
    const control = (event.ctrlKey || event.metaKey) && !altGraph;
    const prints = Array.from(event.key).length === 1;
    // Keyboards of other scripts have the shortcuts at their places on a US keyboard.
    const name = prints && codeOf(event.key) > 0x36f ? event.code.replace("Key", "") : event.key;
    const wanted = control
      ? (this.#typing ? fieldShortcuts : viewShortcuts).test(name) &&
        !(event.shiftKey && /^[acxy]$/i.test(name))
      : prints
        ? event.target !== this.area
        : (this.#typing ? fieldKeys : viewKeys).test(name);
    if (!wanted) return;
    event.preventDefault();
    // The caret may move, which a phone's corrections would know nothing of.
    this.#clearArea();
    this.call(
      "key",
      event.code,
      event.key,
      prints ? codeOf(event.key) : 0,
      control,
      event.shiftKey,
      event.repeat,
    );
  }

  #followArea(): void {
    const text = Array.from(this.area.value);
    let same = 0;
    while (same < text.length && text[same] === this.#text[same]) same++;
    const strike = (name: string): void => this.call("key", name, name, 0, false, false, false);
    for (let gone = same; gone < this.#text.length; gone++) strike("Backspace");
    for (const character of text.slice(same)) {
      if (character === "\n") strike("Enter");
      else this.call("character", codeOf(character));
    }
    this.#text = text;
  }
}
