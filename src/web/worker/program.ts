// The compiled C++, and what it needs from JavaScript. src/web/exports.cpp is the other side.

import type { ViewerCalls } from "../messages.ts";
import type { Errand } from "./errands.ts";
import type { Film } from "./film.ts";

export interface Viewer extends ViewerCalls {
  turn(seen: boolean): number;
  open(name: string, chosen: boolean): void;
  restoreContext(): void;
}

/** The part of Emscripten's file system that is used. Its files are in memory. */
export interface Files {
  chdir(path: string): void;
  mkdirTree(path: string): void;
  readdir(path: string): string[];
  stat(path: string): { mode: number; ino: number };
  isDir(mode: number): boolean;
  analyzePath(path: string): { exists: boolean };
  readFile(path: string): Uint8Array<ArrayBuffer>;
  writeFile(path: string, content: Uint8Array | string): void;
  unlink(path: string): void;
}

export interface Program {
  Viewer: new (
    address: string,
    fragment: string,
    embedded: boolean,
    width: number,
    height: number,
    scale: number,
  ) => Viewer;
  runErrand(entry: number, request: Uint8Array): string;
  FS: Files;
  ENV: Record<string, string>;
  GL: {
    registerContext(context: WebGL2RenderingContext, attributes: { majorVersion: number }): number;
    makeContextCurrent(handle: number): void;
  };
}

// Bytes that C++ passes are a view of its memory, which holds only until the call returns.

export interface ViewerBridge {
  setTitle(title: string): void;
  setAddress(fragment: string, isNewEntry: boolean): void;
  setCanvasSize(width: number, height: number): void;
  setTyping(typing: boolean): void;
  copy(text: string): void;
  chooseFile(extensions: string): void;
  startErrand(entry: number, request: Uint8Array): Errand;
  startFilm(stem: string, extension: string, width: number, height: number, fps: number): Film;
}

export interface HelperBridge {
  reply(bytes: Uint8Array): void;
  proceed(share: number): boolean;
}

export interface Setup {
  bridge: ViewerBridge | HelperBridge;
  threads: number;
  environment?: Record<string, string>;
  /** Takes each line of standard error. */
  printErr?: (line: string) => void;
}

export async function startProgram(code: WebAssembly.Module, setup: Setup): Promise<Program> {
  const script = new URL("supertile.js", import.meta.url).href;
  const { default: create } = (await import(script)) as {
    default: (settings: object) => Promise<Program>;
  };
  return create({
    bridge: setup.bridge,
    printErr: setup.printErr,
    spareThreads: setup.threads - 1,
    preRun: (program: Program) => {
      Object.assign(program.ENV, setup.environment, { SUPERTILE_THREADS: String(setup.threads) });
    },
    instantiateWasm: (
      imports: WebAssembly.Imports,
      receive: (instance: WebAssembly.Instance, code: WebAssembly.Module) => void,
    ) => {
      receive(new WebAssembly.Instance(code, imports), code);
    },
  });
}
