// Each finding of docs/results/culling-libraries.md in an npm package, by calling the package
// directly. Each wrong answer is printed beside a like call that is answered rightly.
import { load } from "./protocol.mjs";

const three = await load("three/build/three.module.js");
const culling = await load("@math.gl/culling/dist/index.js");
const { BoundingInfo } = await load("@babylonjs/core/Culling/boundingInfo.js");
const { Frustum } = await load("@babylonjs/core/Maths/math.frustum.js");
const { Matrix, Vector3 } = await load("@babylonjs/core/Maths/math.vector.js");

/** @param {string} title @param {boolean} visible */
const say = (title, visible) => console.log(`${title}: ${visible ? "kept" : "culled"}`);

// The parent stretches a ball of radius 1 so that it reaches from x = 0 to 16, however the ball is
// turned. The camera sees up to x = 1.
const { projectionMatrix } = new three.OrthographicCamera(-1, 1, 1, -1, 1, 100);
for (const degrees of [45, 0]) {
  const ball = new three.Mesh(new three.SphereGeometry(1));
  ball.rotation.z = (degrees * Math.PI) / 180;
  const parent = new three.Group().add(ball);
  parent.scale.x = 8;
  parent.position.set(8, 0, -5);
  parent.updateMatrixWorld();
  const frustum = new three.Frustum().setFromProjectionMatrix(projectionMatrix);
  say(`three.js, a ball turned by ${degrees} degrees`, frustum.intersectsObject(ball));
}

// Both boxes reach from (-2, -1, -1) to (0, 1, 1), and that corner has x + y + z = 2.
const halfSpace = new culling.CullingVolume([new culling.Plane([1, 1, 1], 0)]);
/** @param {number} x */
const cubeAt = (x) => new culling.OrientedBoundingBox([x, 0, 0], [1, 0, 0, 0, 1, 0, 0, 0, 1]);
/** @param {object} box */
const meets = (box) => halfSpace.computeVisibility(box) !== culling.INTERSECTION.OUTSIDE;
const leftByOne = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -1, 0, 0, 1];
say("math.gl, a cube that is moved", meets(cubeAt(0).transform(leftByOne)));
say("math.gl, a cube that is made there", meets(cubeAt(-1)));

/**
 * The camera sees |x|, |y| <= z from z = 1. To Babylon.js, a `far` of 0 means no far plane.
 * @param {number} far @param {boolean} [depthFromZero] as under WebGPU
 */
const planesTo = (far, depthFromZero = false) =>
  Frustum.GetPlanes(Matrix.PerspectiveFovLH(Math.PI / 2, 1, 1, far, depthFromZero));

// One end of the rod is at (10 - 8 / sqrt 2, 0, 8 / sqrt 2), where x = 4.3 and z = 5.7.
const pose = Matrix.RotationY(Math.PI / 4).multiply(Matrix.Translation(10, 0, 0));
/** @param {number} half @param {number} stretch */
function rod(half, stretch) {
  const corner = new Vector3(half, 0.1, 0.1);
  return new BoundingInfo(corner.negate(), corner, Matrix.Scaling(stretch, 1, 1).multiply(pose));
}
say("Babylon.js, a rod that is stretched", rod(1, 8).isInFrustum(planesTo(100)));
say("Babylon.js, a rod that is made long", rod(8, 1).isInFrustum(planesTo(100)));

/** @param {number} z */
const pointAt = (z) => new BoundingInfo(new Vector3(0, 0, z), new Vector3(0, 0, z));
say("Babylon.js, a point with no far plane", pointAt(2).isInFrustum(planesTo(0)));
say("Babylon.js, a point with a far plane", pointAt(2).isInFrustum(planesTo(100)));
say("Babylon.js, before WebGPU's near plane", pointAt(0.75).isInFrustum(planesTo(100, true)));
say("Babylon.js, before WebGL's near plane", pointAt(0.75).isInFrustum(planesTo(100)));
