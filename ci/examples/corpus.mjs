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

/** @param {string} convention @param {number} plane @returns {(p: Point) => number} */
function boundary(convention, plane) {
  const atZero = convention === "phigs" ? plane === 5 : convention !== "gl" && plane === 4;
  return (p) => (atZero ? 0 : p[3]) + (plane % 2 ? -1 : 1) * p[plane >> 1];
}

/** The clipper under test. A vertex is x, y, z and w, and then its attributes.
 * @param {Point[]} ring @param {string} convention @returns {Point[]} */
function clip(ring, convention) {
  for (let plane = 0; plane < 6; plane++) ring = cut(ring, boundary(convention, plane));
  return ring;
}

/** Whether a convex ring has a point that is within each of `radii` of p, number by number.
 * @param {Point} p @param {Point[]} ring @param {number[]} radii */
function near(p, ring, radii) {
  let part = ring.map((q) => radii.map((_, k) => q[k] - p[k]));
  for (let side = 0; side < 2 * radii.length; side++) {
    part = cut(part, (q) => radii[side >> 1] + (side % 2 ? -1 : 1) * q[side >> 1]);
  }
  return part.length > 0;
}

/** Whether an answer runs against its input, wherever within `radius` its vertices really are. It
 * is seen in the coordinates that show the input at its largest.
 * @param {Point[]} input @param {Point[]} out @param {number} radius */
function isTurned(input, out, radius) {
  /** A line's advance in x, or twice a ring's area. @type {(ring: Point[], axes: number[]) => number} */
  const measure = (ring, [x, y]) => {
    const from = ring.map((p) => [p[x] - ring[0][x], p[y] - ring[0][y]]);
    if (input.length === 2) return from[from.length - 1][0];
    return from.slice(1).reduce((sum, b, i) => sum + from[i][0] * b[1] - from[i][1] * b[0], 0);
  };
  const charts = [0, 1, 2, 3].flatMap((x) => [0, 1, 2, 3].map((y) => [x, y]));
  const axes = charts.reduce((a, b) => (Math.abs(measure(input, b)) > Math.abs(measure(input, a)) ? b : a));
  const spans = out.flatMap((a, i) => axes.map((k) => Math.abs(out[(i + 2) % out.length][k] - a[k]) + radius));
  const doubt = radius * (input.length === 2 ? 2 : spans.reduce((a, b) => a + b));
  return Math.sign(measure(input, axes)) * measure(out, axes) < -doubt;
}

/** @typedef {{vertices: Point[], attributes?: Point[], roles?: string[], core: Point[],
 *             convention: string, outcome: string, tolerance: number}} Golden */

/** A record's vertices, each followed by its attributes. Where it has none, or they have roles, a
 * line or a triangle gets barycentric weights, and a polygon copies of its coordinates.
 * @param {Golden} record @returns {Point[]} */
const inputOf = ({ vertices, attributes, roles }) =>
  vertices.map((p, i) => {
    const made = vertices.length > 3 ? p : vertices.map((_, k) => Number(k === i));
    return [...p, ...(attributes && !roles ? attributes[i] : made)];
  });

/** What is wrong with an answer, allowing twice the tolerance. Attributes are checked if its
 * vertices have them. Each may be off by the same share of its largest size as a position may.
 * @param {Golden} record @param {Point[]} out @returns {string | undefined} */
function compare(record, out) {
  const { vertices, core, convention, outcome, tolerance } = record;
  if (out.length === 0) return outcome === "must-keep" ? "rejected, and must be kept" : undefined;
  if (outcome === "must-reject") return "kept, and must be rejected";
  const planes = [0, 1, 2, 3, 4, 5].map((plane) => boundary(convention, plane));
  const radius = 2 * tolerance;
  const box = [radius, radius, radius, radius];
  if (!out.every((p) => planes.every((d) => d(p) >= -2 * radius))) return "a vertex is outside";
  if (!out.every((p) => near(p, vertices, box))) return "a vertex is not on the input";
  if (!core.every((p) => near(p, out, box))) return "a visible part is missing";
  if (isTurned(vertices, out, radius)) return "it is turned round";
  if (out.every((p) => p.length === 4)) return undefined;
  const input = inputOf(record);
  const largest = (/** @type {number[]} */ numbers) => Math.max(...numbers.map(Math.abs));
  const share = Math.min(1, radius / largest(vertices.flat()));
  const radii = input[0].map((_, k) => (k < 4 ? radius : share * largest(input.map((p) => p[k]))));
  return out.every((p) => near(p, input, radii)) ? undefined : "an attribute is wrong";
}

const records = process.argv
  .slice(2)
  .flatMap((file) => readFileSync(file, "utf8").trim().split("\n").slice(1))
  .map((line) => JSON.parse(line));
let failed = 0;
for (const record of records) {
  const wrong = compare(record, clip(inputOf(record), record.convention));
  if (wrong) console.log(`${record.id}: ${wrong} (${record.tags.join(" ")})`);
  if (wrong) failed++;
}
console.log(`${records.length} cases, ${failed} failed`);
process.exitCode = failed > 0 || records.length === 0 ? 1 : 0;
