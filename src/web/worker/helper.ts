// The script of a worker that runs errands, one after another.

import type { News, Order } from "./errands.ts";
import { type HelperBridge, type Program, startProgram } from "./program.ts";

function tell(news: News): void {
  postMessage(news);
}

function canRead(address: string): boolean {
  const request = new XMLHttpRequest();
  request.open("GET", address, false);
  try {
    request.send();
    return true;
  } catch {
    return false;
  }
}

function serve(): void {
  let program: Program | undefined;
  let permit = "";
  const bridge: HelperBridge = {
    reply(bytes) {
      tell({ reply: bytes.slice() });
    },
    proceed(share) {
      tell({ share });
      return canRead(permit);
    },
  };
  const run = async (order: Order): Promise<void> => {
    permit = order.permit;
    program ??= await startProgram(order.code, { bridge, threads: 1 });
    tell({ failure: program.runErrand(order.entry, order.request) });
  };
  onmessage = ({ data }: MessageEvent<Order>) => {
    run(data).catch(reportError);
  };
}

serve();
