// A frustum test that speaks clipcheck's line protocol. Put your own in place of boxVisible() and
// sphereVisible(). Standard output is for the answers, so debug with console.error.
//
// To check screen bounds instead, change the profile's output to "bounds". Then answer with
// bounds: [xmin, ymin, xmax, ymax], or with bounds: null if nothing is visible.
import { createInterface } from "node:readline";

/** @param {number[]} plane @param {number[]} p */
const valueAt = (plane, p) => plane[0] * p[0] + plane[1] * p[1] + plane[2] * p[2] + plane[3];

/**
 * For a depth from 0 to 1, the near plane would be rows[2] alone.
 * @param {number[][]} rows
 */
function planesOf(rows) {
  return rows.slice(0, 3).flatMap((row) => [1, -1].map((sign) => row.map((x, k) => rows[3][k] + sign * x)));
}

/**
 * A box is outside a plane if the corner that lies furthest along the normal is outside.
 * @param {number[][]} planes @param {{min: number[], max: number[]}} box
 */
function boxVisible(planes, { min, max }) {
  return planes.every((plane) => valueAt(plane, min.map((x, k) => (plane[k] > 0 ? max[k] : x))) >= 0);
}

/**
 * The radius is scaled, since the normal of an infinite far plane is 0 and cannot be normalised.
 * @param {number[][]} planes @param {{center: number[], radius: number}} sphere
 */
function sphereVisible(planes, { center, radius }) {
  return planes.every((plane) => valueAt(plane, center) >= -radius * Math.hypot(...plane.slice(0, 3)));
}

// The adapter.

const profile = {
  protocol: 1,
  name: "example",
  scalar: "f64",
  convention: "gl",
  matrix: true,
  primitives: ["box", "sphere"],
  output: "visible",
};

console.log(JSON.stringify(profile));
for await (const line of createInterface({ input: process.stdin })) {
  const { id, matrix, box, sphere } = JSON.parse(line);
  const planes = planesOf(matrix);
  const visible = sphere ? sphereVisible(planes, sphere) : boxVisible(planes, box);
  console.log(JSON.stringify({ id, visible }));
}
