// What the page and the viewer's worker say to each other.

/** As PageCanvas::Phase. */
export enum Phase {
  Down,
  Move,
  Up,
  Leave,
}

/** The calls that the page may make on the viewer. Places are in the screen's own pixels. */
export interface ViewerCalls {
  setScreen(width: number, height: number, scale: number, touched: boolean): void;
  mouse(phase: Phase, x: number, y: number, button: number, control: boolean, shift: boolean): void;
  wheel(x: number, y: number, across: number, up: number): void;
  finger(phase: Phase, x: number, y: number, finger: number, seconds: number): void;
  key(
    code: string,
    name: string,
    typed: number,
    control: boolean,
    shift: boolean,
    repeat: boolean,
  ): void;
  character(typed: number): void;
  paste(text: string): void;
  followLink(fragment: string): void;
  tell(text: string, isError: boolean): void;
}

export type Call = <Name extends keyof ViewerCalls>(
  name: Name,
  ...values: Parameters<ViewerCalls[Name]>
) => void;

export interface Start {
  kind: "start";
  code: WebAssembly.Module;
  canvas: OffscreenCanvas;
  scale: number;
  address: string;
  fragment: string;
  embedded: boolean;
  /** Whether to report where the panel's controls are. */
  inspected: boolean;
  /** The text of each file that was kept, by its path. */
  kept: [string, string][];
}

export type ToWorker =
  | Start
  | { kind: "call"; name: keyof ViewerCalls; values: unknown[] }
  | { kind: "open"; name: string; bytes: ArrayBuffer; chosen: boolean }
  | { kind: "kept"; path: string; text: string | null }
  | { kind: "seen"; seen: boolean };

export type ToPage =
  | { kind: "working" }
  /** `taken` counts the page's messages that it has acted on. */
  | { kind: "paused"; resting: boolean; taken: number }
  | { kind: "unable"; text: string }
  | { kind: "notice"; text: string }
  | { kind: "title"; text: string }
  | { kind: "copy"; text: string }
  | { kind: "controls"; text: string }
  | { kind: "address"; fragment: string; isNewEntry: boolean }
  | { kind: "typing"; typing: boolean }
  | { kind: "choose"; extensions: string }
  | { kind: "download"; name: string; content: Blob }
  | { kind: "kept"; path: string; text: string | null };
