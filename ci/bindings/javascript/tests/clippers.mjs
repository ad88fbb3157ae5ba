// Correct functions for the tests. Each uses only what the library passes to it.
import assert from "node:assert/strict";
import { verify } from "clipcheck";

/** @import { Case, Clipper, Settings } from "clipcheck" */

/** A short run, for a test that needs no rare case. */
export const few = { cases: 200, jobs: 1 };

/** The properties of a run's findings. The run must fail. @param {Clipper} clipper @param {Settings} settings */
export async function faultsOf(clipper, settings) {
  const report = await verify(clipper, { ...few, ...settings });
  assert.equal(report.verdict, "fail", report.text);
  return report.findings.map((finding) => finding.property);
}

/** @param {number[]} a @param {number[]} b */
export const dot = (a, b) => a.reduce((sum, x, k) => sum + x * b[k], 0);

/** @param {number[][]} matrix @param {number[]} point */
export const transformed = (matrix, point) => matrix.map((row) => dot(row, [...point, 1]));

/** @typedef {(vertex: number[]) => number} Distance It is negative outside a plane. */

/** @param {number[]} min @param {number[]} max @returns {Distance[]} */
const between = (min, max) => min.flatMap((_, k) => [(v) => v[k] - min[k], (v) => max[k] - v[k]]);

/** @type {Distance[]} */
export const glPlanes = [0, 1, 2].flatMap((k) => [(v) => v[3] + v[k], (v) => v[3] - v[k]]);

/** @param {Case} input @returns {Distance[]} */
export function planesOf({ convention, planes, window, clip_box, camera }) {
  if (window) return between(window.slice(0, 2), window.slice(2));
  if (clip_box) return between(clip_box.min, clip_box.max);
  if (convention === "planes") return planes.map((plane) => (v) => dot(plane, [v[0], v[1], v[2], 1]));
  if (!camera) return [...glPlanes, ...planes.map((plane) => /** @type {Distance} */ (v) => dot(plane, v))];
  /** @type {Distance} */
  const depth = (v) => (camera.left_handed ? v[2] : -v[2]);
  /** @type {Distance[]} */
  const sides = [camera.x_slope, camera.y_slope].flatMap((slope, k) => [
    (v) => slope * depth(v) + v[k],
    (v) => slope * depth(v) - v[k],
  ]);
  return [(v) => depth(v) - camera.near, (v) => camera.far - depth(v), ...sides];
}

/** @param {number[]} inside @param {number[]} outside @param {Distance} distance */
function cut(inside, outside, distance) {
  const t = distance(inside) / (distance(inside) - distance(outside));
  return inside.map((x, k) => x + t * (outside[k] - x));
}

/** @param {number[][]} ring @param {Distance[]} planes */
export function clipRing(ring, planes) {
  for (const distance of planes) {
    ring = ring.flatMap((a, i, all) => {
      const b = all[(i + 1) % all.length];
      if (distance(a) >= 0) return distance(b) >= 0 ? [a] : [a, cut(a, b, distance)];
      return distance(b) >= 0 ? [cut(b, a, distance)] : [];
    });
  }
  return ring;
}

/** @param {number[][]} ring @param {Case} input */
export const clip = (ring, input) => clipRing(ring, planesOf(input));
