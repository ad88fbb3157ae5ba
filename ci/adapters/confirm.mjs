// Each finding of docs/results/findings.md in an npm package, by calling the package directly.
import { load } from "./protocol.mjs";

const d3 = await load("d3-geo/dist/d3-geo.mjs");
const { clipPolygon } = await load("lineclip/index.js");
const three = await load("three/build/three.module.js");
const { Projector } = await load("three/examples/jsm/renderers/Projector.js");

/** @param {string} title @param {object} geometry */
function clipWithD3(title, geometry) {
  const path = d3.geoPath(d3.geoIdentity().clipExtent([[0, 0], [4, 4]]));
  console.log(`d3-geo, ${title}: area ${path.area(geometry)}, path ${path(geometry)}`);
}

/** @param {number} gap how far the ring, which goes round the window, is from two corners of it */
const around = (gap) => [[6, -2], [4 + gap, 4 + gap], [-1, 5], [-gap, -gap], [6, -2]];
clipWithD3("through two corners", { type: "Polygon", coordinates: [around(0)] });
clipWithD3("just past them", { type: "Polygon", coordinates: [around(0.001)] });
clipWithD3("a far end", { type: "LineString", coordinates: [[0, 0], [4e9, 1e9]] });

/**
 * Prints what is drawn as x, y and depth. By default the camera sees 90 degrees, from 1 to 3.
 * @param {string} title @param {number[]} positions
 */
function project(title, positions, camera = new three.PerspectiveCamera(90, 1, 1, 3)) {
  const geometry = new three.BufferGeometry();
  geometry.setAttribute("position", new three.Float32BufferAttribute(positions, 3));
  const material = new three.MeshBasicMaterial({ side: three.DoubleSide });
  const object = new (positions.length === 6 ? three.Line : three.Mesh)(geometry, material);
  /** @type {Record<string, {positionScreen: {x: number, y: number, z: number}}>[]} */
  const pieces = new Projector().projectScene(object, camera, false, false).elements;
  const corners = pieces
    .flatMap(({ v1, v2, v3 }) => (v3 ? [v1, v2, v3] : [v1, v2]))
    .map(({ positionScreen: { x, y, z } }) => [x, y, z].map((n) => Number(n.toFixed(3))))
    .map((corner) => `(${corner.join(", ")})`);
  console.log(`three.js, ${title}: ${[...new Set(corners)].join(" ") || "nothing"}`);
}

project("a line through both planes", [1, 0, 0, 1, 0, -4]);
project("a triangle through both planes", [0, 1, -0.5, 1, 0, -2, 0, 0, -4]);
project("a vertex level with the eye", [0, -1, 0, 1, -1, -2, -1, -1, -2]);
project("that vertex a little further", [0, -1, -1e-6, 1, -1, -2, -1, -1, -2]);
const sky = new three.Camera();
sky.projectionMatrix.set(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1, 0, 0, 0, -1, 0);
project("a line past the eye, with z = w", [0, 0, -1, 0, 1, 1], sky);

const hook = [[2, -2], [6, -2], [6, 6], [2, 6], [2, 5], [5, 5], [5, -1], [2, -1]];
console.log(`lineclip, round the window: ${JSON.stringify(clipPolygon(hook, [0, 0, 4, 4]))}`);
