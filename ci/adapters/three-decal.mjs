// three.js's DecalGeometry, which cuts the triangles of a mesh by the box of a projector.
import { load, serve } from "./protocol.mjs";

const three = await load("three/build/three.module.js");
const { DecalGeometry } = await load("three/examples/jsm/geometries/DecalGeometry.js");

// It computes in doubles, but reads and writes vertex buffers of floats.
const profile = {
  name: "three.js DecalGeometry",
  scalar: "f32",
  convention: "clip_box",
  matrix: true,
  primitives: ["triangle"],
  output: "triangles",
};

const mesh = new three.Mesh();

// The case's matrix turns the mesh, so the projector is left upright.
serve(profile, ({ vertices, matrix, clip_box: box }) => {
  mesh.geometry.setAttribute("position", new three.Float32BufferAttribute(vertices.flat(), 3));
  mesh.matrixWorld.set(...matrix.flat());
  const min = new three.Vector3(...box.min);
  const size = new three.Vector3(...box.max).sub(min);
  const decal = new DecalGeometry(mesh, min.addScaledVector(size, 0.5), new three.Euler(), size);
  const cut = decal.getAttribute("position");
  return {
    vertices: Array.from({ length: cut.count }, (_, i) => [cut.getX(i), cut.getY(i), cut.getZ(i)]),
  };
});
