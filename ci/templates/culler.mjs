// A frustum test. Put your own in place of boxVisible() and sphereVisible(). `node --test` checks
// it, and so does `clipcheck verify --project clipcheck.json`.
//
// To check screen bounds instead, change the profile's output to "bounds". Then return
// [xmin, ymin, xmax, ymax], or null if nothing is visible.
import { isMain, serve } from "clipcheck";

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

/**
 * A case has either a box or a sphere.
 * @param {number[][]} _corners @param {import("clipcheck").CaseWith<"matrix" | "box">} input
 */
export function visible(_corners, { matrix, box, sphere }) {
  const planes = planesOf(matrix);
  return sphere ? sphereVisible(planes, sphere) : boxVisible(planes, box);
}

export const profile = {
  name: "example",
  scalar: "f64",
  convention: "gl",
  matrix: true,
  primitives: ["box", "sphere"],
  output: "visible",
};

if (isMain(import.meta.url)) await serve(visible, profile);
