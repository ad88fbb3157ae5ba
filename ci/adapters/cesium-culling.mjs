// Cesium's CullingVolume, with the planes that its own frustums compute.
import { byColumns, load, serve } from "./protocol.mjs";

/** @param {string} name The whole engine would take seconds to load. */
const core = async (name) => (await load(`@cesium/engine/Source/Core/${name}.js`)).default;

const AxisAlignedBoundingBox = await core("AxisAlignedBoundingBox");
const BoundingSphere = await core("BoundingSphere");
const Cartesian3 = await core("Cartesian3");
const Intersect = await core("Intersect");
const Matrix4 = await core("Matrix4");
const OrientedBoundingBox = await core("OrientedBoundingBox");
const Orthographic = await core("OrthographicOffCenterFrustum");
const Perspective = await core("PerspectiveOffCenterFrustum");

// A frustum of Cesium's has a far plane, and a near plane that is square to the line of sight.
const profile = {
  name: "Cesium CullingVolume",
  camera: "any",
  excludes: ["infinite-far", "oblique"],
  primitives: ["box", "oriented-box", "sphere"],
  output: "visible",
};

/** @param {number[]} point */
const vector = (point) => Cartesian3.fromArray(point);

/** @param {any} camera @returns {number[]} both ends of x and of y on the near plane */
function sidesOf({ x_slope, y_slope, fx, fy, cx, cy, width, height, near, ...sides }) {
  if (x_slope) return [-x_slope, x_slope, -y_slope, y_slope].map((slope) => slope * near);
  if (!fx) return [sides.left, sides.right, sides.bottom, sides.top];
  return [-cx / fx, (width - cx) / fx, -cy / fy, (height - cy) / fy].map((slope) => slope * near);
}

/** @param {any} camera */
function volumeOf(camera) {
  const view = camera.view ? Matrix4.fromArray(byColumns(camera.view)) : Matrix4.IDENTITY;
  const pose = Matrix4.inverseTransformation(view, new Matrix4());
  const [up, back, eye] = [1, 2, 3].map((i) => vector(Matrix4.toArray(pose).slice(4 * i)));

  // Cesium's cameras are right-handed. One that looks along z has its right side toward -x.
  const forward = camera.handedness === "right" ? -1 : 1;
  const [x0, x1, y0, y1] = sidesOf(camera);
  const [left, right] = [-forward * x0, -forward * x1].sort((a, b) => a - b);
  const [bottom, top] = [y0, y1].sort((a, b) => a - b);
  const Frustum = camera.orthographic ? Orthographic : Perspective;
  const frustum = new Frustum({ left, right, bottom, top, near: camera.near, far: camera.far });
  const direction = Cartesian3.multiplyByScalar(back, forward, new Cartesian3());
  return frustum.computeCullingVolume(eye, direction, up);
}

/** @param {import("./protocol.mjs").Case} input */
function solidOf({ box, model, sphere }) {
  if (sphere) return new BoundingSphere(vector(sphere.center), sphere.radius);
  const upright = new AxisAlignedBoundingBox(vector(box.min), vector(box.max));
  if (!model) return upright;
  // Cesium makes an oriented box by transforming a cube of side 1.
  const size = Cartesian3.subtract(upright.maximum, upright.minimum, new Cartesian3());
  const fromCube = Matrix4.fromArray(byColumns(model));
  Matrix4.multiplyByTranslation(fromCube, upright.center, fromCube);
  return OrientedBoundingBox.fromTransformation(Matrix4.multiplyByScale(fromCube, size, fromCube));
}

serve(profile, (input) => ({
  visible: volumeOf(input.camera).computeVisibility(solidOf(input)) !== Intersect.OUTSIDE,
}));
