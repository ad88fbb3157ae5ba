// The page's cases are generated before the device is known. This module reads them, and adapts
// them to what the device supports.
import { roles_of, viewport_of } from "./sheet.js";

/** @typedef {import("./sheet.js").Case} Case */

/** Rounds to f32, so that the saved case is the drawn one. @param {unknown} lists */
function floats(lists) {
  const is_list = (/** @type {unknown} */ list) =>
    Array.isArray(list) &&
    list.every((x) => typeof x === "number" && Number.isFinite(Math.fround(x)));
  if (!Array.isArray(lists) || lists.length === 0 || !lists.every(is_list))
    throw new Error("vertices and attributes are lists of lists of finite numbers");
  return lists.map((list) => list.map(Math.fround));
}

/**
 * @param {any} given
 * @param {number} line
 * @returns {Case}
 */
function case_of(given, line) {
  const { id = line, convention = "gl", roles, provoking, depth_clamp, viewport, size } = given;
  const vertices = floats(given.vertices);
  const attributes = given.attributes && floats(given.attributes);
  const primitive = ["point", "line", "triangle"][vertices.length - 1];
  if (!primitive || vertices.some(({ length }) => length !== 4) || given.planes || given.projective)
    throw new Error("it is not a point, line or triangle in plain clip space");
  const count = roles?.length ?? attributes?.[0].length ?? 0;
  if (vertices.some((_, v) => (attributes?.[v]?.length ?? 0) !== count))
    throw new Error(`each vertex needs ${count} attributes`);
  return {
    id,
    primitive,
    convention,
    vertices,
    attributes,
    roles,
    provoking,
    depth_clamp,
    viewport,
    size,
  };
}

/**
 * JSON Lines, as clipcheck writes them. A corpus's header and a profile are passed over.
 * @param {string} text
 * @param {string} name
 */
export function read_cases(text, name) {
  const cases = text.split("\n").flatMap((line, i) => {
    try {
      const given = line.trim() && JSON.parse(line);
      return given === "" || given.clipcheck_corpus || given.protocol
        ? []
        : [case_of(given, i + 1)];
    } catch (error) {
      throw new Error(`${name}:${i + 1}: ${/** @type {Error} */ (error).message}`);
    }
  });
  if (cases.length === 0) throw new Error(`${name} has no case`);
  return cases;
}

/**
 * A vertex on the near or far plane stays on it.
 * @param {number[]} position
 * @param {boolean} to_gl
 */
function in_other_range([x, y, z, w], to_gl) {
  return [x, y, Math.fround(to_gl ? 2 * z - w : (z + w) / 2), w];
}

/**
 * The nearest case that a device takes.
 * @param {Case} given
 * @param {import("./renderer.js").Renderer} renderer
 * @param {(change: string) => void} note
 */
export function fitted(given, renderer, note) {
  const { takes } = renderer.driver;
  const input = { ...given, scalar: "f32" };
  const same_range = takes.convention.find(
    (name) => (name === "gl") === (given.convention === "gl"),
  );
  input.convention = same_range ?? takes.convention[0];
  if (!same_range) {
    input.vertices = given.vertices.map((position) =>
      in_other_range(position, input.convention === "gl"),
    );
    note("moved to the other depth range");
  }
  const roles = roles_of(given);
  input.roles = takes.attributes;
  input.attributes = given.vertices.map((_, v) =>
    takes.attributes.map((role) => given.attributes?.[v][roles.indexOf(role)] ?? 1),
  );
  for (const role of roles)
    if (!takes.attributes.includes(role)) note(`drawn without a ${role} attribute`);
  if (!["either", given.provoking ?? "first"].includes(takes.provoking)) {
    input.provoking = takes.provoking;
    note(`given the ${takes.provoking} vertex as provoking`);
  }
  if (given.depth_clamp && !takes.depth_clamp) {
    input.depth_clamp = undefined;
    note("drawn without depth clamp");
  }
  const { x, y, width, height, flipped } = viewport_of(given);
  if (flipped && takes.viewports !== true) {
    input.viewport = [x, y, width, height];
    note("given an upright viewport");
  }
  if ((given.size ?? 1) > renderer.largest_size(given)) {
    input.size = renderer.largest_size(given);
    note(`drawn as a narrower ${given.primitive}`);
  }
  return input;
}
