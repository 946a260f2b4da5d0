import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { after, test } from "node:test";

import { Site, eventually, root, worstDifference } from "./harness.js";

const site = await Site.open();
after(() => site.close());

const ownRule = readFileSync(path.join(root, "tests/data/rule-format-2.toml"), "utf8");

test("a link with the user's own rule gives another user the same picture", async (t) => {
  const author = await site.tab(t, "?inspect", {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await author.hand("drop", ownRule, "mine & #1.toml");
  await author.rest();
  await author.page.mouse.move(600, 300);
  await author.page.mouse.wheel(0, -700);
  await author.key("f", "q");
  assert.equal((await author.scene())["rule-text"], ownRule);
  await author.click("Files tab", "Link to embed");
  const link = await author.page.evaluate(() => navigator.clipboard.readText());
  assert.equal(link, author.page.url().replace("?inspect", "?embed"));

  const reader = await site.tab(t, link.slice(site.address.length));
  await author.key("F10", "Escape");
  assert.equal(worstDifference(await reader.picture(), await author.picture()), 0);
  assert.equal(worstDifference(await reader.picture(), site.render(link)), 0);
  assert.deepEqual(await reader.page.evaluate(() => [localStorage.length, location.href]), [
    0,
    link,
  ]);
});

test("Back undoes one step at a time, and a whole endless zoom is one", async (t) => {
  const tab = await site.tab(t, "?inspect#rule=equithirds&anchor=auto", {
    viewport: { width: 640, height: 400 },
  });
  const scenes = [await tab.scene()];
  for (const key of ["f", "t"]) {
    await tab.key(key);
    scenes.push(await tab.scene());
  }
  await tab.page.keyboard.press("Space");
  await eventually(
    async () => (await tab.scene()).span < scenes[0].span / 2,
    "the address to follow the zoom",
  );
  await tab.key("Space");
  for (const scene of scenes.toReversed()) {
    await tab.page.goBack();
    await tab.rest();
    assert.deepEqual(await tab.scene(), scene);
  }
  await tab.page.goForward();
  await tab.rest();
  await tab.key("f");
  assert.deepEqual(await tab.scene(), scenes[0]);
});

test("a faulty or hostile link gets a message, and stays text", async (t) => {
  const tab = await site.tab(t, "#rule=pinwhel");
  await tab.notice(/the link's rule: .*pinwheel/);
  assert.equal((await tab.scene()).rule, "pinwhel");
  const markup = "<img src=x onerror=alert(1)>";
  for (const [fragment, message] of [
    [`rule=${encodeURIComponent(markup)}`, /<img src=x/],
    ["rule=/etc/passwd", /not a built-in rule/],
    ["rule=hat&span=1e999999999", /the link's span/],
    ["rule=hat&size=99999999x1", /the link's size/],
    ["rule=hat&mode=%", /cut short/],
    [`rule-text=${"%5B".repeat(50_000)}`, /the link's rule-text/],
  ]) {
    await tab.go(`#${fragment}`);
    await tab.notice(message);
  }
  await tab.go(
    `#rule-text=${encodeURIComponent(ownRule.replace(/^name = .*/m, `name = "${markup}"`))}`,
  );
  await eventually(async () => (await tab.page.title()).startsWith(markup), "the title");
  assert.equal(await tab.page.locator("img").count(), 0);
});

test("a viewer that does not answer can be stopped, and the page goes back to the last picture", async (t) => {
  const tab = await site.tab(t, "#rule=hilbert&mode=line");
  const scene = await tab.scene();
  await tab.viewerWorker().evaluate(() => {
    WebGL2RenderingContext.prototype.clear = () => {
      for (;;);
    };
  });
  await tab.page.goto(`${site.address}#rule=peano`);
  await tab.page.click("#stop");
  await tab.notice(/That was stopped/);
  await tab.rest();
  assert.deepEqual(await tab.scene(), scene);
});

test("the last scene, bookmarks and unsaved edits survive a reload", async (t) => {
  const tab = await site.tab(t, "?inspect#rule=gosper");
  await tab.click("Files tab");
  await tab.fill("bookmark", "Île & <b>");
  await tab.click("Export tab", "Keyframes", "Add keyframe", "Rule tab", "L-system", "Fractint");
  await tab.key("Control+a");
  await tab.page.keyboard.type("Angle 4 unfinished");
  await tab.click("Draw");
  for (const x of [500, 600]) {
    await tab.page.mouse.click(x, 300);
    await tab.rest();
  }
  const kept = () => tab.page.evaluate(() => ({ ...localStorage }));
  const before = await kept();
  const scene = await tab.scene();
  assert.equal(Object.keys(before).length, 5);

  await tab.go("?inspect");
  assert.deepEqual(await tab.scene(), scene);
  await tab.reload();
  await tab.click("Rule tab", "Draw", "L-system", "Export tab", "Files tab");
  await tab.find("Île & <b>");
  assert.deepEqual(await kept(), before);
  await tab.click("Rule tab", "Fractint");
  await tab.key("Control+End", "!");
  assert.ok(Object.values(await kept()).includes("Angle 4 unfinished!"));
});
