// What the adapters for npm packages share. Their argument is the folder that holds node_modules.
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";

/**
 * @typedef {number[][]} Points
 * @typedef {{min: number[], max: number[]}} Box
 * @typedef {{scalar: string, vertices: Points, rings?: Points[], window: number[],
 *   matrix: number[][], clip_box: Box, convention: string, planes: number[][], camera: any,
 *   box: Box, model?: number[][], sphere?: {center: number[], radius: number}}} Case
 */

/** @param {string} file a path within node_modules */
export function load(file) {
  return import(pathToFileURL(resolve(process.argv[2] ?? ".", "node_modules", file)).href);
}

/**
 * Speaks the line protocol.
 * @param {object} profile
 * @param {(input: Case) => {vertices: Points} | {parts: Points[]} | {visible: boolean}} clip
 */
export function serve(profile, clip) {
  console.log(JSON.stringify({ protocol: 1, scalar: "f64", ...profile }));
  createInterface({ input: process.stdin }).on("line", (line) => {
    const input = JSON.parse(line);
    console.log(JSON.stringify({ id: input.id, ...clip(input) }));
  });
}

/**
 * A polyline or rings as GeoJSON, where a ring ends with its first point.
 * @param {Case} input
 */
export function geometryOf({ vertices, rings }) {
  return rings
    ? { type: "Polygon", coordinates: rings.map((ring) => [...ring, ring[0]]) }
    : { type: "LineString", coordinates: vertices };
}

/**
 * The entries of a matrix by columns, which is the order that most libraries keep them in.
 * @param {number[][]} rows
 */
export function byColumns(rows) {
  return [0, 1, 2, 3].flatMap((column) => rows.map((row) => row[column]));
}
