// Compiles WGSL with npm's naga-wasm: node naga.mjs IN OUT FOLDER...
// The package is looked for from each folder upward, and on NODE_PATH. Status 3 says it is missing.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";

const [input, output, ...folders] = process.argv.slice(2);
const installedGlobally = [join(dirname(process.execPath), "../lib"), "/usr/local/lib"];

function findPackage() {
  try {
    const paths = [...folders, ...installedGlobally];
    return createRequire(import.meta.url).resolve("naga-wasm", { paths });
  } catch {
    process.exit(3);
  }
}

const { translate } = await import(pathToFileURL(findPackage()).href);
try {
  const source = readFileSync(input, "utf8");
  writeFileSync(output, translate({ from: "wgsl", to: "spirv", source }));
} catch (error) {
  console.error(/** @type {{formatted?: string}} */ (error).formatted ?? String(error));
  process.exitCode = 1;
}
