// Each form of answer, and what is no answer.
import assert from "node:assert/strict";
import { test } from "node:test";
import { check, verify } from "clipcheck";
import { clip, clipRing, faultsOf, few, glPlanes, planesOf, transformed } from "./clippers.mjs";

/** @import { Answer, Case, Clipper, Settings } from "clipcheck" */

const scratch = new Float64Array(4096);
/** @type {Record<string, (ring: number[][]) => Answer>} */
const forms = {
  "typed vertices": (ring) => ring.map((vertex) => Float64Array.from(vertex)),
  "a flat array": (ring) => ring.flat(),
  "a typed array that is used again": (ring) => {
    scratch.set(ring.flat());
    return scratch.subarray(0, ring.flat().length);
  },
  "null for nothing": (ring) => (ring.length > 0 ? ring : null),
  "one part among empty ones": (ring) => ({ parts: [[], ring, []] }),
};
for (const [name, form] of Object.entries(forms)) {
  test(`an answer may be ${name}`, async () => {
    await check((ring, input) => form(clip(ring, input)), { ...few, convention: ["gl", "window"], attributes: true });
  });
}

test("the function may change its arguments", async () => {
  /** @type {Clipper} */
  const destructive = (ring, input) => {
    const kept = clip(ring.splice(0), input);
    input.attribute_count = 99;
    return kept;
  };
  await check(destructive, { ...few, attributes: true });
});

test("parts stay apart", async () => {
  const settings = {
    convention: "window",
    primitives: ["polyline"],
    replay: '{"window": [0,0,8,8], "wkt": "LINESTRING(4 1, 12 1, 12 5, 4 5)"}',
  };
  const parts = [[4, 1, 8, 1], Float32Array.of(8, 5, 4, 5)];
  /** @type {(answer: Answer) => Clipper} */
  const only = (answer) => (vertices) => (String(vertices) === "4,1,12,1,12,5,4,5" ? answer : { skip: true });
  await check(only({ parts }), settings);
  assert.notDeepEqual(await faultsOf(only([4, 1, 8, 1, 8, 5, 4, 5]), settings), []);
});

test("rings are answered ring by ring", async () => {
  /** @type {Clipper} */
  const byRing = (_, input) => ({ parts: (input.parts ?? []).map((ring) => clipRing(ring, planesOf(input))) });
  await check(byRing, { ...few, convention: "window", primitives: ["rings"], bridges: true, cases: 60 });
});

/** @param {number[][]} ring @param {number} k */
const range = (ring, k) => [Math.min(...ring.map((v) => v[k])), Math.max(...ring.map((v) => v[k]))];

/** @param {number[][]} ring */
function areaOf(ring) {
  const [x, y] = ring[0];
  const crosses = ring
    .slice(1, -1)
    .map((a, i) => (a[0] - x) * (ring[i + 2][1] - y) - (a[1] - y) * (ring[i + 2][0] - x));
  return Math.abs(crosses.reduce((sum, cross) => sum + cross, 0)) / 2;
}

/** @type {[string, string, (ring: number[][]) => Answer, string][]} */
const summaries = [
  ["bounds", "window", (ring) => [0, 1].flatMap((end) => [range(ring, 0)[end], range(ring, 1)[end]]), "bounds-contain"],
  ["depth_range", "clip_box", (ring) => Float64Array.from(range(ring, 2)), "depth-range-contains"],
  ["area", "window", areaOf, "area"],
];
for (const [output, convention, summary, property] of summaries) {
  test(`${output} passes for the whole visible part, and fails for three of its corners`, async () => {
    /** @type {(corners: number) => Clipper} */
    const ofFirst = (corners) => (ring, input) => {
      const kept = clip(ring, input).slice(0, corners);
      return kept.length > 0 ? summary(kept) : null;
    };
    await check(ofFirst(Infinity), { ...few, output, convention });
    assert.ok((await faultsOf(ofFirst(3), { output, convention })).includes(property));
  });
}

