import assert from "node:assert/strict";
import { after, test } from "node:test";

import { Site } from "./harness.js";

const site = await Site.open();
after(() => site.close());

const phone = {
  viewport: { width: 360, height: 640 },
  deviceScaleFactor: 2,
  hasTouch: true,
  isMobile: true,
};
const plane = "?inspect#rule=equithirds&anchor=auto&span=10";

/** Moves fingers along `placesAt`, which takes a share from 0 to 1. */
async function gesture(tab, placesAt) {
  const session = await tab.page.context().newCDPSession(tab.page);
  const start = Date.now() / 1000;
  const send = (type, places, share) =>
    session.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: places.map(([x, y], id) => ({ x, y, id })),
      timestamp: start + share / 5,
    });
  await send("touchStart", placesAt(0), 0);
  for (let step = 1; step <= 8; step++) await send("touchMove", placesAt(step / 8), step / 8);
  // So the view does not glide on.
  await tab.page.waitForTimeout(600);
  await send("touchEnd", [], 4);
  await tab.rest();
}

async function tap(tab, name) {
  const { x, y } = await tab.find(name);
  await tab.page.touchscreen.tap(x, y);
  await tab.rest();
}

function assertNear(actual, expected, tolerance) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not ${expected}`);
}

test("fingers drag, pinch and turn the picture", async (t) => {
  const tab = await site.tab(t, plane, phone);
  await gesture(tab, (share) => [[100 + 64 * share, 200]]);
  assertNear((await tab.scene()).center.split(",")[0], -1, 1e-4);
  await gesture(tab, (share) => [
    [140 - 40 * share, 200],
    [220 + 40 * share, 200],
  ]);
  assertNear((await tab.scene()).span, 5, 1e-4);
  assert.equal((await tab.scene()).rotate, undefined);
  await gesture(tab, (share) =>
    [-80, 80].map((reach) => [180 + reach * Math.cos(share), 200 - reach * Math.sin(share)]),
  );
  assertNear((await tab.scene()).rotate, 42, 4);
});

test("on a phone, the panel scrolls and takes typing from an input method", async (t) => {
  const tab = await site.tab(t, plane, phone);
  const { x, y } = await tab.find("Examples…");
  await gesture(tab, (share) => [[x, y - 90 * share]]);
  assertNear((await tab.find("Examples…")).y, y - 90, 4);
  await tap(tab, "Line");
  assert.equal((await tab.scene()).mode, "line");

  await tap(tab, "Files tab");
  await tap(tab, "bookmark");
  assert.equal(await tab.page.evaluate(() => document.activeElement.tagName), "TEXTAREA");
  const session = await tab.page.context().newCDPSession(tab.page);
  await session.send("Input.imeSetComposition", {
    text: "cafr",
    selectionStart: 4,
    selectionEnd: 4,
  });
  await session.send("Input.insertText", { text: "café" });
  await tab.key("Enter");
  assert.ok(
    (await tab.page.evaluate(() => Object.keys(localStorage))).some((key) =>
      key.endsWith("/café.toml"),
    ),
  );
});

test("a wheel and a trackpad zoom, and the browser keeps its shortcuts", async (t) => {
  const tab = await site.tab(t, plane);
  await tab.page.mouse.move(600, 300);
  await tab.page.mouse.wheel(0, -1000);
  await tab.rest();
  assertNear((await tab.scene()).span, 1, 1e-9);
  const prevented = (Kind, type, options) =>
    tab.page.evaluate(
      ([Kind, type, options]) => {
        const event = new window[Kind](type, { ...options, bubbles: true, cancelable: true });
        return !document.activeElement.dispatchEvent(event);
      },
      [Kind, type, options],
    );
  // A browser reports a pinch that doubles as a wheel of -100 ln 2 pixels, with Ctrl.
  const half = { ctrlKey: true, deltaY: -50 * Math.LN2, clientX: 600, clientY: 300 };
  for (let i = 0; i < 2; i++) assert.ok(await prevented("WheelEvent", "wheel", half));
  await tab.rest();
  assertNear((await tab.scene()).span, 0.5, 1e-6);

  const scene = await tab.scene();
  const withControl = ["r", "t", "f", "s", "p", "l", "+", "-"].map((key) => ({
    key,
    ctrlKey: true,
  }));
  for (const key of [
    ...withControl,
    { key: "r", metaKey: true },
    { key: "ArrowLeft", altKey: true },
    { key: "F5" },
    { key: "F11" },
    { key: "F12" },
    { key: "Tab" },
  ]) {
    assert.ok(!(await prevented("KeyboardEvent", "keydown", key)), JSON.stringify(key));
  }
  await tab.rest();
  assert.deepEqual(await tab.scene(), scene);
  await tab.key("Control+z");
  assertNear((await tab.scene()).span, 1, 0.3);
});

test("a field copies and pastes through the clipboard", async (t) => {
  const tab = await site.tab(t, plane, { permissions: ["clipboard-read", "clipboard-write"] });
  await tab.click("Export tab", "size");
  await tab.key("Control+a", "Control+c");
  assert.equal(await tab.page.evaluate(() => navigator.clipboard.readText()), "1920x1080");
  await tab.click("dpi");
  await tab.page.evaluate(() => navigator.clipboard.writeText("300"));
  await tab.key("Control+a", "Control+v", "Enter");
  assert.equal((await tab.scene()).dpi, "300");
});
