// Tests a clipper against corpora of clip space, with nothing of clipcheck but the files.
//
//   node ci/examples/corpus.mjs corpus/data/gl-triangles.jsonl
import { readFileSync } from "node:fs";

/** @typedef {number[]} Point */

/** The part of a ring where `distance` is not negative.
 * @param {Point[]} ring @param {(p: Point) => number} distance @returns {Point[]} */
const cut = (ring, distance) =>
  ring.flatMap((a, i) => {
    const b = ring[(i + 1) % ring.length];
    const [da, db] = [distance(a), distance(b)];
    const crossing = da >= 0 !== db >= 0 ? [a.map((x, k) => x + (da / (da - db)) * (b[k] - x))] : [];
    return da >= 0 ? [a, ...crossing] : crossing;
  });

/** @param {string} convention @param {number} wall @returns {(p: Point) => number} */
function boundary(convention, wall) {
  const atZero = convention === "phigs" ? wall === 5 : convention !== "gl" && wall === 4;
  return (p) => (atZero ? 0 : p[3]) + (wall % 2 ? -1 : 1) * p[wall >> 1];
}

/** The clipper under test.
 * @param {Point[]} ring @param {string} convention @returns {Point[]} */
function clip(ring, convention) {
  for (let wall = 0; wall < 6; wall++) ring = cut(ring, boundary(convention, wall));
  return ring;
}

/** Whether a convex ring has a point within `radius` of p in every coordinate.
 * @param {Point} p @param {Point[]} ring @param {number} radius */
function near(p, ring, radius) {
  let part = ring.map((q) => q.map((x, k) => x - p[k]));
  for (let side = 0; side < 8; side++) {
    part = cut(part, (q) => radius + (side % 2 ? -1 : 1) * q[side >> 1]);
  }
  return part.length > 0;
}

/** What is wrong with an answer, as a set of points, allowing twice the tolerance.
 * @param {{vertices: Point[], core: Point[], convention: string, outcome: string, tolerance: number}} record
 * @param {Point[]} out @returns {string | undefined} */
function compare({ vertices, core, convention, outcome, tolerance }, out) {
  if (out.length === 0) return outcome === "must-keep" ? "rejected, and must be kept" : undefined;
  if (outcome === "must-reject") return "kept, and must be rejected";
  const walls = [0, 1, 2, 3, 4, 5].map((wall) => boundary(convention, wall));
  if (!out.every((p) => walls.every((d) => d(p) >= -4 * tolerance))) return "a vertex is outside";
  if (!out.every((p) => near(p, vertices, 2 * tolerance))) return "a vertex is not on the input";
  return core.every((p) => near(p, out, 2 * tolerance)) ? undefined : "a visible part is missing";
}

const records = process.argv
  .slice(2)
  .flatMap((file) => readFileSync(file, "utf8").trim().split("\n").slice(1))
  .map((line) => JSON.parse(line));
let failed = 0;
for (const record of records) {
  const wrong = compare(record, clip(record.vertices, record.convention));
  if (wrong) console.log(`${record.id}: ${wrong} (${record.tags.join(" ")})`);
  if (wrong) failed++;
}
console.log(`${records.length} cases, ${failed} failed`);
process.exitCode = failed > 0 || records.length === 0 ? 1 : 0;
