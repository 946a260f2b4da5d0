// The script of the worker that runs the viewer. However long that computes, the page stays alive.

import type { Start, ToPage, ToWorker } from "../messages.ts";
import { Errand, Helpers } from "./errands.ts";
import { Film } from "./film.ts";
import { Folders, home } from "./folders.ts";
import { type Program, type Viewer, type ViewerBridge, startProgram } from "./program.ts";
import { Turns } from "./turns.ts";

/** Each takes time to start, and a frame has too few blocks for more. */
const mostThreads = 8;
const controlList = "/tmp/controls";

function post(message: ToPage): void {
  postMessage(message);
}

class ViewerWorker {
  readonly #viewer: Viewer;
  readonly #folders: Folders;
  readonly #turns = new Turns(() => this.#turn());
  #seen = true;
  #taken = 1;
  /** False from the loss of the context until the viewer has moved to the new one. */
  #canDraw = true;

  constructor(program: Program, context: WebGL2RenderingContext, start: Start) {
    const { canvas } = start;
    program.GL.makeContextCurrent(program.GL.registerContext(context, { majorVersion: 2 }));
    this.#folders = new Folders(program.FS, post);
    for (const [path, text] of start.kept) this.#folders.restore(path, text);
    this.#viewer = new program.Viewer(
      start.address,
      start.fragment,
      start.embedded,
      canvas.width,
      canvas.height,
      start.scale,
    );
    canvas.addEventListener("webglcontextlost", (event) => {
      // This asks for it back.
      event.preventDefault();
      this.#canDraw = false;
    });
    canvas.addEventListener("webglcontextrestored", () => {
      this.#viewer.restoreContext();
      this.#canDraw = true;
      this.#turns.soon();
    });
    this.#turns.soon();
  }

  receive(message: Exclude<ToWorker, Start>): void {
    this.#taken++;
    post({ kind: "working" });
    if (message.kind === "call") {
      Reflect.apply(this.#viewer[message.name].bind(this.#viewer), undefined, message.values);
    } else if (message.kind === "open") {
      this.#folders.files.writeFile(message.name, new Uint8Array(message.bytes));
      this.#viewer.open(message.name, message.chosen);
    } else if (message.kind === "kept") {
      this.#folders.restore(message.path, message.text);
    } else {
      this.#seen = message.seen;
    }
    post({ kind: "paused", resting: false, taken: this.#taken });
    this.#wake();
  }

  #wake(): void {
    if (this.#seen) this.#turns.soon();
    else this.#turns.now();
  }

  startFilm(stem: string, extension: string, width: number, height: number, fps: number): Film {
    return new Film(
      stem,
      extension,
      { width, height, fps },
      {
        takeFile: (path) => this.#folders.take(path),
        download: (name, content) => post({ kind: "download", name, content }),
        tell: (...values) => {
          this.#viewer.tell(...values);
          this.#wake();
        },
      },
    );
  }

  #turn(): number {
    post({ kind: "working" });
    const seconds = this.#viewer.turn(this.#seen && this.#canDraw);
    this.#folders.handOver();
    if (this.#folders.files.analyzePath(controlList).exists) {
      post({ kind: "controls", text: this.#folders.text(controlList) });
      this.#folders.files.unlink(controlList);
    }
    post({ kind: "paused", resting: seconds !== 0, taken: this.#taken });
    return seconds;
  }
}

async function open(start: Start): Promise<ViewerWorker | undefined> {
  const context = start.canvas.getContext("webgl2", {
    alpha: false,
    antialias: false,
    depth: false,
  });
  if (context === null) {
    post({
      kind: "unable",
      text: "This browser has no WebGL 2, or it is turned off. Turn it on, or use another browser.",
    });
    return undefined;
  }
  const helpers = new Helpers(start.code);
  const bridge: ViewerBridge = {
    setTitle: (text) => post({ kind: "title", text }),
    setAddress: (fragment, isNewEntry) => post({ kind: "address", fragment, isNewEntry }),
    setTyping: (typing) => post({ kind: "typing", typing }),
    setCanvasSize: (width, height) => {
      Object.assign(start.canvas, { width, height });
    },
    copy: (text) => post({ kind: "copy", text }),
    chooseFile: (extensions) => post({ kind: "choose", extensions }),
    startErrand: (entry, request) => new Errand(helpers, entry, request),
    startFilm: (...values) => worker.startFilm(...values),
  };
  const program = await startProgram(start.code, {
    bridge,
    threads: crossOriginIsolated ? Math.min(navigator.hardwareConcurrency, mostThreads) : 1,
    environment: {
      HOME: home,
      ...(start.inspected ? { SUPERTILE_CONTROL_LIST: controlList } : {}),
    },
    printErr: (text) => post({ kind: "notice", text }),
  });
  const worker = new ViewerWorker(program, context, start);
  return worker;
}

function serve(): void {
  let worker = Promise.resolve<ViewerWorker | undefined>(undefined);
  onmessage = ({ data }: MessageEvent<ToWorker>) => {
    if (data.kind === "start") worker = open(data);
    worker
      .then((opened) => {
        if (data.kind !== "start") opened?.receive(data);
      })
      .catch(reportError);
  };
}

serve();
