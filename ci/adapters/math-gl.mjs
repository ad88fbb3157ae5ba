// The CullingVolume of math.gl, which is a list of planes.
import { byColumns, load, serve } from "./protocol.mjs";

const culling = await load("@math.gl/culling/dist/index.js");

const profile = {
  name: "math.gl CullingVolume",
  convention: "planes",
  planes: 6,
  unit_normals: true,
  primitives: ["box", "oriented-box", "sphere"],
  output: "visible",
};

/** @param {import("./protocol.mjs").Case} input */
function solidOf({ box, model, sphere }) {
  if (sphere) return new culling.BoundingSphere(sphere.center, sphere.radius);
  const upright = new culling.AxisAlignedBoundingBox(box.min, box.max);
  if (!model) return upright;
  const [x, y, z] = upright.halfDiagonal;
  const oriented = new culling.OrientedBoundingBox(upright.center, [x, 0, 0, 0, y, 0, 0, 0, z]);
  return oriented.transform(byColumns(model));
}

serve(profile, (input) => {
  const planes = input.planes.map(([a, b, c, d]) => new culling.Plane([a, b, c], d));
  const side = new culling.CullingVolume(planes).computeVisibility(solidOf(input));
  return { visible: side !== culling.INTERSECTION.OUTSIDE };
});
