import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

import { Site, eventually, readPng, root, worstDifference } from "./harness.js";

const site = await Site.open();
after(() => site.close());

const small = { viewport: { width: 480, height: 270 } };

/** The picture of an embedded tab, once it has followed a link. */
async function pictureOf(tab, fragment) {
  await tab.page.evaluate(
    (hash) =>
      new Promise((resolve) => {
        addEventListener("hashchange", resolve, { once: true });
        location.hash = hash;
      }),
    fragment,
  );
  await tab.rest();
  return tab.picture();
}

test("each gallery scene has the pixels that render gives it", async (t) => {
  const tab = await site.tab(t, "?embed#rule=hilbert", small);
  const gallery = path.join(root, "assets/gallery");
  const files = readdirSync(gallery).filter((name) => name.endsWith(".toml"));
  assert.ok(files.length > 10);
  for (const name of files) {
    const saved = await tab.download("supertile-001.png", async () => {
      await tab.hand("drop", readFileSync(path.join(gallery, name), "utf8"), name);
      await tab.rest();
      await tab.page.focus("#stage");
      await tab.page.keyboard.press("s");
    });
    // The picture holds the scene as it was fitted to this canvas.
    assert.equal(worstDifference(readPng(readFileSync(saved)), site.render(saved)), 0, name);
  }
});

test("each built-in rule is on the screen as render draws it", async (t) => {
  const tab = await site.tab(t, "?embed#rule=hilbert", small);
  const names = readdirSync(path.join(root, "substitutions")).map((file) => path.parse(file).name);
  for (const [index, name] of names.entries()) {
    const mode = ["fill", "line", "tiles"][index % 3];
    const expected = site.render(name, "--mode", mode, "--size", "480x270");
    assert.equal(
      worstDifference(await pictureOf(tab, `rule=${name}&mode=${mode}`), expected),
      0,
      name,
    );
  }
});

test("the deepest and the widest views are the same too", async (t) => {
  const tab = await site.tab(t, "?embed#rule=hilbert", small);
  for (const fragment of [
    "rule=pinwheel&mode=line&span=1e-48&center=0.63,0.27",
    "rule=equithirds&anchor=auto&shade=branches&span=1e-2000",
    "rule=equithirds&anchor=auto&span=1e+2000&center=3e1999,1e1998",
    "rule=hat&anchor=auto&mode=tiles&outlines&span=1e-1000",
  ]) {
    const expected = site.render(`${site.address}#${fragment}`, "--size", "480x270");
    assert.ok(new Set(expected.data).size > 20, fragment);
    assert.equal(worstDifference(await pictureOf(tab, fragment), expected), 0, fragment);
  }
});

test("a dense screen gets all its pixels", async (t) => {
  const tab = await site.tab(t, "?embed#rule=penrose&mode=line", {
    ...small,
    deviceScaleFactor: 2,
  });
  const expected = site.render("penrose", "--mode", "line", "--size", "960x540", "--scale", "2");
  assert.equal(worstDifference(await tab.picture(), expected), 0);
});

test("a host that allows threads gets them, and the same pixels", async (t) => {
  const isolated = await Site.open({
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Embedder-Policy": "require-corp",
  });
  const tab = await isolated.tab(t, "?embed#rule=gosper&shade=branches", small);
  t.after(() => isolated.close());
  const threads = await tab.page.evaluate(() => Math.min(navigator.hardwareConcurrency, 8));
  await eventually(() => tab.page.workers().length === threads, "a worker for each thread");
  const expected = site.render("gosper", "--shade", "branches", "--size", "480x270");
  assert.equal(worstDifference(await tab.picture(), expected), 0);
});

test("a lost context comes back, and an idle page does nothing", async (t) => {
  const tab = await site.tab(t, "?inspect#rule=hilbert");
  const worker = tab.viewerWorker();
  await worker.evaluate(() => {
    const { clear } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.clear = function (bits) {
      self.context = this;
      clear.call(this, bits);
    };
    const send = self.postMessage;
    self.postMessage = (message) => {
      self.messages++;
      send(message);
    };
  });
  await tab.key("f");
  const before = await tab.picture();
  await worker.evaluate(async () => {
    const extension = self.context.getExtension("WEBGL_lose_context");
    const coming = (name) =>
      new Promise((resolve) =>
        self.context.canvas.addEventListener(name, () => setTimeout(resolve)),
      );
    await Promise.all([coming("webglcontextlost"), extension.loseContext()]);
    await Promise.all([coming("webglcontextrestored"), extension.restoreContext()]);
  });
  await tab.key("f", "f");
  assert.equal(worstDifference(await tab.picture(), before), 0);

  await worker.evaluate(() => (self.messages = 0));
  await sleep(1000);
  assert.equal(await worker.evaluate(() => self.messages), 0);
});

test("a missing feature and a broken download get plain messages", async (t) => {
  const tab = await site.tab(t);
  const status = (pattern) =>
    eventually(async () => pattern.test(await tab.page.innerText("#status")), pattern);
  await tab.page.route("**/*.wasm", (route) => route.fulfill({ status: 404 }));
  await tab.page.goto(site.address);
  await status(/did not arrive whole/);
  await tab.page.addInitScript(() => delete window.OffscreenCanvas);
  await tab.page.reload();
  await status(/needs OffscreenCanvas/);
});

test("the site names each library that it holds", () => {
  const notices = readFileSync(path.join(root, "build/web/NOTICES.txt"), "utf8");
  for (const name of ["gmp=", "mpfr4=", "imgui=", "Emscripten", "DejaVu", "mediabunny"])
    assert.ok(notices.includes(name), name);
});
