// npm's lineclip, for --exec. The argument is the folder that holds its node_modules.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";

const entry = createRequire(resolve(process.argv[2] ?? ".", "any.js")).resolve("lineclip");
const { clipPolyline, clipPolygon } = await import(pathToFileURL(entry).href);

const profile = {
  protocol: 1,
  name: "lineclip",
  scalar: "f64",
  convention: "window",
  primitives: ["line", "triangle", "concave"],
};
console.log(JSON.stringify(profile));

createInterface({ input: process.stdin }).on("line", (line) => {
  /** @type {{id: number, vertices: number[][], window: number[]}} */
  const { id, vertices, window } = JSON.parse(line);
  const clipped =
    vertices.length === 2 ? clipPolyline(vertices, window).flat() : clipPolygon(vertices, window);
  console.log(JSON.stringify({ id, vertices: clipped }));
});
