// The library in a process of its own: serving, and what is left when that process ends.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { setTimeout } from "node:timers/promises";

const folder = mkdtempSync(join(tmpdir(), "processes-"));
after(() => rmSync(folder, { recursive: true }));

const imports = `
  import { check, isMain, serve } from "${new URL("../src/index.mjs", import.meta.url)}";
  import { clip } from "${new URL("clippers.mjs", import.meta.url)}";`;

/** @param {string} name @param {string} code */
function script(name, code) {
  writeFileSync(join(folder, name), imports + code);
  return join(folder, name);
}

/** @param {string} file @param {string | Float64Array} [input] */
const run = (file, input) => spawnSync(process.execPath, [file], { input, encoding: "utf8" });

test("a served function may log, and gets the whole of a plain camera", () => {
  const code = `await serve((ring, input) => {
    console.log("clipping");
    return input.camera.view[3][3] === 1 ? clip(ring, input) : null;
  }, { convention: "view" });`;
  const options = ["--exec", `"${process.execPath}" "${script("view.mjs", code)}"`, "--cases", "200", "--jobs", "1"];
  const { stdout } = spawnSync(process.env.CLIPCHECK_PROGRAM ?? "clipcheck", ["verify", ...options]);
  assert.match(String(stdout), /^PASS: 200 cases/);
});

test("an exception ends a served process, with its stack", () => {
  // This is the manual's example of a batch.
  const batch = Float64Array.of(1, 11, 2, 4, 0, 2, 1, 1, 6, 0, 0, 0, 0, 0, 4, 4, 1, 1, 0, 1, 9, 1, 0, 1);
  const { status, stderr } = run(
    script("throws.mjs", "await serve((line) => { throw new RangeError(line); });"),
    batch,
  );
  assert.equal(status, 1);
  assert.match(stderr, /RangeError: 1,1,9,1\n +at .*throws\.mjs/);
});

test("a rasteriser is served by lines", () => {
  const file = script(
    "image.mjs",
    'await serve(([v], { size }) => ({ coverage: [size, v[0] < 0] }), { output: "image" });',
  );
  const lines = run(file, '{"id": 7, "vertices": [["-inf",0,0,1]], "size": 3}\n').stdout.trim().split("\n");
  assert.equal(JSON.parse(lines[0]).protocol, 1);
  assert.deepEqual(JSON.parse(lines[1]), { id: 7, coverage: [3, true] });
});

test("isMain is true for the file that Node starts, even through a link", () => {
  const file = script("says.mjs", "console.log(isMain(import.meta.url));");
  symlinkSync(file, join(folder, "link.mjs"));
  assert.equal(run(join(folder, "link.mjs")).stdout, "true\n");
  assert.equal(run(script("imports.mjs", 'import "./says.mjs";')).stdout, "false\n");
});

/** Linux lists them. @param {number} id */
const childrenOf = (id) => readFileSync(`/proc/${id}/task/${id}/children`, "utf8").match(/\d+/g) ?? [];

/** A process that has ended stays listed, as a zombie, until another collects it. @param {string} id */
function isRunning(id) {
  try {
    return !readFileSync(`/proc/${id}/stat`, "utf8").includes(") Z ");
  } catch {
    return false;
  }
}

/**
 * Starts a script with a temporary folder of its own, and waits until it prints.
 * @param {import("node:test").TestContext} t @param {string} code @param {object} [variables]
 */
async function start(t, code, variables) {
  const temporary = mkdtempSync(join(folder, "temporary-"));
  const env = { ...process.env, TMPDIR: temporary, ...variables };
  const child = spawn(process.execPath, [script("started.mjs", `${code}; process.stdin.resume();`)], {
    env,
    detached: true,
  });
  t.after(() => child.kill("SIGKILL"));
  const [said] = await once(child.stdout, "data");
  return { child, id: Number(child.pid), said: String(said), files: () => readdirSync(temporary) };
}

test("a run that passes, fails or is refused leaves nothing", async (t) => {
  const code = `const runs = [clip, () => [], async () => []].map((one) => check(one, { cases: 20 }));
    console.log((await Promise.allSettled(runs)).map((end) => end.status).join());`;
  const { id, said, files } = await start(t, code);
  assert.equal(said, "fulfilled,rejected,rejected\n");
  assert.deepEqual([...childrenOf(id), ...files()], []);
});

test("a missing program is named, with what to do about it", async (t) => {
  const code = "await check(clip).catch((error) => console.log(error.message));";
  const { id, said, files } = await start(t, code, { CLIPCHECK_PROGRAM: join(folder, "absent") });
  assert.match(said, /absent cannot be started.*CLIPCHECK_PROGRAM/);
  assert.deepEqual([...childrenOf(id), ...files()], []);
});

// A terminal sends Ctrl-C to the whole group, and a test runner kills only its worker.
for (const signal of ["SIGINT", "SIGKILL"]) {
  test(`${signal} during an endless loop leaves no process and no folder`, async (t) => {
    const code = `await check(() => { console.log("looping"); for (;;); }, { timeout: 60 });`;
    const { child, id, files } = await start(t, code);
    const children = childrenOf(id);
    const left = () => [...children.filter(isRunning), ...files()];
    assert.equal(left().length, 3, "the program, the remover and the folder");
    process.kill(signal === "SIGINT" ? -id : id, signal);
    assert.deepEqual(await once(child, "exit"), [null, signal]);
    for (let i = 0; i < 200 && left().length > 0; i++) await setTimeout(50);
    assert.deepEqual(left(), []);
  });
}
