// Turns the cases of a message into the arguments of the user's function. The order of the names
// and of the numbers is that of "The binary protocol" in clipcheck's manual.

/** @import { Case, Convention, Matrix, Primitive, Scalar, Vec2, Vec3, Vec4 } from "./index.mjs" */

/** @type {Primitive[]} */
export const solids = ["box", "oriented-box", "sphere"];
/** @type {Primitive[]} */
const primitives = ["point", "line", "triangle", "polygon", "polyline", "rings", "rectangle", ...solids];
/** @type {Scalar[]} */
const scalars = ["f32", "f64", "i32", "i64"];
/** @type {Convention[]} */
const clipSpaces = ["gl", "vulkan", "d3d", "metal", "webgpu", "phigs"];
/** @type {Convention[]} */
const conventions = [...clipSpaces, "window", "box", "frustum", "planes", "view", "clip_polygon", "clip_box"];
const dimensions = conventions.map((name) => {
  if (clipSpaces.includes(name)) return 4;
  return name === "window" || name === "clip_polygon" ? 2 : 3;
});
const column = { vertices: 0, primitive: 1, scalar: 2, convention: 3, attributes: 4, planes: 5, flags: 6 };
const flag = { halfOpen: 1, depthClamp: 2, projective: 4, last: 8, leftHanded: 16, matrix: 32, orthographic: 64 };
const firstVolumeColumn = 7;

/** The header of a batch has this many numbers. */
export const headerSize = 5;

/** How many numbers follow this header. @param {Float64Array} header */
export const sizeAfter = ([count, columns, total, width, starts]) => count * columns + total * width + starts;

/** Reads numbers one after another. */
class Cursor {
  /** @param {Float64Array} numbers @param {number} at */
  constructor(numbers, at) {
    this.numbers = numbers;
    this.at = at;
  }
  number = () => this.numbers[this.at++];
  vec2 = () => /** @type {Vec2} */ ([this.number(), this.number()]);
  vec3 = () => /** @type {Vec3} */ ([this.number(), this.number(), this.number()]);
  vec4 = () => /** @type {Vec4} */ ([this.number(), this.number(), this.number(), this.number()]);
  matrix = () => /** @type {Matrix} */ ([this.vec4(), this.vec4(), this.vec4(), this.vec4()]);
  box = () => ({ min: this.vec3(), max: this.vec3() });
  rectangle = () => ({ center: this.vec2(), size: this.vec2(), angle_degrees: this.number() });
}

/** The cases of one batch, which are taken in order. */
export class Batch {
  /** @param {Float64Array} header @param {Float64Array} body */
  constructor([count, columns, total, width], body) {
    this.count = count;
    this.columns = columns;
    this.width = width;
    this.rows = new Cursor(body, 0);
    this.vertices = body.subarray(count * columns);
    this.starts = this.vertices.subarray(total * width);
    this.taken = { cases: 0, vertices: 0, starts: 0 };
  }

