// Runs the clipcheck program, and gives it a temporary folder.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

function programPath() {
  const name = process.platform === "win32" ? "clipcheck.exe" : "clipcheck";
  const packaged = join(fileURLToPath(import.meta.url), "../../program/bin", name);
  return process.env.CLIPCHECK_PROGRAM || (existsSync(packaged) ? packaged : name);
}

/**
 * Runs `clipcheck verify --caller`, and ends it if `talk` throws. `printed` is its standard error.
 * @param {(input: NodeJS.WritableStream, output: AsyncIterable<Uint8Array>) => Promise<void>} talk
 * @returns {Promise<{status: number | string, printed: string}>}
 */
export async function runProgram(talk) {
  const path = programPath();
  const program = spawn(path, ["verify", "--caller"], { windowsHide: true });
  await once(program, "spawn").catch((cause) => {
    const advice = "Put clipcheck on the PATH, or set CLIPCHECK_PROGRAM to its file.";
    throw new Error(`The program ${path} cannot be started (${cause.code}). ${advice}`, { cause });
  });
  const closed = once(program, "close");
  let printed = "";
  program.stderr.setEncoding("utf8").on("data", (text) => (printed += text));
  // If the program stops reading, its exit status and its message say why.
  program.stdin.on("error", () => {});
  try {
    await talk(program.stdin, program.stdout);
  } finally {
    // With its pipes closed, the program ends by itself and removes its unfinished files.
    program.stdin.destroy();
    program.stdout.destroy();
    await closed;
  }
  const [status, signal] = await closed;
  return { status: status ?? signal, printed };
}

// This process may never get to clean up: a signal handler cannot run during a call or in a worker
// thread, and test runners kill their workers. So a second process waits for a pipe from this one to
// close, and then removes the folder.
const removeWhenInputEnds = `process.stdin.resume().on("close", () =>
  require("node:fs").rmSync(process.argv[1], { recursive: true, force: true, maxRetries: 5 }))`;

/** @template T @param {(folder: string) => Promise<T>} use */
export async function withTemporaryFolder(use) {
  const folder = mkdtempSync(join(tmpdir(), "clipcheck-"));
  const remover = spawn(process.execPath, ["-e", removeWhenInputEnds, folder], {
    detached: true, // so that Ctrl-C does not reach it
    env: { ...process.env, NODE_OPTIONS: "" },
    stdio: ["pipe", "ignore", "ignore"],
    windowsHide: true,
  });
  const removerEnded = new Promise((resolve) => remover.on("close", resolve).on("error", resolve));
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
    remover.kill("SIGKILL");
    await removerEnded;
  }
}
