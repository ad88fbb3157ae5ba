// three.js's Frustum, with planes that it takes from the matrix.
import { byColumns, load, serve } from "./protocol.mjs";

const three = await load("three/build/three.module.js");

const profile = {
  name: "three.js Frustum",
  convention: ["gl", "webgpu"],
  matrix: true,
  primitives: ["box", "sphere"],
  output: "visible",
};

/** @param {number[]} point */
const vector = (point) => new three.Vector3(...point);

const frustum = new three.Frustum();
const matrix4 = new three.Matrix4();
const mesh = new three.Mesh();

serve(profile, ({ convention, matrix, box, model, sphere }) => {
  const system = convention === "gl" ? three.WebGLCoordinateSystem : three.WebGPUCoordinateSystem;
  frustum.setFromProjectionMatrix(matrix4.fromArray(byColumns(matrix)), system);
  if (sphere) {
    const ball = new three.Sphere(vector(sphere.center), sphere.radius);
    return { visible: frustum.intersectsSphere(ball) };
  }
  const bounds = new three.Box3(vector(box.min), vector(box.max));
  if (!model) return { visible: frustum.intersectsBox(bounds) };

  // The renderer tests a mesh by the sphere round it, so it keeps boxes that are outside a plane.
  // The profile leaves oriented boxes out for that reason. Ask for them at level visible.
  mesh.geometry.boundingSphere = bounds.getBoundingSphere(new three.Sphere());
  mesh.matrixWorld.fromArray(byColumns(model));
  return { visible: frustum.intersectsObject(mesh) };
});
