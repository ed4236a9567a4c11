// Runs the WebAssembly build under Node: node wasm.mjs BUILD FOLDER ARGUMENT...
// The program has no disk, so it gets a copy of FOLDER in memory, at the same relative path.
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";

const [build, shared, ...words] = process.argv.slice(2);
const { dotnet } = await import(pathToFileURL(resolve(build, "wwwroot/_framework/dotnet.js")).href);
const runtime = await dotnet.create();

/** @param {string} folder */
function share(folder) {
  runtime.Module.FS_createPath("/", folder, true, true);
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) {
      share(path);
    } else {
      runtime.Module.FS_createDataFile(`/${folder}`, entry.name, readFileSync(path), true, false, false);
    }
  }
}

share(shared);
process.exitCode = await runtime.runMain(undefined, words);
