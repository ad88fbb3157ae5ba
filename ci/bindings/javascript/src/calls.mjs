// Calls the user's function for the cases of one message, with or without a time limit.
import { performance } from "node:perf_hooks";
import { createContext, Script } from "node:vm";
import { imageLine } from "./answers.mjs";
import { caseOfLine } from "./cases.mjs";

/** @import { Answers } from "./answers.mjs" */
/** @import { Batch } from "./cases.mjs" */
/** @import { Clipper } from "./index.mjs" */
/** @typedef {Generator<void, Uint8Array>} Calls It pauses after each call, and returns the reply. */

/** @param {Clipper} clip @param {Batch} batch @param {Answers} answers @returns {Calls} */
export function* callsForBatch(clip, batch, answers) {
  answers.begin(batch);
  for (let i = 0; i < batch.count; i++) {
    const { vertices, input, coordinates } = batch.take();
    // The function may change its arguments, so this is read first.
    const attributes = input.attribute_count;
    answers.add(clip(vertices, input), coordinates, attributes);
    yield;
  }
  return answers.bytes();
}

/** @param {Clipper} clip @param {string} line @returns {Calls} */
export function* callsForLine(clip, line) {
  const { id, vertices, input } = caseOfLine(line);
  const reply = imageLine(id, clip(vertices, input));
  yield;
  return reply;
}

/** @param {Calls} calls */
export function finish(calls) {
  for (;;) {
    const step = calls.next();
    if (step.done) return step.value;
  }
}

// Only node:vm can stop an endless loop, and each of its timeouts starts a thread, which takes as
// long as a hundred calls. So one timeout covers all the calls that start within a short slice of
// time. It is longer than the limit by that slice, so that the last of them has the whole limit too.
const sliceMilliseconds = 20;
const longestTimeout = 2 ** 32 - 1;

/** Stops a call that takes too long. */
export class Watchdog {
  #context = createContext();
  #script = new Script("slice()");

  /**
   * Like `finish`, but returns undefined if one call takes more than `seconds`.
   * @param {Calls} calls @param {number} seconds
   */
  finish(calls, seconds) {
    /** @type {{reply?: Uint8Array, error?: unknown} | undefined} */
    let end;
    this.#context.slice = () => {
      const last = performance.now() + sliceMilliseconds;
      try {
        while (!end && performance.now() < last) {
          const step = calls.next();
          if (step.done) end = { reply: step.value };
        }
      } catch (error) {
        // It is kept apart from the errors of node:vm, since the function may use node:vm too.
        end = { error };
      }
    };
    const timeout = Math.min(Math.ceil(1000 * seconds) + sliceMilliseconds, longestTimeout);
    try {
      while (!end) this.#script.runInContext(this.#context, { timeout });
    } catch (error) {
      if (/** @type {{code?: string}} */ (error).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
      throw error;
    }
    if ("error" in end) throw end.error;
    return end.reply;
  }
}
