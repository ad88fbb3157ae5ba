// Checks a function of this process. The program sends the cases, and judges the answers.
import { AssertionError } from "node:assert";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { Answers, jsonLine, NotAnAnswer, NotSynchronous, outputOf } from "./answers.mjs";
import { callsForBatch, callsForLine, Watchdog } from "./calls.mjs";
import { Batch, headerSize } from "./cases.mjs";
import { asNumbers, Reader, send } from "./pipes.mjs";
import { runProgram, withTemporaryFolder } from "./program.mjs";

/** @import { Clipper, Report, Settings } from "./index.mjs" */

const replyKind = { answered: 0, threw: 1, timedOut: 2, notAnAnswer: 3 };
/** @type {Record<number | string, Report["verdict"] | undefined>} */
const verdictOfStatus = { 0: "pass", 1: "fail", 2: "inconclusive" };
// These would choose other cases than the replayed ones, excuse their faults, or overwrite a run's files.
const notForReplay = "baseline write_baseline failures json junit html shard only exhaustive family families";
const warningLines = /^clipcheck: warning:.*\r?\n/gm;

/** @param {Clipper} clip @param {Settings} [settings] */
export async function check(clip, settings) {
  const report = await verify(clip, settings);
  if (report.passed) return report;
  // Without this, Vitest would print an empty comparison of `actual` and `expected`.
  throw Object.assign(new AssertionError({ message: report.text, stackStartFn: check }), { showDiff: false });
}

/** @param {Clipper} clip @param {Settings} [settings] @returns {Promise<Report>} */
export async function verify(clip, settings = {}) {
  if (typeof clip !== "function") throw new TypeError(`clipcheck needs a function, and not ${inspect(clip)}`);
  if (typeof settings !== "object" || Array.isArray(settings)) {
    throw new TypeError(`clipcheck's settings are an object, and not ${inspect(settings)}`);
  }
  if (/^-$|\.(gz|zst)$/.test(String(settings.json))) {
    throw new TypeError('The setting "json" must name an uncompressed file, since the report is read from it');
  }
  return withTemporaryFolder(async (folder) => {
    const { replay, ...sent } = settings;
    for (const [key, value] of Object.entries(sent)) if (value instanceof URL) sent[key] = fileURLToPath(value);
    if (replay !== undefined) {
      sent.corpus = join(folder, "replay.jsonl");
      writeFileSync(sent.corpus, replay);
      for (const key of notForReplay.split(" ")) delete sent[key];
    }
    const reportFile = String((sent.json ||= join(folder, "report.json")));
    const earlier = stampOf(reportFile);
    const { status, printed } = await runProgram((input, output) => answerAll(clip, sent, input, new Reader(output)));
    const verdict = verdictOfStatus[status];
    // The user's own file may still hold the report of an earlier run.
    if (!verdict || stampOf(reportFile) === earlier) {
      throw new Error(`clipcheck ended with status ${status} and no report:\n${printed}`);
    }
    const warnings = (printed.match(warningLines) ?? []).map((line) => line.trimEnd());
    for (const warning of warnings) console.warn(warning);
    const json = JSON.parse(readFileSync(reportFile, "utf8"));
    const text = printed.replace(warningLines, "");
    return { passed: verdict === "pass", verdict, findings: json.failures, text, warnings, json };
  });
}

/** Gives a text that changes when the file is replaced. @param {string} file */
function stampOf(file) {
  const stats = statSync(file, { throwIfNoEntry: false });
  return stats && `${stats.ino} ${stats.ctimeMs}`;
}

/** @param {Clipper} clip @param {Settings} settings @param {NodeJS.WritableStream} program @param {Reader} reader */
async function answerAll(clip, settings, program, reader) {
  const output = outputOf(settings);
  const name = /^[\w$]+$/.test(clip.name) ? clip.name : "clip";
  const replay = [`await check(${name}, {...settings, replay: '`, "'})"];
  await send(program, jsonLine({ caller: 1, protocol: output === "image" ? 1 : 2, replay, settings }));

  const answers = new Answers(output);
  /** @param {Uint8Array} message */
  function callsFor(message) {
    if (output === "image") return callsForLine(clip, Buffer.from(message).toString());
    const numbers = asNumbers(message);
    return callsForBatch(clip, new Batch(numbers, numbers.subarray(headerSize)), answers);
  }
  const watchdog = new Watchdog();
  for (;;) {
    const heading = await reader.numbers(2);
    if (!heading) return;
    const [seconds, size] = heading;
    const message = await reader.bytes(size);
    if (!message) return;
    const [kind, bytes] = replyOf(() => watchdog.finish(callsFor(message), seconds));
    program.write(new Uint8Array(Float64Array.of(kind, bytes.length).buffer));
    await send(program, bytes);
  }
}

/** @param {() => Uint8Array | undefined} answer @returns {[kind: number, bytes: Uint8Array]} */
function replyOf(answer) {
  try {
    const bytes = answer();
    return bytes ? [replyKind.answered, bytes] : [replyKind.timedOut, new Uint8Array(0)];
  } catch (error) {
    if (error instanceof NotSynchronous) throw error;
    if (error instanceof NotAnAnswer) return [replyKind.notAnAnswer, Buffer.from(error.message)];
    return [replyKind.threw, Buffer.from(traceOf(error))];
  }
}

/** Describes what was thrown, without this library's frames at the end of its stack. @param {any} error */
function traceOf(error) {
  const trace = typeof error?.stack === "string" ? error.stack : inspect(error);
  return trace.replace(/\n +at callsFor(Batch|Line) [^]*/, "");
}
