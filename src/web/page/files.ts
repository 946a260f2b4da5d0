import type { Call, ToWorker } from "../messages.ts";
import { element } from "./elements.ts";

/** Any SOURCE but a poster is far smaller, and the program has a copy of it in its own memory. */
const largestFileMebibytes = 512;

/** Files that the user drops, pastes or chooses, the clipboard, and downloads. */
export class UserFiles {
  readonly #picker = element("picker", HTMLInputElement);

  constructor(
    readonly send: (message: ToWorker, moved: Transferable[]) => void,
    readonly call: Call,
  ) {
    this.#picker.addEventListener("change", () => {
      void this.#open(this.#picker.files?.[0], true);
      // So the same file can be chosen again.
      this.#picker.value = "";
    });
    addEventListener("dragover", (event) => event.preventDefault());
    addEventListener("drop", (event) => this.#take(event, event.dataTransfer));
    addEventListener("paste", (event) => this.#take(event, event.clipboardData));
  }

  choose(extensions: string): void {
    // A phone's picker greys out endings that it does not know.
    this.#picker.accept = matchMedia("(pointer: fine)").matches ? extensions : "";
    this.#picker.click();
  }

  download(name: string, content: Blob): void {
    const link = document.createElement("a");
    link.download = name;
    link.href = URL.createObjectURL(content);
    link.click();
    // A browser may ask the user first.
    setTimeout(() => URL.revokeObjectURL(link.href), 600_000);
  }

  async copy(text: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // A page that is not served over HTTPS has no clipboard.
      prompt("The browser keeps the clipboard from this page. Copy the text from here:", text);
    }
  }

  #take(event: Event, data: DataTransfer | null): void {
    event.preventDefault();
    const text = data?.getData("text/plain") ?? "";
    const file = data?.files[0];
    // A file manager copies a file's name with it, and a word processor a picture of the text.
    if (file !== undefined && !text.includes("\n")) void this.#open(file, false);
    else if (text !== "") this.call("paste", text);
  }

  async #open(file: File | undefined, chosen: boolean): Promise<void> {
    if (file === undefined) return;
    if (file.size > largestFileMebibytes * 2 ** 20) {
      this.call(
        "tell",
        `${file.name} is larger than the limit of ${String(largestFileMebibytes)} MiB. Is it the right one?`,
        true,
      );
      return;
    }
    try {
      const bytes = await file.arrayBuffer();
      this.send({ kind: "open", name: file.name.replaceAll("/", "-"), bytes, chosen }, [bytes]);
    } catch {
      this.call("tell", `${file.name} cannot be read. Give a file, and not a folder.`, true);
    }
  }
}
