// What the function is given. The expected values are those of the case that was written.
import assert from "node:assert/strict";
import { test } from "node:test";
import { check, verify } from "clipcheck";
import { clip, clipRing, faultsOf, few, glPlanes, planesOf, transformed } from "./clippers.mjs";

/** @import { CaseWith, Settings } from "clipcheck" */

/** Sends these cases in one batch. @param {Settings} profile @param {object[]} cases */
async function received(profile, ...cases) {
  /** @type {Record<string, any>[]} */
  const all = [];
  const replay = cases.map((one) => JSON.stringify(one)).join("\n");
  await verify(
    (vertices, input) => {
      all.push({ vertices, ...input });
      return { skip: true };
    },
    { ...profile, replay, jobs: 1 },
  );
  return all;
}

/** @param {string} text rows of numbers, with commas between the rows */
const rows = (text) => text.split(",").map((row) => row.trim().split(" ").map(Number));
const flat = rows("0 0, 4 1, 1 3");
const solid = rows("0 0 1, 4 1 2, 1 3 -3");
const homogeneous = rows("0 0 1 2, 4 1 2 3, 1 3 -3 4");
const matrix = rows("2 0 0 1, 0 3 0 2, 0 0 -2 -3, 0 0 -1 0");
const model = rows("0 -1 0 5, 1 0 0 6, 0 0 1 7, 0 0 0 1");
const box = { min: [-1, -2, -3], max: [4, 5, 6] };
const rectangle = { center: [1, 2], size: [3, 4], angle_degrees: 90 };
const planes = rows("1 0 0 3, 0 1 0 4");

/** @type {Record<string, [Settings, object]>} */
const kept = {
  "a window": [{ convention: "window" }, { vertices: flat, window: [1, 2, 3, 4] }],
  "a half-open window of whole numbers": [
    { convention: "window", scalar: "i32", half_open: true, primitives: ["line"] },
    { primitive: "line", scalar: "i32", vertices: flat.slice(1), window: [1, 2, 3, 4], half_open: true },
  ],
  "a frustum": [{ convention: "frustum" }, { convention: "frustum", vertices: solid, z_min: -0.25 }],
  "a clip polygon": [{ convention: "clip_polygon" }, { vertices: flat, clip_polygon: rows("0 0, 4 1, 3 5, -1 2") }],
  "a clip box": [{ convention: "clip_box" }, { vertices: solid, clip_box: box }],
  "planes alone": [
    { convention: "planes", planes: 2 },
    { vertices: solid, planes },
  ],
  modes: [
    { convention: "vulkan", scalar: "f32", depth_clamp: true, projective: true },
    { convention: "vulkan", scalar: "f32", vertices: homogeneous, depth_clamp: true, projective: true },
  ],
  "a matrix after planes": [
    { matrix: true, planes: 2 },
    { vertices: solid, matrix, planes },
  ],
  "a rectangle after a matrix": [
    { matrix: true, primitives: ["rectangle"] },
    { matrix, rectangle: { ...rectangle, angle_degrees: 0 } },
  ],
  "a box": [{ primitives: ["box"] }, { matrix, box }],
  "an oriented box": [{ primitives: ["oriented-box"] }, { matrix, box, model }],
  "a sphere": [{ primitives: ["sphere"] }, { matrix, sphere: { center: [1, 2, 3], radius: 4 } }],
};
for (const [name, [profile, written]] of Object.entries(kept)) {
  test(`a case arrives as it was written: ${name}`, async () => {
    const [input] = await received(profile, written);
    for (const [key, value] of Object.entries(written)) assert.deepEqual(input[key], value, key);
  });
}

test("attributes follow the coordinates, without the padding of a wider case", async () => {
  const [narrow, wide] = await received(
    { attributes: true, convention: ["gl", "window"] },
    { vertices: flat, window: [0, 0, 1, 1], attributes: rows("7, 8, 9") },
    { vertices: homogeneous, attributes: rows("1 2, 3 4, 5 6") },
  );
  assert.deepEqual([narrow.vertices, narrow.attribute_count], [rows("0 0 7, 4 1 8, 1 3 9"), 1]);
  assert.deepEqual(wide.vertices, rows("0 0 1 2 1 2, 4 1 2 3 3 4, 1 3 -3 4 5 6"));
  assert.equal(wide.window, undefined);
});

test("a rectangle comes with the rectangle and the corners of its window", async () => {
  const clip_polygon = { center: [0, 0], size: [2, 6], angle_degrees: 0 };
  const [input] = await received(
    { convention: "clip_polygon", primitives: ["rectangle"] },
    { rectangle, clip_polygon },
  );
  assert.deepEqual([input.rectangle, input.clip_rectangle], [rectangle, clip_polygon]);
  assert.deepEqual(input.clip_polygon.map(String).sort(), ["-1,-3", "-1,3", "1,-3", "1,3"]);
});

test("a camera has its sides, its near plane and its pose, and a solid follows it", async () => {
  const camera = { left: -2, right: 4, bottom: -6, top: 8, near: 2, left_handed: true, view: model };
  const [input] = await received({ camera: "any", primitives: ["box"] }, { camera, box });
  const { sides, clip_plane, view, near, far, left_handed, orthographic } = input.camera;
  assert.deepEqual([sides, clip_plane, view], [[-1, 2, -3, 4], [0, 0, 1, -2], model]);
  assert.deepEqual([near, far, left_handed, orthographic], [2, Infinity, true, false]);
  assert.deepEqual(input.box, box);
});

test("the starts of parts count from the case's own first vertex", async () => {
  const window = [0, 0, 9, 9];
  const outer = rows("0 0, 8 0, 8 8, 0 8");
  const hole = rows("1 1, 1 2, 2 1");
  const cases = [[outer, hole], [outer], [outer, hole]].map((rings) => ({ window, rings }));
  const all = await received({ convention: "window", primitives: ["rings"] }, ...cases);
  assert.deepEqual(
    all.slice(0, 3).map((input) => input.starts),
    [[4], [], [4]],
  );
  assert.deepEqual(all[2].parts, [outer, hole]);
});

for (const convention of ["gl", "window", "view", "planes", "clip_box"]) {
  test(`a correct clipper passes in ${convention}, and one that forgets a plane fails`, async () => {
    const profile = { convention, attributes: true };
    await check(clip, { ...few, ...profile });
    const faults = await faultsOf((ring, input) => clipRing(ring, planesOf(input).slice(0, -1)), profile);
    assert.ok(faults.includes("containment"), String(faults));
  });
}

test("with a matrix, three coordinates go in and four come out", async () => {
  /** @param {number[][]} ring @param {CaseWith<"matrix">} input */
  const project = (ring, { matrix }) => ring.map((v) => [...transformed(matrix, v.slice(0, 3)), ...v.slice(3)]);
  const settings = { ...few, matrix: true, attributes: 2 };
  await check((ring, /** @type {CaseWith<"matrix">} */ input) => clipRing(project(ring, input), glPlanes), settings);
  assert.deepEqual(await faultsOf((ring) => ring, settings), ["protocol"]);
});
