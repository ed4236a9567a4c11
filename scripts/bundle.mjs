// Packs the libraries of the playground's page into one module. That is checked in, so that building the tool needs no Node.
// usage: node scripts/bundle.mjs FILE
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const read = (path) => readFileSync(root + path, "utf8");

const { outputFiles, metafile } = await build({
  stdin: { contents: read("src/Mottle.Playground/web/vendor/libraries.d.ts"), resolveDir: root },
  absWorkingDir: root,
  bundle: true,
  format: "esm",
  minify: true,
  legalComments: "none",
  metafile: true,
  write: false,
});

const [{ inputs }] = Object.values(metafile.outputs);
const names = Object.keys(inputs)
  .filter((path) => inputs[path].bytesInOutput > 0)
  .flatMap((path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []);
const { packages } = JSON.parse(read("package-lock.json"));
const contents = [...new Set(names)].sort().map((name) => `// ${name} ${packages[`node_modules/${name}`].version}\n`);
const banner = "/* Made by `npm run bundle` from these packages, whose licences are in THIRD-PARTY-NOTICES.txt. */\n";
writeFileSync(process.argv[2], banner + contents.join("") + outputFiles[0].text);
