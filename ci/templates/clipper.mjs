// A polygon clipper. Put your own in place of clip(), and say in the profile what it takes.
// `node --test` checks it, and so does `clipcheck verify --project clipcheck.json`.
import { isMain, serve } from "clipcheck";

/** @typedef {number[]} Vertex x, y, z, w, and then the attributes */

/**
 * Start at the inside end, so that neighbours get the same point on a shared edge.
 * @param {Vertex} inside @param {Vertex} outside @param {number} t
 */
function cut(inside, outside, t) {
  const vertex = inside.slice();
  for (let k = 0; k < vertex.length; k++) vertex[k] += t * (outside[k] - inside[k]);
  return vertex;
}

/** @param {Vertex[]} ring @returns {Vertex[]} */
export function clip(ring) {
  for (let plane = 0; plane < 6; plane++) {
    const axis = plane >> 1;
    const sign = plane % 2 ? -1 : 1;
    const kept = [];
    for (let i = 0; i < ring.length; i++) {
      const a = ring[i];
      const b = ring[i + 1 < ring.length ? i + 1 : 0];
      const dA = a[3] + sign * a[axis];
      const dB = b[3] + sign * b[axis];
      if (dA >= 0) kept.push(a);
      if (dA >= 0 !== dB >= 0) kept.push(dA >= 0 ? cut(a, b, dA / (dA - dB)) : cut(b, a, dB / (dB - dA)));
    }
    ring = kept;
  }
  return ring;
}

export const profile = {
  name: "example",
  scalar: "f64",
  convention: "gl",
  primitives: ["triangle", "polygon"],
  attributes: true,
  output: "polygon",
};

if (isMain(import.meta.url)) await serve(clip, profile);
