import type { ToPage } from "../messages.ts";
import type { Files } from "./program.ts";

/** The program's home. What it saves there, the page keeps. */
export const home = "/kept";
/** Its current folder. What it saves there, the page downloads. */
const current = "/downloads";

/** Passes files between the program's memory and the page. */
export class Folders {
  /** By path. The program replaces a file to change it, which gives it a new number. */
  readonly #numbers = new Map<string, number>();

  constructor(
    readonly files: Files,
    readonly post: (message: ToPage) => void,
  ) {
    files.mkdirTree(home);
    files.mkdirTree(current);
    files.chdir(current);
  }

  /** Takes in a file that the page has kept, or with no text, one that has gone. */
  restore(path: string, text: string | null): void {
    if (!path.startsWith(`${home}/`)) return;
    if (this.#numbers.delete(path) && this.files.analyzePath(path).exists) this.files.unlink(path);
    if (text === null) return;
    this.files.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    this.files.writeFile(path, text);
    this.#numbers.set(path, this.files.stat(path).ino);
  }

  take(path: string): Blob {
    const content = new Blob([this.files.readFile(path)]);
    this.files.unlink(path);
    return content;
  }

  text(path: string): string {
    return new TextDecoder().decode(this.files.readFile(path));
  }

  /** Sends the page whatever has been saved or removed since the last call. */
  handOver(): void {
    for (const name of this.#namesIn(current)) {
      if (!this.#isFolder(name)) this.post({ kind: "download", name, content: this.take(name) });
    }
    const gone = new Set(this.#numbers.keys());
    for (const path of this.#filesUnder(home)) {
      gone.delete(path);
      const { ino } = this.files.stat(path);
      if (this.#numbers.get(path) !== ino) this.post({ kind: "kept", path, text: this.text(path) });
      this.#numbers.set(path, ino);
    }
    for (const path of gone) {
      this.#numbers.delete(path);
      this.post({ kind: "kept", path, text: null });
    }
  }

  /** It leaves out files that are being written, and bookmarks that were removed. */
  #namesIn(folder: string): string[] {
    return this.files.readdir(folder).filter((name) => !/^\.\.?$|\.part$|\.removed$/.test(name));
  }

  #isFolder(path: string): boolean {
    return this.files.isDir(this.files.stat(path).mode);
  }

  #filesUnder(path: string): string[] {
    if (!this.#isFolder(path)) return [path];
    return this.#namesIn(path).flatMap((name) => this.#filesUnder(`${path}/${name}`));
  }
}
