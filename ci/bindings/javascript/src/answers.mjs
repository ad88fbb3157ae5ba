// Checks the form of what the user's function returns, and writes it in clipcheck's protocols.
import { inspect } from "node:util";
import { headerSize, solids, spelledNumbers } from "./cases.mjs";

/** @import { Profile } from "./index.mjs" */

export class NotAnAnswer extends TypeError {
  /** @param {string} what @param {unknown} value @param {string} wanted */
  constructor(what, value, wanted) {
    const shown = inspect(value, { breakLength: Infinity, compact: true, depth: 1, maxArrayLength: 8 });
    super(`${what} is ${shown.slice(0, 120)}, and not ${wanted}`);
  }
}

/** This is a mistake in the test and no fault of the clipper, so it never becomes a finding. */
export class NotSynchronous extends TypeError {
  message = "clipcheck needs a synchronous function, and this one returned a promise. Await your set-up first.";
}

/** @param {Profile} profile */
export function outputOf({ output, primitives }) {
  const takesSolids = solids.some((solid) => String(primitives).toLowerCase().includes(solid));
  return String(output ?? (takesSolids ? "visible" : "polygon")).toLowerCase();
}

/** @param {unknown} value @returns {value is ArrayLike<unknown>} */
const isList = (value) => Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);

/** @param {number} number */
const spellingOf = (number) => [...spelledNumbers].find(([, spelled]) => Object.is(spelled, number))?.[0];

/** JSON would turn a typed array into an object, and Infinity into null. @param {string} _key @param {unknown} item */
function forJson(_key, item) {
  if (typeof item === "number" && !Number.isFinite(item)) return spellingOf(item);
  return isList(item) && !Array.isArray(item) ? Array.from(item) : item;
}

/** @param {object} value */
export const jsonLine = (value) => JSON.stringify(value, forJson) + "\n";

/** @param {any} answer */
function refusePromise(answer) {
  if (typeof answer?.then !== "function") return;
  // A rejection that nobody handles would end the process before the user sees the advice.
  answer.then(undefined, () => {});
  throw new NotSynchronous();
}

/** The program checks the keys of an image. @param {number} id @param {unknown} answer */
export function imageLine(id, answer) {
  refusePromise(answer);
  if (!answer || typeof answer !== "object" || isList(answer)) {
    throw new NotAnAnswer("it", answer, "an object with the key coverage");
  }
  return Buffer.from(jsonLine({ ...answer, id }));
}

/** The forms that each output takes, in words. Any other output is vertices. */
const forms = new Map([
  ["visible", "true or false"],
  ["bounds", "[xmin, ymin, xmax, ymax] or null"],
  ["depth_range", "[low, high] or null"],
  ["area", "a number or null"],
]);
const skipped = -1;

/** Writes one batch of answers after another. An answer is copied at once, since its array may be used again. */
export class Answers {
  /** It serves every batch. The program ignores what an earlier one left in the padding. */
  #numbers = new Float64Array(0);
  #count = 0;
  #width = 0;
  #added = 0;
  #rows = 0;
  /** @type {number[]} */
  #starts = [];

  /** @param {string} output */
  constructor(output) {
    this.output = output;
    this.isVertices = !forms.has(output);
  }

  /** @param {{count: number, width: number}} batch */
  begin({ count, width }) {
    this.#count = count;
    this.#width = width;
    this.#added = this.#rows = 0;
    this.#starts = [];
    this.#reserve(0);
  }

  /** @param {any} answer @param {number} coordinates @param {number} attributes */
  add(answer, coordinates, attributes) {
    const before = this.#rows;
    const isSkipped = answer?.skip === true;
    if (answer !== null && !isSkipped) {
      const fits = this.isVertices ? this.#addParts(answer, coordinates, attributes) : this.#addSummary(answer);
      if (!fits) {
        refusePromise(answer);
        throw new NotAnAnswer("it", answer, forms.get(this.output) ?? "a list of vertices, {parts} or null");
      }
    }
    this.#numbers[headerSize + this.#added++] = isSkipped ? skipped : this.#rows - before;
  }

