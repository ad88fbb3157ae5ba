// A polygon clipper that speaks clipcheck's binary protocol. Put your own in place of clip().
// Standard output is for the answers, so debug with console.error.
import { readSync, writeSync } from "node:fs";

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
function clip(ring) {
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

// The adapter.

const profile = {
  protocol: 2,
  name: "example",
  scalar: "f64",
  convention: "gl",
  primitives: ["triangle", "polygon"],
  attributes: true,
  output: "polygon",
};

/** @param {number} count */
function read(count) {
  const bytes = new Uint8Array(8 * count);
  for (let at = 0; at < bytes.length; ) {
    const size = readSync(0, bytes, at, bytes.length - at, null);
    if (size === 0) process.exit(0);
    at += size;
  }
  return new Float64Array(bytes.buffer);
}

/** @param {Uint8Array} bytes */
function write(bytes) {
  for (let at = 0; at < bytes.length; ) at += writeSync(1, bytes, at);
}

write(Buffer.from(JSON.stringify(profile) + "\n"));
for (;;) {
  const [count, columns, total, width, starts] = read(5);
  const cases = read(count * columns); // a row begins with its number of vertices
  const numbers = read(total * width + starts);
  const rings = [];
  for (let i = 0, at = 0; i < count; i++) {
    const ring = [];
    while (ring.length < cases[i * columns]) {
      const vertex = [];
      while (vertex.length < width) vertex.push(numbers[at++]);
      ring.push(vertex);
    }
    rings.push(clip(ring));
  }
  const kept = rings.reduce((sum, ring) => sum + ring.length, 0);
  const answers = new Float64Array(5 + count + kept * width);
  answers.set([count, 1, kept, width, 0, ...rings.map((ring) => ring.length)]);
  let at = 5 + count;
  for (const ring of rings) {
    for (const vertex of ring) {
      for (let k = 0; k < width; k++) answers[at++] = vertex[k];
    }
  }
  write(new Uint8Array(answers.buffer));
}
