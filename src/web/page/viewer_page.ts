import type { Call, ToPage, ToWorker } from "../messages.ts";
import { element } from "./elements.ts";
import { UserFiles } from "./files.ts";
import { Keyboard } from "./keyboard.ts";
import { listenToPointers } from "./pointer.ts";
import type { Status } from "./status.ts";
import { followOtherTabs, keepFile, keptFiles } from "./storage.ts";

/** A scene that is known to be quick. */
const safeFragment = "rule=equithirds&anchor=auto&transition=grow&shade=branches";
/** Browsers refuse an address of about a million characters, or of two. */
const longestFragment = 1_000_000;

/** Runs the viewer in a worker, and does for it all that only a page can. */
export class ViewerPage {
  readonly #stage = element("stage", HTMLElement);
  readonly #notices = element("notices", HTMLElement);
  readonly #query = new URLSearchParams(location.search);
  readonly #embedded = this.#query.has("embed");
  readonly #call: Call = (name, ...values) => this.#send({ kind: "call", name, values });
  readonly #keyboard = new Keyboard(this.#stage, element("typed", HTMLTextAreaElement), this.#call);
  readonly #files = new UserFiles((...values) => this.#send(...values), this.#call);
  readonly #warnings = new Set<string>();
  #worker: Worker | undefined;
  // Counts of messages: those sent, those acted on, and those sent up to the latest link.
  #sent = 0;
  #taken = 0;
  #sentWithLink = 0;
  /** That of the viewer's scene, and that of the last one at which it came to rest. */
  #fragment = safeFragment;
  #rested = safeFragment;
  /** Whether it has started again, and has not come to rest since. */
  #restarted = false;
  /** A notice comes line by line. */
  #noticeEnded = true;

  constructor(
    readonly code: WebAssembly.Module,
    readonly status: Status,
  ) {
    this.#start(location.hash.slice(1));
    // In another's page the wheel scrolls that, until the picture has been clicked.
    listenToPointers(this.#stage, this.#call, () => !this.#embedded || document.hasFocus());
    if (!this.#embedded) this.#stage.focus();
    this.#followSize();
    followOtherTabs((path, text) => this.#send({ kind: "kept", path, text }));
    addEventListener("popstate", () => {
      this.#call("followLink", location.hash.slice(1));
      this.#sentWithLink = this.#sent;
    });
    document.addEventListener("visibilitychange", () =>
      this.#send({ kind: "seen", seen: !document.hidden }),
    );
  }

  #send(message: ToWorker, moved: Transferable[] = []): void {
    this.#sent++;
    this.#stage.ariaBusy = "true";
    this.#worker?.postMessage(message, moved);
  }

  #pixels(): [number, number] {
    const { width, height } = this.#stage.getBoundingClientRect();
    return [
      Math.max(1, Math.round(width * devicePixelRatio)),
      Math.max(1, Math.round(height * devicePixelRatio)),
    ];
  }

  #reportScreen(): void {
    this.#call(
      "setScreen",
      ...this.#pixels(),
      devicePixelRatio,
      matchMedia("(pointer: coarse)").matches,
    );
  }

  #followSize(): void {
    const report = (): void => this.#reportScreen();
    // A move to another screen can change the density alone.
    const awaitDensity = (): void => {
      matchMedia(`(resolution: ${String(devicePixelRatio)}dppx)`).addEventListener(
        "change",
        () => {
          report();
          awaitDensity();
        },
        { once: true },
      );
    };
    new ResizeObserver(report).observe(this.#stage);
    awaitDensity();
  }

  #start(fragment: string): void {
    // A canvas can be handed to a worker only once.
    const shown = document.createElement("canvas");
    [shown.width, shown.height] = this.#pixels();
    this.#stage.replaceChildren(shown);
    const canvas = shown.transferControlToOffscreen();
    const worker = new Worker(new URL("viewer.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<ToPage>) => {
      if (worker === this.#worker) this.#receive(data);
    };
    worker.onerror = () => {
      if (worker === this.#worker) this.#crash();
    };
    this.#worker = worker;
    this.#sent = this.#taken = this.#sentWithLink = 0;
    this.#send(
      {
        kind: "start",
        code: this.code,
        canvas,
        scale: devicePixelRatio,
        address: location.origin + location.pathname,
        fragment,
        embedded: this.#embedded,
        inspected: this.#query.has("inspect"),
        kept: this.#embedded ? [] : keptFiles(),
      },
      [canvas],
    );
    this.#reportScreen();
    this.#awaitWorker();
  }

  #awaitWorker(): void {
    this.status.await(() =>
      this.#restart("That was stopped, and this is the last picture that was finished."),
    );
  }

  #crash(): void {
    const reason = "The viewer failed, perhaps for lack of memory";
    if (this.#restarted) {
      this.#worker?.terminate();
      this.#worker = undefined;
      this.status.showFailure(`${reason}. Close some tabs, and reload the page.`);
    } else {
      this.#restart(`${reason}, and has started again.`);
    }
  }

  #restart(reason: string): void {
    this.#worker?.terminate();
    this.#restarted = true;
    this.#keyboard.setTyping(false);
    // The link that was at fault stays one step back.
    if (!this.#embedded && location.hash.slice(1) !== this.#rested)
      history.pushState(null, "", `#${this.#rested}`);
    this.#start(this.#rested);
    this.#fragment = this.#rested = safeFragment;
    this.#call("tell", reason, true);
    this.#stage.focus();
  }

  #warnOnce(text: string): void {
    if (!this.#warnings.has(text)) this.#call("tell", text, true);
    this.#warnings.add(text);
  }

  #setAddress(fragment: string, isNewEntry: boolean): void {
    // It would replace the entry that the user has just gone back to.
    if (this.#taken < this.#sentWithLink) return;
    this.#fragment = fragment;
    const fits = fragment.length <= longestFragment;
    if (!fits) this.#warnOnce("This rule is too long for a link. To share it, save the scene.");
    const address = location.pathname + location.search + (fits ? `#${fragment}` : "");
    if (isNewEntry) history.pushState(null, "", address);
    else history.replaceState(null, "", address);
  }

  #receive(message: ToPage): void {
    switch (message.kind) {
      case "working":
        this.#awaitWorker();
        break;
      case "paused":
        this.status.hide();
        this.#noticeEnded = true;
        this.#taken = message.taken;
        this.#stage.ariaBusy = String(!message.resting || message.taken < this.#sent);
        if (message.resting) {
          this.#rested = this.#fragment;
          this.#restarted = false;
        }
        break;
      case "unable":
        this.status.showFailure(message.text);
        break;
      case "notice":
        if (this.#noticeEnded) this.#notices.replaceChildren();
        this.#noticeEnded = false;
        this.#notices.append(`${message.text}\n`);
        break;
      case "title":
        document.title = message.text;
        break;
      case "copy":
        void this.#files.copy(message.text);
        break;
      case "controls":
        this.#stage.dataset.controls = message.text;
        break;
      case "address":
        this.#setAddress(message.fragment, message.isNewEntry);
        break;
      case "typing":
        this.#keyboard.setTyping(message.typing);
        break;
      case "choose":
        this.#files.choose(message.extensions);
        break;
      case "download":
        this.#files.download(message.name, message.content);
        break;
      case "kept":
        if (!keepFile(message.path, message.text)) {
          this.#warnOnce(
            "The browser's storage is full or turned off, so your work will not survive a reload. Save what you want to keep.",
          );
        }
    }
  }
}
