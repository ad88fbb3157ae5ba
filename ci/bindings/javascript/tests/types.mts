// How a strict TypeScript user calls the library. tsc checks this file, and nothing runs it.
import { check, serve, verify, type Case, type CaseWith, type Settings, type Vec2, type Vec4 } from "clipcheck";

declare function clipArrays(ring: number[][]): number[][];
declare function clipTuples(ring: readonly Vec4[]): readonly Readonly<Vec4>[];
declare function clipLine(line: [Vec2, Vec2], window: Vec4): [Vec2, Vec2] | null;
declare function clipFlat(numbers: Float32Array): Float32Array;
declare function isVisible(matrix: number[][], min: number[], max: number[]): boolean;

// Its strings are widened, since it has no `as const`.
const profile = { scalar: "f32", primitives: ["triangle"], output: "polygon", min_w: 1e-6 };
const frozen = { convention: ["gl", "vulkan"], primitives: ["polygon"] } as const satisfies Settings;

await check(clipArrays);
await check(clipTuples, { ...profile, cases: 2000, level: "visible" });
await check((ring) => clipFlat(Float32Array.from(ring.flat())), frozen);
await check((line: [Vec2, Vec2], { window }: CaseWith<"window">) => clipLine(line, window));
await check((line: [Vec2, Vec2], input: { window: Vec4 }) => clipLine(line, input.window));
await check((_, { matrix, box }: CaseWith<"matrix" | "box">) => isVisible(matrix, box.min, box.max));
await check((ring, input) => (input.primitive === "line" ? { skip: true } : { parts: [clipArrays(ring)] }));
await serve((ring: number[][], input: Case) => (input.depth_clamp ? null : ring), profile);

const report = await verify(clipArrays, profile);
export const summary: [boolean, string | undefined, number] = [
  report.passed,
  report.findings[0]?.harm,
  report.json.cases,
];

// @ts-expect-error: the function must be synchronous.
await check(async (ring) => ring);
// @ts-expect-error: it must return an answer.
await check(() => {});
// @ts-expect-error: a vertex is an array, on the way in
await check((ring: { x: number }[]) => ring.length);
// @ts-expect-error: and on the way out.
await check(() => [{ x: 1, y: 2 }]);
// @ts-expect-error: not every case has a window.
await check((_, input) => input.window[0]);
// @ts-expect-error: a count is a number.
await check(clipArrays, { cases: "many" });
