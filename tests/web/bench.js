// Prints the browser's table of docs/performance.md. Run it with scripts/bench web.

import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";

import { Site, root } from "./harness.js";

const viewport = { width: 1280, height: 720 };
const firstScreen = "rule=equithirds&anchor=auto&transition=grow&shade=branches";
const frames = 300;
const loads = 5;

function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
}

/** From the request for the page until its first frame has been drawn, in a new profile. */
async function loadMilliseconds(site) {
  const tab = await site.tab({ after() {} });
  await tab.page.addInitScript(() => {
    const observer = new MutationObserver(() => {
      if (document.title.includes(" - ")) window.drawn ??= performance.now();
    });
    observer.observe(document, { subtree: true, childList: true });
  });
  await tab.go("");
  const milliseconds = await tab.page.evaluate(() => window.drawn);
  await tab.page.context().close();
  return milliseconds;
}

/** Of each frame of an endless zoom with no panel, from its start until its pixels go to WebGL. */
async function zoomMilliseconds(site, fragment) {
  const tab = await site.tab({ after() {} }, `?embed#${fragment}`, { viewport });
  await tab.page.focus("#stage");
  const times = tab.viewerWorker().evaluate(
    (frames) =>
      new Promise((resolve) => {
        const times = [];
        let start = 0;
        const send = self.postMessage;
        self.postMessage = (message) => {
          send(message);
          if (message.kind === "working") start = performance.now();
        };
        // Nothing is shown, since a software WebGL would take the cores that are being measured.
        const context = WebGL2RenderingContext.prototype;
        context.drawElements = context.clear = () => {};
        context.texSubImage2D = () => {
          if (times.push(performance.now() - start) === frames) resolve(times);
        };
      }),
    frames,
  );
  await tab.page.keyboard.press("Space");
  const result = await times;
  await tab.page.context().close();
  return result;
}

function nativeMilliseconds(site, fragment) {
  process.env.SUPERTILE_THREADS = "1";
  const start = performance.now();
  const options = `--size 1280x720 --renderer cpu --fps 60 --frames ${frames} --to-span 1 -o -`;
  execFileSync(
    path.join(root, "build/supertile"),
    ["record", `${site.address}#${fragment}`, ...options.split(" ")],
    { stdio: "ignore" },
  );
  return (performance.now() - start) / frames;
}

const plain = await Site.open();
const isolated = await Site.open({
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
});
const files = readdirSync(path.join(root, "build/web"), {
  recursive: true,
  withFileTypes: true,
}).filter((entry) => entry.isFile());
const bytes = files.reduce(
  (sum, file) => sum + gzipSync(readFileSync(path.join(file.parentPath, file.name))).length,
  0,
);
const loaded = [];
while (loaded.length < loads) loaded.push(await loadMilliseconds(plain));
console.log(
  `Chromium ${plain.browser.version()}. The site has ${(bytes / 1e6).toFixed(2)} MB with gzip.`,
);
console.log(
  `The first picture comes after ${quantile(loaded, 0.5).toFixed(0)} ms, and at worst ${quantile(loaded, 1).toFixed(0)}.\n`,
);
console.log(
  "| zoom at 1280x720, ms a frame | one thread: mean | slowest in 20 | against native | all cores: mean |\n|---|---|---|---|---|",
);
for (const [name, fragment] of [
  ["The first screen, growing and shaded", firstScreen],
  ["The same, flat and fading", "rule=equithirds&anchor=auto"],
  ["Its line", "rule=equithirds&anchor=auto&mode=line"],
]) {
  const mean = (times) => times.reduce((a, b) => a + b) / times.length;
  const one = await zoomMilliseconds(plain, fragment);
  const all = await zoomMilliseconds(isolated, fragment);
  const cells = [
    mean(one),
    quantile(one, 0.95),
    mean(one) / nativeMilliseconds(plain, fragment),
    mean(all),
  ];
  console.log(
    `| ${name} | ${cells.map((cell, at) => cell.toFixed(1) + (at === 2 ? "x" : "")).join(" | ")} |`,
  );
}
await Promise.all([plain.close(), isolated.close()]);
