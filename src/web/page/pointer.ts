import { type Call, Phase } from "../messages.ts";

/** What one notch of a wheel scrolls, by WheelEvent.deltaMode: pixels, lines and pages. */
const notchSizes = [100, 3, 1];
/** A pinch on a trackpad comes as a wheel with Ctrl, at this many pixels for a tenfold zoom. */
const pinchPixels = 100 * Math.LN10;
const notchesForTenfold = 10;

/** ImGui's number for each of a PointerEvent's buttons. Back and Forward stay the browser's. */
const buttons = [0, 2, 1];

/** Passes on the mouse, pens, fingers and the wheel. */
export function listenToPointers(stage: HTMLElement, call: Call, takesWheel: () => boolean): void {
  const placeOf = (event: MouseEvent): [number, number] => [
    event.clientX * devicePixelRatio,
    event.clientY * devicePixelRatio,
  ];
  const pass = (phase: Phase) => (event: PointerEvent) => {
    if (event.pointerType === "touch") {
      if (phase !== Phase.Leave)
        call("finger", phase, ...placeOf(event), event.pointerId, event.timeStamp / 1000);
      return;
    }
    const button = buttons[Math.max(0, event.button)];
    if (button === undefined) return;
    if (phase === Phase.Down) stage.setPointerCapture(event.pointerId);
    // A second button that goes down or up comes as a move.
    const chorded = phase === Phase.Move && event.button >= 0;
    const changed = (event.buttons & (1 << button)) !== 0 ? Phase.Down : Phase.Up;
    call(
      "mouse",
      chorded ? changed : phase,
      ...placeOf(event),
      button,
      event.ctrlKey || event.metaKey,
      event.shiftKey,
    );
  };
  stage.addEventListener("pointerdown", pass(Phase.Down));
  stage.addEventListener("pointermove", pass(Phase.Move));
  stage.addEventListener("pointerup", pass(Phase.Up));
  stage.addEventListener("pointercancel", pass(Phase.Up));
  stage.addEventListener("pointerleave", pass(Phase.Leave));
  stage.addEventListener("contextmenu", (event) => event.preventDefault());

  const turn = (event: WheelEvent): void => {
    if (!event.ctrlKey && !takesWheel()) return;
    event.preventDefault();
    // Firefox gives lines only if this is read first.
    const mode = event.deltaMode;
    const pinches = event.ctrlKey && mode === 0 && Math.abs(event.deltaY) < 50;
    const notch = pinches ? pinchPixels / notchesForTenfold : (notchSizes[mode] ?? 1);
    call("wheel", ...placeOf(event), -event.deltaX / notch, -event.deltaY / notch);
  };
  stage.addEventListener("wheel", turn, { passive: false });
}