  /** `coordinates` is the number that a vertex of the answer has. */
  take() {
    const numbers = this.rows.numbers;
    const row = this.taken.cases++ * this.columns;
    const input = this.#caseAt(row);
    const coordinates = dimensions[numbers[row + column.convention]];
    const first = this.taken.vertices;
    const vertices = this.#takeVertices(
      numbers[row + column.vertices],
      input.matrix ? Math.min(coordinates, 3) : coordinates,
      input.attribute_count,
    );
    if (input.primitive === "polyline" || input.primitive === "rings") {
      const starts = this.#takeStarts(first);
      input.starts = starts;
      input.parts = [0, ...starts].map((start, i) => vertices.slice(start, starts[i]));
    }
    return { vertices, input, coordinates };
  }

  /** @param {number} row */
  #caseAt(row) {
    const cursor = this.rows;
    const numbers = cursor.numbers;
    const flags = numbers[row + column.flags];
    /** @type {Case} */
    const input = {
      primitive: primitives[numbers[row + column.primitive]],
      scalar: scalars[numbers[row + column.scalar]],
      convention: conventions[numbers[row + column.convention]],
      attribute_count: numbers[row + column.attributes],
      planes: [],
      half_open: (flags & flag.halfOpen) !== 0,
      depth_clamp: (flags & flag.depthClamp) !== 0,
      projective: (flags & flag.projective) !== 0,
      provoking: flags & flag.last ? "last" : "first",
    };
    cursor.at = row + firstVolumeColumn;
    const volume = cursor.vec4();
    while (input.planes.length < numbers[row + column.planes]) input.planes.push(cursor.vec4());
    if (flags & flag.matrix) input.matrix = cursor.matrix();
    if (input.primitive === "rectangle") input.rectangle = cursor.rectangle();
    addVolume(input, volume, flags, cursor);
    if (solids.includes(input.primitive)) addSolid(input, cursor);
    return input;
  }

  /** @param {number} count @param {number} coordinates @param {number} attributes */
  #takeVertices(count, coordinates, attributes) {
    const numbers = this.vertices;
    const vertices = [];
    while (vertices.length < count) {
      const at = this.taken.vertices++ * this.width;
      const vertex = [];
      for (let k = 0; k < coordinates; k++) vertex.push(numbers[at + k]);
      for (let k = 0; k < attributes; k++) vertex.push(numbers[at + 4 + k]);
      vertices.push(vertex);
    }
    return vertices;
  }

  /** @param {number} first the row of the case's first vertex */
  #takeStarts(first) {
    const starts = [];
    while (this.taken.starts < this.starts.length && this.starts[this.taken.starts] < this.taken.vertices) {
      starts.push(this.starts[this.taken.starts++] - first);
    }
    return starts;
  }
}

/** @param {Case} input @param {Vec4} volume @param {number} flags @param {Cursor} cursor */
function addVolume(input, volume, flags, cursor) {
  switch (input.convention) {
    case "window":
      input.window = volume;
      break;
    case "frustum":
      input.z_min = volume[0];
      break;
    case "clip_polygon":
      if (input.rectangle) input.clip_rectangle = cursor.rectangle();
      input.clip_polygon = Array.from({ length: volume[0] }, cursor.vec2);
      break;
    case "clip_box":
      input.clip_box = cursor.box();
      break;
    case "view":
      input.camera = {
        x_slope: volume[0],
        y_slope: volume[1],
        near: volume[2],
        far: volume[3],
        left_handed: (flags & flag.leftHanded) !== 0,
        orthographic: (flags & flag.orthographic) !== 0,
        sides: cursor.vec4(),
        clip_plane: cursor.vec4(),
        view: cursor.matrix(),
      };
  }
}

/** Every solid has the numbers of a box, a sphere and a model. @param {Case} input @param {Cursor} cursor */
function addSolid(input, cursor) {
  const box = cursor.box();
  const sphere = { center: cursor.vec3(), radius: cursor.number() };
  if (input.primitive === "sphere") {
    input.sphere = sphere;
  } else {
    input.box = box;
    input.model = cursor.matrix();
  }
}

/** JSON has no such numbers, so the line protocol spells them. */
export const spelledNumbers = new Map([
  ["inf", Infinity],
  ["-inf", -Infinity],
  ["nan", NaN],
]);

/** Reads a case of the line protocol, which only a rasteriser gets. @param {string} line */
export function caseOfLine(line) {
  /** @type {{id: number, vertices: number[][], attributes?: number[][]}} */
  const { id, vertices, attributes, ...rest } = JSON.parse(line, (_, value) => spelledNumbers.get(value) ?? value);
  const usual = { planes: [], half_open: false, depth_clamp: false, projective: false, provoking: "first" };
  /** @type {Partial<Case>} */
  const given = rest;
  return {
    id,
    vertices: vertices.map((vertex, i) => vertex.concat(attributes?.[i] ?? [])),
    input: /** @type {Case} */ ({ ...usual, attribute_count: attributes?.[0].length ?? 0, ...given }),
  };
}
