/** The size of supertile.wasm, which scripts/web fills in. A host may send it compressed. */
declare const programBytes: number;

/** A module with one function, which uses a vector inside a handler of exceptions. */
const probe = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 13, 1, 11, 0, 6, 64, 65, 0, 253,
  15, 26, 25, 11, 11,
];

function missingFeature(): string | undefined {
  if (!("WebAssembly" in window)) return "WebAssembly";
  if (!WebAssembly.validate(new Uint8Array(probe))) return "WebAssembly's vectors and exceptions";
  return "OffscreenCanvas" in window ? undefined : "OffscreenCanvas";
}

/** Compiles the program while it arrives. Its errors are sentences for the user. */
export async function loadProgram(progress: (share: number) => void): Promise<WebAssembly.Module> {
  const missing = missingFeature();
  if (missing !== undefined) {
    throw new Error(
      `supertile needs ${missing}, which this browser lacks. Update it, or use another.`,
    );
  }
  let arrived = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(bytes, onward) {
      arrived += bytes.length;
      progress(arrived / programBytes);
      onward.enqueue(bytes);
    },
  });
  try {
    const { body } = await fetch(new URL("supertile.wasm", import.meta.url));
    // Not every host knows the type.
    const headers = { "Content-Type": "application/wasm" };
    return await WebAssembly.compileStreaming(
      new Response(body?.pipeThrough(counter), { headers }),
    );
  } catch (cause) {
    throw new Error("supertile did not arrive whole. Check the connection, and reload the page.", {
      cause,
    });
  }
}