test("a solid is answered with a boolean, unless the settings say otherwise", async () => {
  /** @type {(corners: number[][], input: Case) => number[][]} */
  const project = (corners, { matrix = [] }) => corners.map((corner) => transformed(matrix, corner));
  /** @type {Clipper} */
  const byPlanes = (corners, input) => glPlanes.every((plane) => project(corners, input).some((v) => plane(v) >= 0));
  /** @type {Clipper} */
  const byCorners = (corners, input) => project(corners, input).some((v) => glPlanes.every((plane) => plane(v) >= 0));
  const primitives = ["box", "oriented-box"];
  await check(byPlanes, { ...few, primitives });
  assert.ok((await faultsOf(byCorners, { primitives })).includes("visible-kept"));
  await check(() => [-1, -1, 1, 1], { ...few, primitives, output: "bounds", allow: "outside-culled" });
});

test("a rasteriser answers with pixels", async () => {
  // The triangle covers the centre of the first pixel, at (-0.5, -0.5), and no other.
  const replay = '{"vertices": [[-1,-1,0,1], [0.5,-1,0,1], [-1,0.5,0,1]], "attributes": [[3],[3],[3]]}';
  const settings = { output: "image", image: [2, 2], attributes: 1, replay };
  /** @type {(coverage: number[]) => Clipper} */
  const drawing = (coverage) => (vertices, input) => {
    if (String(vertices) !== "-1,-1,0,1,3,0.5,-1,0,1,3,-1,0.5,0,1,3") return { skip: true };
    assert.equal(input.attribute_count, 1);
    return { coverage: Uint8Array.from(coverage), attributes: coverage.map(() => vertices[0].slice(4)) };
  };
  await check(drawing([1, 0, 0, 0]), settings);
  assert.ok((await faultsOf(drawing([1, 0, 0, 1]), settings)).includes("no-stray-pixels"));
});

test("a run in which every case is skipped does not pass", async () => {
  const report = await verify(() => ({ skip: true }), few);
  assert.deepEqual([report.passed, report.verdict], [false, "inconclusive"]);
  await assert.rejects(
    check(() => ({ skip: true }), few),
    { name: "AssertionError", message: /NO VERDICT/ },
  );
});

/** @type {[any, Settings, RegExp][]} */
const notAnswers = [
  [undefined, {}, /it is undefined/],
  [false, {}, /it is false, and not a list of vertices/],
  [[[0, 0, 0]], {}, /not a list of 4 coordinates/],
  [[[0, 0, 0, 1, 7]], {}, /not a list of 4 coordinates/],
  [[[0, 0, 0, 1]], { attributes: 1 }, /4 coordinates and 1 attribute/],
  [[[0, null, 0, 1]], {}, /vertex 0 is \[ 0, null, 0, 1 \]/],
  [[{ x: 0, y: 0 }], { convention: "window" }, /vertex 0 is { x: 0, y: 0 }/],
  [[[[0, 0]]], { convention: "window" }, /give several parts as/],
  [[0, 0, 0, 1, 0], {}, /a flat list/],
  [{ parts: [7] }, {}, /a part is 7/],
  [undefined, { output: "visible" }, /not true or false/],
  [[0, 1], { output: "bounds" }, /xmin, ymin, xmax, ymax/],
  ["1", { output: "area" }, /not a number or null/],
  [[], { output: "image" }, /the key coverage/],
];
for (const [answer, settings, reason] of notAnswers) {
  test(`${JSON.stringify(answer)} is no answer for ${JSON.stringify(settings)}`, async () => {
    const report = await verify(() => answer, { ...few, ...settings });
    assert.equal(report.findings[0].property, "protocol");
    assert.match(report.text.replace(/\s+/g, " "), reason);
  });
}

test("an answer with far too many vertices is a finding", async () => {
  assert.deepEqual(await faultsOf(() => new Float64Array(4 * 2000), { cases: 1 }), ["buffer-bounds"]);
});
