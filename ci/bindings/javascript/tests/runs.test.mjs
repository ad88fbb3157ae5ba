// Reports, settings, and functions that misbehave.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { check, verify } from "clipcheck";
import { clip, faultsOf, few } from "./clippers.mjs";

/** @import { Clipper } from "clipcheck" */

const folder = mkdtempSync(join(tmpdir(), "runs-"));
after(() => rmSync(folder, { recursive: true }));

/** @type {Clipper} */
const fourSlots = (ring, input) => clip(ring, input).slice(0, 4);

test("check rejects with the report, and verify returns it", async () => {
  const report = await verify(fourSlots, few);
  assert.deepEqual([report.passed, report.verdict, report.json.cases], [false, "fail", few.cases]);
  assert.deepEqual([report.findings[0].property, report.findings[0].harm], ["nothing-lost", "visible"]);
  assert.match(report.text, /^FAIL: /);
  await assert.rejects(check(fourSlots, few), (error) => {
    return error instanceof assert.AssertionError && error.message === report.text;
  });
});

test("a replay line is code that fails until the fault is fixed, and leaves a baseline alone", async () => {
  const { replay } = (await verify(fourSlots, few)).findings[0];
  const run = new Function("check", "fourSlots", "settings", `return (async () => ${replay})()`);
  const write_baseline = join(folder, "kept.json");
  writeFileSync(write_baseline, "as it was");
  await assert.rejects(run(check, fourSlots, { ...few, write_baseline }), /FAIL: 1 case/);
  assert.match((await run(check, clip, few)).text, /PASS: 1 case/);
  assert.equal(readFileSync(write_baseline, "utf8"), "as it was");
});

test("a baseline accepts its own faults and no others", async () => {
  const baseline = join(folder, "baseline.json");
  await check(fourSlots, { ...few, write_baseline: baseline });
  await check(fourSlots, { ...few, baseline });
  assert.notDeepEqual(await faultsOf((ring, input) => clip(ring, input).slice(0, 3), { baseline }), []);
});

test("bad settings are an error, even beside the report of an earlier run", async () => {
  const json = join(folder, "report.json");
  await check(clip, { ...few, json });
  assert.equal(JSON.parse(readFileSync(json, "utf8")).verdict, "pass");
  await assert.rejects(verify(clip, { json, guardBand: 2 }), { name: "Error", message: /did you mean "guard_band"/ });
  await assert.rejects(verify(clip, { timeout: Infinity }), /timeout/);
  await assert.rejects(verify(clip, { json: "-" }), /uncompressed file/);
  await assert.rejects(verify(/** @type {any} */ ("clip")), /needs a function/);
});

test("a setting may hold a typed array and an infinity", async () => {
  await check(clip, { ...few, unbounded: true, window: Float64Array.of(-Infinity, 0, 4, 4) });
});

test("a warning reaches the user when the run passes", async (t) => {
  const warn = t.mock.method(console, "warn", () => {});
  const report = await check(clip, { replay: '{"vertices": [[0,0,0,1],[1,0,0,1],[0,1,0,1]], "conventon": "gl"}' });
  assert.match(report.warnings[0], /^clipcheck: warning: .*"conventon"/);
  assert.deepEqual(warn.mock.calls[0].arguments, report.warnings);
});

test("an exception is a finding with its cause and the user's part of the stack", async () => {
  /** @type {Clipper} */
  function wary(ring, input) {
    if (ring[0][3] < 0) throw new RangeError("behind the eye");
    return clip(ring, input);
  }
  const { findings, text } = await verify(wary, few);
  assert.equal(findings[0].property, "no-crash");
  assert.match(text, /vertex 0 is behind the eye[^]*RangeError: behind the eye[^]*at wary .*runs\.test\.mjs:\d+/);
  assert.doesNotMatch(text, /calls\.mjs/);
});

test("what is thrown need not be an error", async () => {
  const { text } = await verify(() => {
    throw undefined;
  }, few);
  assert.match(text, /it failed with undefined/);
});

test("an endless loop is a finding", async () => {
  /** @type {Clipper} */
  function endless() {
    for (;;);
  }
  const replay = '{"vertices": [[0,0,0,1],[1,0,0,1],[0,1,0,1]]}';
  assert.deepEqual(await faultsOf(endless, { replay, timeout: 0.02 }), ["termination"]);
});

test("the time limit is for one call, and not for a batch", async () => {
  const calls = { started: 0, finished: 0 };
  /** @type {Clipper} */
  function slow(ring, input) {
    // Together these take longer than the limit.
    if (calls.started++ < 30) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
    calls.finished++;
    return clip(ring, input);
  }
  await check(slow, { ...few, timeout: 1 });
  assert.equal(calls.finished, calls.started);
});

test("an async function is refused, whether its promise is kept or broken", async () => {
  /** @type {any[]} */
  const functions = [async () => [], () => Promise.reject(new Error("no"))];
  for (const one of functions) await assert.rejects(verify(one, few), /needs a synchronous function/);
});

test("runs side by side, each with several jobs, keep their own answers", async () => {
  const reports = await Promise.all([clip, fourSlots].map((one) => verify(one, { cases: 1200, jobs: 3 })));
  assert.deepEqual([reports[0].verdict, reports[1].verdict], ["pass", "fail"]);
});
