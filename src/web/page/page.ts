import { loadProgram } from "./loading.ts";
import { Status } from "./status.ts";
import { ViewerPage } from "./viewer_page.ts";

async function main(): Promise<void> {
  const status = new Status();
  try {
    const code = await loadProgram((share) => status.showProgress(share));
    new ViewerPage(code, status);
  } catch (error) {
    status.showFailure(error instanceof Error ? error.message : String(error));
  }
}

void main();
