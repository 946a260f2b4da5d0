// Times Skia on a polygon: node peer.js POINTS WIDTH HEIGHT LINE_WIDTH SECONDS
// POINTS holds x, y pairs as doubles. A line width of 0 fills. Prints the median in milliseconds and
// the mean of the red channel. The path is built before the clock starts.
const fs = require("fs");
const { createCanvas, Path2D } = require("@napi-rs/canvas");

const [width, height, lineWidth, seconds] = process.argv.slice(3).map(Number);
const bytes = fs.readFileSync(process.argv[2]);
const points = new Float64Array(bytes.buffer, bytes.byteOffset, bytes.length / 8);
const path = new Path2D();
path.moveTo(points[0], points[1]);
for (let i = 2; i < points.length; i += 2) path.lineTo(points[i], points[i + 1]);

const context = createCanvas(width, height).getContext("2d");
context.lineWidth = lineWidth;
context.lineJoin = context.lineCap = "round";
const times = [];
for (const end = performance.now() + seconds * 1000; times.length === 0 || performance.now() < end; ) {
  const start = performance.now();
  context.fillStyle = "black";
  context.fillRect(0, 0, width, height);
  context.fillStyle = context.strokeStyle = "white";
  if (lineWidth > 0) context.stroke(path);
  else context.fill(path, "evenodd");
  context.getImageData(0, 0, 1, 1); // Drawing is deferred until pixels are read.
  times.push(performance.now() - start);
}
const pixels = context.getImageData(0, 0, width, height).data;
let sum = 0;
for (let i = 0; i < pixels.length; i += 4) sum += pixels[i];
console.log(times.sort((a, b) => a - b)[times.length >> 1], sum / (width * height));
