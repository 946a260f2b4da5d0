import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { after, test } from "node:test";

import { Site, eventually, readPng, root, supertile, worstDifference } from "./harness.js";

const site = await Site.open();
after(() => site.close());

/** Its width, height and number of frames, by decoding it. */
function shapeOfFilm(file) {
  const options =
    "-v error -count_frames -show_entries stream=width,height,nb_read_frames -of csv=p=0";
  return execFileSync("ffprobe", [...options.split(" "), file], { encoding: "utf8" }).trim();
}

function firstFrameOf(file) {
  return readPng(
    execFileSync("ffmpeg", ["-i", file, ..."-v error -frames 1 -c png -f image2 -".split(" ")]),
  );
}

function meanColor({ data }) {
  const sums = [0, 0, 0, 0];
  data.forEach((value, at) => (sums[at % 4] += value));
  return sums.map((sum) => (4 * sum) / data.length);
}

async function exportTab(t, size) {
  const tab = await site.tab(t, "?inspect#rule=equithirds&anchor=auto");
  await tab.click("Export tab");
  await tab.fill("size", size);
  return tab;
}

test("a film has every frame, and plays", async (t) => {
  const tab = await exportTab(t, "161x91");
  await tab.click("Loop");
  const expected = meanColor(
    readPng(readFileSync(await tab.download("picture.png", () => tab.press("Save PNG…")))),
  );
  await tab.rest();
  for (const format of ["MP4", "WebM"]) {
    await tab.click(format);
    const film = await tab.download(`film.${format.toLowerCase()}`, () =>
      tab.press("Record film…"),
    );
    assert.equal(shapeOfFilm(film), "162,92,150");
    const colors = meanColor(firstFrameOf(film)).map((value, at) => value - expected[at]);
    assert.ok(Math.max(...colors.map(Math.abs)) < 3, `${format}'s colours are off by ${colors}`);
    const seconds = await tab.page.evaluate(
      async (bytes) => {
        const video = Object.assign(document.createElement("video"), {
          muted: true,
          playbackRate: 16,
        });
        video.src = URL.createObjectURL(new Blob([new Uint8Array(bytes)]));
        await video.play();
        video.playbackRate = 8;
        await new Promise((resolve) => (video.onended = resolve));
        return video.currentTime;
      },
      [...readFileSync(film)],
    );
    assert.ok(Math.abs(seconds - 5) < 0.04, `${format} lasts ${seconds} s`);
  }
});

test("with no WebCodecs, the frames come as one archive", async (t) => {
  const tab = await exportTab(t, "64x48");
  await tab.viewerWorker().evaluate(() => delete self.VideoEncoder);
  const archive = await tab.download("film.zip", () => tab.press("Record film…"));
  execFileSync("unzip", ["-q", archive, "-d", site.scratch("frames")]);
  const last = site.scratch("frames/film/frame-000149.png");
  assert.equal(worstDifference(readPng(readFileSync(last)), site.render(last)), 0);
  assert.equal(
    execFileSync("unzip", ["-Z1", archive], { encoding: "utf8" }).trim().split("\n").length,
    150,
  );
});

test("a cancelled film keeps its frames so far", async (t) => {
  const tab = await exportTab(t, "1280x720");
  const film = await tab.download("film.mp4", async () => {
    await tab.press("Record film…");
    await tab.find("Cancel");
    await tab.page.waitForTimeout(700);
    await tab.press("Cancel");
  });
  const [, frames] = await tab.notice(/film.mp4 has (\d+) of 150 frames\.\s*$/);
  assert.equal(shapeOfFilm(film), `1280,720,${frames}`);
});

test("a live recording gives a film and its flight", async (t) => {
  const tab = await site.tab(t, "#rule=equithirds&anchor=auto", {
    viewport: { width: 400, height: 300 },
  });
  const { span } = await tab.scene();
  let film;
  const flight = await tab.download("flight.toml", async () => {
    film = await tab.download("flight.mp4", async () => {
      await tab.page.keyboard.type("r ");
      await eventually(async () => (await tab.scene()).span < 0.8 * span, "the zoom");
      await tab.page.keyboard.type(" r");
    });
  });
  const [, frames] = await tab.notice(/Recorded (\d+) frames/);
  assert.equal(shapeOfFilm(film), `400,300,${frames}`);
  assert.equal(site.render(flight).width, 400);
});

