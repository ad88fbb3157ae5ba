/**
 * Checks a clipper or a culler. It rejects with an AssertionError, whose message is the report, if
 * the function has a fault or the run has no verdict.
 *
 *     await check(clip, { primitives: ["triangle"], cases: 2000 });
 */
export function check<V extends Vertices = number[][], C extends Partial<Case> = Case>(
  clip: Clipper<V, C>,
  settings?: Settings,
): Promise<Report>;

/** Like `check`, but gives the report whatever its verdict. It rejects if the run cannot be made. */
export function verify<V extends Vertices = number[][], C extends Partial<Case> = Case>(
  clip: Clipper<V, C>,
  settings?: Settings,
): Promise<Report>;

/**
 * Answers the cases that arrive on standard input, for `clipcheck verify|fuzz|probe --exec`. From
 * then on, `console` writes to standard error.
 */
export function serve<V extends Vertices = number[][], C extends Partial<Case> = Case>(
  clip: Clipper<V, C>,
  profile?: Profile,
): Promise<void>;

/** Whether Node was started with this module. Pass `import.meta.url`. */
export function isMain(url: string): boolean;

/**
 * The function that is checked. It must be synchronous. Each vertex is a new plain array of the
 * coordinates and then the attributes. There are 2 coordinates in 2D, 3 in 3D or in world space,
 * and 4 in clip space. The function may declare tuples, such as `[number, number][]`.
 */
export type Clipper<V = number[][], C = Case> = (vertices: V, input: C) => Answer;

export type Vertices = readonly (readonly number[])[];

/** A plain array or a typed array. */
export type Numbers = ArrayLike<number>;

/** A list of vertices, or one flat list of all their numbers. */
export type Outline = readonly Numbers[] | Numbers;

/**
 * The setting `output` says which of these is wanted. A clipper gives an outline or parts. A culler
 * gives a boolean for "visible", a number for "area", and numbers for "bounds" and "depth_range".
 * Null means that nothing is visible.
 */
export type Answer = Outline | { parts: readonly Outline[] } | boolean | number | Pixels | null | { skip: boolean };

/** The answer of a rasteriser. Each list has an entry for each pixel, row by row. */
export interface Pixels {
  coverage: Numbers | readonly boolean[];
  depth?: Numbers;
  attributes?: readonly Numbers[];
}

export type Vec2 = [number, number];
export type Vec3 = [number, number, number];
export type Vec4 = [number, number, number, number];
/** Four rows. It acts on column vectors, so a translation is in its last column. */
export type Matrix = [Vec4, Vec4, Vec4, Vec4];

export type Scalar = "f32" | "f64" | "i32" | "i64";
export type Solid = "box" | "oriented-box" | "sphere";
export type Primitive = "point" | "line" | "triangle" | "polygon" | "polyline" | "rings" | "rectangle" | Solid;
export type ClipSpace = "gl" | "vulkan" | "d3d" | "metal" | "webgpu" | "phigs";
export type Convention = ClipSpace | "window" | "box" | "frustum" | "view" | "planes" | "clip_polygon" | "clip_box";
export type Output = "polygon" | "triangles" | "visible" | "bounds" | "depth_range" | "area" | "image";