  bytes() {
    const end = this.#reserve(this.#starts.length);
    this.#numbers.set([this.#count, 1, this.#rows, this.#width, this.#starts.length]);
    this.#numbers.set(this.#starts, end);
    return new Uint8Array(this.#numbers.buffer, 0, (end + this.#starts.length) * Float64Array.BYTES_PER_ELEMENT);
  }

  /** Returns whether the answer has the form of this output. @param {unknown} answer */
  #addSummary(answer) {
    if (this.output === "visible") {
      if (answer === true || answer === 1) this.#addRow([], 0, 0, 0);
      return typeof answer === "boolean" || answer === 0 || answer === 1;
    }
    const numbers = this.output === "area" ? [answer] : answer;
    const size = { area: 1, depth_range: 2 }[this.output] ?? 4;
    return isList(numbers) && numbers.length === size && this.#addRow(numbers, 0, size, 0);
  }

  /**
   * Returns whether the answer is an outline or parts.
   * @param {any} answer @param {number} coordinates @param {number} attributes
   */
  #addParts(answer, coordinates, attributes) {
    if (isList(answer)) {
      this.#addOutline(answer, coordinates, attributes);
      return true;
    }
    if (!Array.isArray(answer?.parts)) return false;
    for (const part of answer.parts) {
      if (!isList(part)) throw new NotAnAnswer("a part", part, "a list of vertices");
      if (part.length > 0) this.#starts.push(this.#rows);
      this.#addOutline(part, coordinates, attributes);
    }
    return true;
  }

  /** @param {ArrayLike<unknown>} outline @param {number} coordinates @param {number} attributes */
  #addOutline(outline, coordinates, attributes) {
    const size = coordinates + attributes;
    if (typeof outline[0] === "number") {
      let fits = outline.length % size === 0;
      for (let at = 0; fits && at < outline.length; at += size) {
        fits = this.#addRow(outline, at, coordinates, attributes);
      }
      if (!fits)
        throw new NotAnAnswer("a flat list", outline, `${vertexWords(coordinates, attributes)} for each vertex`);
      return;
    }
    for (let i = 0; i < outline.length; i++) {
      const vertex = outline[i];
      if (isList(vertex) && vertex.length === size && this.#addRow(vertex, 0, coordinates, attributes)) continue;
      const advice = isList(vertex) && isList(vertex[0]) ? "; give several parts as {parts: [...]}" : "";
      throw new NotAnAnswer(`vertex ${i}`, vertex, `a list of ${vertexWords(coordinates, attributes)}${advice}`);
    }
  }

  /**
   * Returns false if one of them is not a number. A Float64Array would turn null into 0 in silence.
   * @param {ArrayLike<unknown>} list @param {number} first @param {number} coordinates @param {number} attributes
   */
  #addRow(list, first, coordinates, attributes) {
    const at = this.#reserve(this.#width);
    const numbers = this.#numbers;
    for (let k = 0; k < coordinates + attributes; k++) {
      const value = list[first + k];
      if (typeof value !== "number") return false;
      numbers[k < coordinates ? at + k : at + 4 + k - coordinates] = value;
    }
    this.#rows++;
    return true;
  }

  /** Makes room for this many numbers after the last row, and returns where they start. @param {number} size */
  #reserve(size) {
    const end = headerSize + this.#count + this.#rows * this.#width;
    if (end + size > this.#numbers.length) {
      const larger = new Float64Array(2 * (end + size));
      larger.set(this.#numbers);
      this.#numbers = larger;
    }
    return end;
  }
}

/** @param {number} coordinates @param {number} attributes */
function vertexWords(coordinates, attributes) {
  if (attributes === 0) return `${coordinates} coordinates`;
  return `${coordinates} coordinates and ${attributes} attribute${attributes === 1 ? "" : "s"}`;
}