test("pictures, rules and scenes download, and open again", async (t) => {
  const tab = await exportTab(t, "300x200");
  const png = await tab.download("picture.png", () => tab.press("Save PNG…"));
  assert.equal(worstDifference(readPng(readFileSync(png)), site.render(png)), 0);
  await tab.rest();
  const svg = await tab.download("figure.svg", () => tab.press("Save SVG…"));
  supertile("render", svg, "-o", site.scratch("native.svg"));
  assert.equal(readFileSync(svg, "utf8"), readFileSync(site.scratch("native.svg"), "utf8"));
  await tab.click("Figures for a paper");
  const figure = await tab.download("rule.svg", () => tab.press("Save figure…"));
  supertile("figure", "rule", "equithirds", "-o", site.scratch("native.svg"));
  assert.equal(readFileSync(figure, "utf8"), readFileSync(site.scratch("native.svg"), "utf8"));
  await tab.click("Rule tab");
  const rule = await tab.download("my-rule.toml", () => tab.press("Save rule…"));
  assert.deepEqual(
    readFileSync(rule),
    readFileSync(path.join(root, "substitutions/equithirds.toml")),
  );
  await tab.click("Files tab");
  const scene = await tab.download("scene.toml", () => tab.press("Save scene…"));

  for (const file of [png, svg, scene]) {
    await tab.hand("paste", "gosper");
    await eventually(async () => (await tab.scene()).rule === "gosper", "the pasted name");
    const choosing = tab.page.waitForEvent("filechooser");
    await tab.press("Open…");
    await (await choosing).setFiles(file);
    await eventually(async () => (await tab.scene()).rule === "equithirds", file);
  }
});

test("an import gives the rule that the command does, and a bad one its line", async (t) => {
  const tab = await site.tab(t, "?inspect");
  const aifs = readFileSync(path.join(root, "tests/data/tilings.aifs"), "utf8");
  for (const [type, text, name] of [
    ["drop", aifs, "tilings.aifs"],
    ["paste", "Angle 3\r\nAxiom F\r\nF=F+F-F"],
  ]) {
    const before = (await tab.scene())["rule-text"];
    await tab.hand(type, text, name);
    await eventually(async () => (await tab.scene())["rule-text"] !== before, "the import");
    writeFileSync(site.scratch(name ?? "pasted text"), text);
    writeFileSync(site.scratch("imported.toml"), (await tab.scene())["rule-text"]);
    const points = (source) => supertile("points", site.scratch(source), "--level", "3");
    assert.equal(points("imported.toml"), points(name ?? "pasted text"));
  }
  await tab.hand("drop", "format = 1\nexpansion = ", "bad.toml");
  await tab.notice(/^bad\.toml:2/);
});

test("a search finds curves, a long one can be stopped, and a check gives its report", async (t) => {
  const tab = await site.tab(t, "?inspect#rule=lebesgue", {
    viewport: { width: 900, height: 900 },
  });
  await tab.click("Rule tab", "Relabel", "Curve 1", "Check tab");
  await tab.find("Continuous: yes");
  writeFileSync(site.scratch("found.toml"), (await tab.scene())["rule-text"]);
  const { seeds } = JSON.parse(supertile("check", site.scratch("found.toml"), "--json"));
  assert.ok(seeds[(await tab.scene()).tile].continuous);
  await tab.go("?inspect#rule=hilbert");
  await tab.click("Rule tab", "Search", "Curve 1");

  await tab.go("?inspect#rule=socolar");
  await tab.click("Rule tab", "Relabel");
  await tab.find("Stop");
  await tab.key("f");
  assert.equal((await tab.scene()).mode, "line");
  await tab.click("Stop");
  await tab.find("Search");
});

test("the curve editor, the L-system field and the list of rules work in the background", async (t) => {
  const tab = await site.tab(t, "?inspect#rule=hilbert");
  await tab.click("Rule tab", "L-system", "Show it");
  await eventually(async () => (await tab.scene()).rule === "L-system", "the typed rule");
  await tab.click("Draw", "List the flips that work", "Flips 2");
  await tab.find("See the picture");
  await tab.click("View tab", "rule", "pinwheel");
  assert.equal((await tab.scene()).rule, "pinwheel");
});
