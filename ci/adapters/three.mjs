// three.js's Projector, which SVGRenderer draws with.
import { load, serve } from "./protocol.mjs";

const three = await load("three/build/three.module.js");
const { Projector } = await load("three/examples/jsm/renderers/Projector.js");

const profile = {
  name: "three.js Projector",
  convention: "gl",
  primitives: ["line", "triangle"],
  output: "triangles",
  up_to_scale: true,
  unclipped: ["left", "right", "bottom", "top"],
};

const projector = new Projector();
const camera = new three.Camera();
const material = new three.MeshBasicMaterial({ side: three.DoubleSide });

// Projector does not take clip coordinates. So it is given the unit vectors as vertices, and a
// projection matrix that maps them to the case's vertices.
serve(profile, ({ vertices }) => {
  const units = new Float32Array([1, 0, 0, 0, 1, 0, 0, 0, 1].slice(0, 3 * vertices.length));
  const geometry = new three.BufferGeometry();
  geometry.setAttribute("position", new three.BufferAttribute(units, 3));
  const object = new (vertices.length === 2 ? three.Line : three.Mesh)(geometry, material);
  object.frustumCulled = false;
  camera.projectionMatrix.fromArray([...vertices.flat(), ...Array(8).fill(0)]);
  /** @type {Record<string, {positionScreen: {x: number, y: number, z: number}}>[]} */
  const pieces = projector.projectScene(object, camera, false, false).elements;
  const corners = pieces.flatMap(({ v1, v2, v3 }) => (v3 ? [v1, v2, v3] : [v1, v2]));
  return { vertices: corners.map(({ positionScreen: { x, y, z } }) => [x, y, z, 1]) };
});