/** The rest of a case, beside its vertices. A key is there only if the case has a use for it. */
export interface Case {
  primitive: Primitive;
  scalar: Scalar;
  convention: Convention;
  /** How many attributes follow the coordinates of each vertex. */
  attribute_count: number;
  /** User planes. [a, b, c, d] keeps the points where a x + b y + c z + d w >= 0. */
  planes: Vec4[];
  half_open: boolean;
  depth_clamp: boolean;
  projective: boolean;
  provoking: "first" | "last";
  /** For a polyline or rings, the index of the vertex that begins each part after the first. */
  starts?: number[];
  /** For a polyline or rings, the vertices of each part. */
  parts?: number[][][];
  /** xmin, ymin, xmax and ymax. */
  window?: Vec4;
  z_min?: number;
  camera?: Camera;
  /** It takes the vertices, which are then in world space, to the space of the answer. */
  matrix?: Matrix;
  rectangle?: Rectangle;
  clip_polygon?: Vec2[];
  /** The clip polygon of a rectangle is a rectangle too. */
  clip_rectangle?: Rectangle;
  clip_box?: Box;
  box?: Box;
  /** It takes an oriented box into the world. For a plain box, it is the identity. */
  model?: Matrix;
  sphere?: { center: Vec3; radius: number };
  /** For a rasteriser, the pixels that are judged, as x, y, width and height. */
  tile?: Vec4;
  /** For a rasteriser, the viewport as x, y, width and height. */
  viewport?: Vec4;
  /** For a rasteriser, the size of a point or the width of a line. */
  size?: number;
}

/** A case that is known to have these keys, as in `CaseWith<"matrix" | "box">`. */
export type CaseWith<K extends keyof Case> = Case & Required<Pick<Case, K>>;

export interface Box {
  min: Vec3;
  max: Vec3;
}

export interface Rectangle {
  center: Vec2;
  size: Vec2;
  angle_degrees: number;
}

export interface Camera {
  /** For a centred perspective camera. `sides` describes any camera. */
  x_slope: number;
  y_slope: number;
  near: number;
  /** It is Infinity if there is no far plane. */
  far: number;
  left_handed: boolean;
  orthographic: boolean;
  /** Left, right, bottom and top at a distance of 1. Either of a pair may be the greater. */
  sides: Vec4;
  /** The near plane in view space, which may be oblique. */
  clip_plane: Vec4;
  /** It takes the vertices to view space. */
  view: Matrix;
}

/** An editor offers these names. Any string is let through, so that no `as const` is needed. */
type Name<T> = T | (string & {});
type Names<T> = Name<T> | readonly Name<T>[];

/** The keys of a profile. Only the commonest are listed, and the program checks them all. */
export interface Profile {
  name?: string;
  /** The default is "f64". */
  scalar?: Names<Scalar>;
  /** The default is "gl". */
  convention?: Names<Convention>;
  /** The default is ["triangle"]. */
  primitives?: readonly Name<Primitive | "concave" | "bent">[];
  attributes?: boolean | number | readonly string[];
  matrix?: boolean;
  /** The default is "polygon", or "visible" for solids. */
  output?: Name<Output>;
  guard_band?: number;
  [key: string]: unknown;
}

/** The keys of a profile, and the options of `clipcheck verify` with underscores for their dashes. */
export interface Settings extends Profile {
  cases?: number;
  seed?: number | string;
  level?: Name<"visible" | "standard" | "strict">;
  /** The seconds that one call of the function may take. The default is 5. */
  timeout?: number;
  baseline?: string | URL;
  write_baseline?: string | URL;
  failures?: string | URL;
  corpus?: string | URL;
  json?: string | URL;
  html?: string | URL;
  /** The cases to run in place of generated ones, as a finding's replay line gives them. */
  replay?: string;
}

export interface Report {
  /** It is false for a fault, and also if there is no verdict. */
  passed: boolean;
  verdict: "pass" | "fail" | "inconclusive";
  /** One for each fault, with the worst first. With a baseline, only those that are new or worse. */
  findings: Finding[];
  /** The report as the command line prints it. */
  text: string;
  /** These have been passed to `console.warn` already. */
  warnings: string[];
  /** The whole JSON report. */
  json: { cases: number; passed: number; failed: number; inconclusive: number; [key: string]: unknown };
}

/** An entry of `failures` in the JSON report. */
export interface Finding {
  property: string;
  harm: string;
  /** Whether this is enough to fail a run at the chosen level. */
  gates: boolean;
  count: number;
  /** The shrunk case, as a case file has it. */
  case: Record<string, unknown>;
  /** Code that runs this case again. */
  replay: string;
  [key: string]: unknown;
}
