// A sheet is one image with a tile for each case of a batch. This module lays a sheet out, and cuts
// the answers from it.

/**
 * @typedef {object} Case as docs/reference/formats.md has it
 * @property {string | number} id
 * @property {string} primitive
 * @property {string} convention
 * @property {number[][]} vertices
 * @property {number[][]} [attributes]
 * @property {string[]} [roles]
 * @property {string} [provoking]
 * @property {boolean} [depth_clamp]
 * @property {number[]} [viewport]
 * @property {number} [size]
 *
 * @typedef {object} Tile
 * @property {Case} input
 * @property {number} x its corner in the sheet
 * @property {number} y
 * @property {number} first its first vertex
 * @property {string} state the same for cases that need no change of pipeline between them
 *
 * @typedef {object} Sheet
 * @property {number} width of the target, which is square
 * @property {number} height of the rows that have a tile
 * @property {Tile[]} tiles in the order of the cases
 * @property {Tile[][]} groups the same, by state
 * @property {Float32Array} vertices a position, three values and the size, and two distances each
 *
 * @typedef {object} Pixels four numbers a pixel
 * @property {Uint8Array} hits in the first
 * @property {Uint32Array} values the bits of the depth, and of three attributes
 * @property {number} pitch pixels from row to row
 * @property {boolean} top_down whether a tile's first row is at y = 1
 */

export const side = 32;
export const most_tiles = 256;
export const most_values = 3;
export const vertex_floats = 10;

/** @param {Case} input */
export function roles_of({ roles, attributes }) {
  return roles ?? attributes?.[0].map(() => "smooth") ?? [];
}

/** The roles whose values a fragment reports. @param {Case} input */
export function values_of(input) {
  return roles_of(input).filter((role) => !role.endsWith("_distance"));
}

/** The viewport with a positive height. @param {Case} input */
export function viewport_of({ viewport: [x, y, width, height] = [0, 0, side, side] }) {
  return { x, y: Math.min(y, y + height), width, height: Math.abs(height), flipped: height < 0 };
}

/**
 * The target is no larger than it must be, since a tile far from the origin has fewer bits left
 * for its window coordinates. A single case has a target to itself.
 * @param {Case[]} cases
 * @returns {Sheet}
 */
export function lay_out(cases) {
  let columns = 1;
  while (columns * columns < cases.length) columns *= 2;
  const vertices = new Float32Array(cases.length * 3 * vertex_floats);
  /** @type {Map<string, Tile[]>} */
  const groups = new Map();
  const tiles = cases.map((input, i) => {
    const roles = roles_of(input);
    const count = values_of(input).length;
    const distances = [roles.indexOf("clip_distance"), roles.indexOf("cull_distance")];
    input.vertices.forEach((position, v) => {
      const at = (3 * i + v) * vertex_floats;
      const attributes = input.attributes?.[v] ?? [];
      vertices.set(position, at);
      vertices.set(attributes.slice(0, count), at + 4);
      vertices.set([input.size ?? 1, ...distances.map((k) => attributes[k] ?? 1)], at + 7);
    });
    const { primitive, depth_clamp, convention, provoking } = input;
    const state = [
      roles,
      primitive,
      depth_clamp,
      convention,
      provoking,
      viewport_of(input).flipped,
    ].join();
    const tile = {
      input,
      x: (i % columns) * side,
      y: Math.floor(i / columns) * side,
      first: 3 * i,
      state,
    };
    if (!groups.get(state)?.push(tile)) groups.set(state, [tile]);
    return tile;
  });
  const height = Math.ceil(cases.length / columns) * side;
  return { width: columns * side, height, tiles, groups: [...groups.values()], vertices };
}

/** @param {Uint8Array & {toBase64?: () => string}} bytes */
function base64(bytes) {
  // A tile is small enough to stay under every browser's limit on the number of arguments.
  return bytes.toBase64?.() ?? btoa(Reflect.apply(String.fromCharCode, null, bytes));
}

/**
 * The compact answer of docs/guide/check-a-rasteriser.md for each tile.
 * @param {Sheet} sheet
 * @param {Pixels} pixels
 */
export function answers_in({ tiles }, { hits, values, pitch, top_down }) {
  const records = new Float32Array(side * side * (4 + most_values));
  const bits = new Uint32Array(records.buffer);
  return tiles.map((tile) => {
    const stride = 4 + values_of(tile.input).length;
    let end = 0;
    for (let y = 0; y < side; ++y) {
      let at = 4 * ((tile.y + (top_down ? side - 1 - y : y)) * pitch + tile.x);
      for (let x = 0; x < side; ++x, at += 4) {
        if (hits[at] === 0) continue;
        records[end] = x;
        records[end + 1] = y;
        records[end + 2] = hits[at];
        for (let k = 3; k < stride; ++k) bits[end + k] = values[at + k - 3];
        // Both APIs clamp after the fragment shader, which is where the depth was read.
        if (tile.input.depth_clamp) records[end + 3] = Math.min(Math.max(records[end + 3], 0), 1);
        end += stride;
      }
    }
    return {
      id: tile.input.id,
      stride,
      fragments: base64(new Uint8Array(records.buffer, 0, 4 * end)),
    };
  });
}

/**
 * @template Value
 * @param {Map<string | number, Value>} cache
 * @param {string | number} key
 * @param {() => Value} make
 */
export function cached(cache, key, make) {
  const value = cache.get(key) ?? make();
  cache.set(key, value);
  return value;
}
