// Serves the built site from a folder of a plain host on this machine, and drives it in Chromium.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

import { chromium } from "playwright-core";
import { PNG } from "pngjs";

export const root = path.join(import.meta.dirname, "../..");
const folder = "/some/folder/";
// A plain host may not know the type of WebAssembly.
const types = { ".html": "text/html", ".js": "text/javascript", ".svg": "image/svg+xml" };

export function supertile(...words) {
  return execFileSync(path.join(root, "build/supertile"), words, {
    encoding: "utf8",
    stdio: "pipe",
  });
}

export function readPng(bytes) {
  return PNG.sync.read(bytes);
}

/** The largest difference in any channel of any pixel. */
export function worstDifference(a, b) {
  assert.deepEqual([a.width, a.height], [b.width, b.height]);
  return a.data.reduce((worst, value, at) => Math.max(worst, Math.abs(value - b.data[at])), 0);
}

/** Returns the first result of `look` that is true. */
export async function eventually(look, what, seconds = 90) {
  const end = Date.now() + 1000 * seconds;
  for (;;) {
    const result = await look();
    if (result) return result;
    assert.ok(Date.now() < end, `still waiting for ${what}`);
    await sleep(20);
  }
}

export async function serve(headers = {}) {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const name = pathname === folder ? "index.html" : pathname.slice(folder.length);
    readFile(path.join(root, "build/web", name)).then(
      (bytes) => {
        const type = types[path.extname(name)] ?? "application/octet-stream";
        response.writeHead(200, { "Content-Type": type, ...headers }).end(bytes);
      },
      () => response.writeHead(404).end(),
    );
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { server, address: `http://127.0.0.1:${server.address().port}${folder}` };
}

/** One tab with the viewer in it. Controls are named as in SUPERTILE_CONTROL_LIST. */
class Tab {
  errors = [];

  constructor(page, site) {
    this.page = page;
    this.site = site;
    page.on("pageerror", (error) => this.errors.push(error.message));
    page.on("request", (request) => {
      if (
        !request
          .url()
          .replace(/^blob:/, "")
          .startsWith(new URL(site.address).origin)
      )
        this.errors.push(request.url());
    });
  }

  async go(rest) {
    await this.page.goto(this.site.address + rest);
    await this.rest();
  }

  async reload() {
    await this.page.reload();
    await this.rest();
  }

  /** Waits until the viewer has taken in all input, and has stopped drawing. */
  async rest() {
    const busy = () => this.page.getAttribute("#stage", "aria-busy");
    await eventually(async () => {
      await this.page.evaluate(() => new Promise(requestAnimationFrame));
      return (await busy()) === "false";
    }, "the viewer to rest");
  }

  async controls() {
    const text = (await this.page.getAttribute("#stage", "data-controls")) ?? "";
    const scale = await this.page.evaluate(() => devicePixelRatio);
    return [...text.matchAll(/^(\S+) (\S+) (\S+) (\S+) \S+ (.*)$/gm)].map(([, ...fields]) => {
      const [x, y, width, height] = fields.map((field) => field / scale);
      return { name: fields[4], x: x + width / 2, y: y + height / 2, width, height };
    });
  }

  find(name) {
    return eventually(
      async () => (await this.controls()).find((control) => control.name === name),
      name,
    );
  }

  async press(name) {
    const { x, y } = await this.find(name);
    await this.page.mouse.click(x, y);
  }

  async click(...names) {
    for (const name of names) {
      await this.press(name);
      await this.rest();
    }
  }

  async key(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await this.rest();
    }
  }

  async fill(name, text) {
    await this.click(name);
    await this.key("Control+a");
    await this.page.keyboard.insertText(text);
    await this.key("Enter");
  }

  /** The keys of the address. */
  scene() {
    return this.page.evaluate(() =>
      Object.fromEntries(new URLSearchParams(location.hash.slice(1))),
    );
  }

  notice(pattern) {
    return eventually(
      async () => pattern.exec(await this.page.textContent("#notices")),
      `a notice like ${pattern}`,
    );
  }

  /** The path of what `action` downloads under that name. */
  async download(name, action) {
    const coming = this.page.waitForEvent("download", {
      predicate: (file) => file.suggestedFilename() === name,
      timeout: 180_000,
    });
    await action();
    const saved = this.site.scratch(name);
    await (await coming).saveAs(saved);
    return saved;
  }

  /** Sends the page a drop or a paste of text, which is a file's if it has a name. */
  async hand(type, text, name) {
    await this.page.evaluate(
      ([type, text, name]) => {
        const data = new DataTransfer();
        if (name) data.items.add(new File([text], name));
        else data.setData("text/plain", text);
        dispatchEvent(
          type === "drop"
            ? new DragEvent(type, { dataTransfer: data })
            : new ClipboardEvent(type, { clipboardData: data }),
        );
      },
      [type, text, name],
    );
  }

  async picture() {
    return readPng(await this.page.screenshot());
  }

  viewerWorker() {
    return this.page.workers().find((worker) => worker.url().endsWith("viewer.js"));
  }
}

export class Site {
  #scratch = mkdtempSync(path.join(tmpdir(), "supertile-web-"));

  static async open(headers) {
    const browser = await chromium.launch({
      executablePath: execFileSync("which", [process.env.CHROMIUM ?? "chromium"], {
        encoding: "utf8",
      }).trim(),
      args: ["--enable-unsafe-swiftshader", "--disable-quic"],
    });
    return Object.assign(new Site(), { browser }, await serve(headers));
  }

  scratch(name) {
    return path.join(this.#scratch, name);
  }

  /** What `supertile render` draws. */
  render(...words) {
    supertile("render", ...words, "--renderer", "cpu", "-o", this.scratch("render.png"));
    return readPng(readFileSync(this.scratch("render.png")));
  }

  /** A tab of a new user's, which closes with the test and must have had no errors by then. */
  async tab(test, rest, options = {}) {
    const context = await this.browser.newContext({
      viewport: { width: 900, height: 700 },
      ...options,
    });
    const tab = new Tab(await context.newPage(), this);
    test.after(async () => {
      await context.close();
      assert.deepEqual(tab.errors, []);
    });
    if (rest !== undefined) await tab.go(rest);
    return tab;
  }

  async close() {
    await this.browser.close();
    this.server.close();
    rmSync(this.#scratch, { recursive: true });
  }
}
