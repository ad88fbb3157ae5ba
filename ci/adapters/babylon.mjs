// Babylon.js's BoundingInfo, which decides whether a mesh is drawn, and its BoundingSphere.
import { byColumns, load, serve } from "./protocol.mjs";

const { BoundingInfo } = await load("@babylonjs/core/Culling/boundingInfo.js");
const { BoundingSphere } = await load("@babylonjs/core/Culling/boundingSphere.js");
const { Frustum } = await load("@babylonjs/core/Maths/math.frustum.js");
const { Matrix, Vector3 } = await load("@babylonjs/core/Maths/math.vector.js");

// It computes in doubles, but by default it keeps its matrices in floats.
const profile = {
  name: "Babylon.js BoundingInfo",
  scalar: "f32",
  convention: "gl",
  matrix: true,
  primitives: ["box", "oriented-box", "sphere"],
  output: "visible",
};

serve(profile, ({ matrix, box, model, sphere }) => {
  const planes = Frustum.GetPlanes(Matrix.FromArray(byColumns(matrix)));
  const world = model && Matrix.FromArray(byColumns(model));
  const solid = sphere
    ? BoundingSphere.CreateFromCenterAndRadius(Vector3.FromArray(sphere.center), sphere.radius)
    : new BoundingInfo(Vector3.FromArray(box.min), Vector3.FromArray(box.max), world);
  return { visible: solid.isInFrustum(planes) };
});
