// Serves a function on standard input and output, to a clipcheck that has started this process.
import { Console } from "node:console";
import { existsSync, realpathSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { Answers, jsonLine, outputOf } from "./answers.mjs";
import { callsForBatch, callsForLine, finish } from "./calls.mjs";
import { Batch, headerSize, sizeAfter } from "./cases.mjs";
import { Reader, send } from "./pipes.mjs";

/** @import { Clipper, Profile } from "./index.mjs" */

/** @param {string} url */
export function isMain(url) {
  const main = process.argv[1] ?? "";
  return existsSync(main) && realpathSync(main) === realpathSync(fileURLToPath(url));
}

/** @param {Clipper} clip @param {Profile} [profile] */
export async function serve(clip, profile = {}) {
  // Standard output is for the answers, so console.log must not reach it.
  Object.assign(console, new Console(process.stderr));
  const output = outputOf(profile);
  const protocol = output === "image" ? { protocol: 1 } : { protocol: 2, whole_camera: true };
  await send(process.stdout, jsonLine({ scalar: "f64", primitives: ["triangle"], ...profile, ...protocol }));
  await (output === "image" ? serveLines(clip) : serveBatches(clip, output));
}

/** @param {Clipper} clip @param {string} output */
async function serveBatches(clip, output) {
  const reader = new Reader(process.stdin);
  const answers = new Answers(output);
  for (;;) {
    const header = (await reader.numbers(headerSize))?.slice();
    const body = header && (await reader.numbers(sizeAfter(header)));
    if (!body) return;
    await send(process.stdout, finish(callsForBatch(clip, new Batch(header, body), answers)));
  }
}

/** @param {Clipper} clip */
async function serveLines(clip) {
  for await (const line of createInterface({ input: process.stdin })) {
    await send(process.stdout, finish(callsForLine(clip, line)));
  }
}
