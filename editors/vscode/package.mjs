// Bundles the extension, and packs it as a .vsix at the path given, or else as dist/rsc.vsix in the checkout.

import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";

const here = path.dirname(fileURLToPath(import.meta.url));
const packagePath = path.resolve(process.argv[2] ?? path.join(here, "../../dist/rsc.vsix"));

const { metafile } = await build({
  absWorkingDir: here,
  entryPoints: ["extension.cjs"],
  outfile: "dist/extension.js",
  bundle: true,
  minify: true,
  metafile: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
});

/** @type {(folder: string) => string} */
function licenceOf(folder) {
  const name = fs.readdirSync(path.join(here, folder)).find((entry) => /^licen[cs]e/i.test(entry));
  if (name === undefined) throw new Error(`${folder} has no licence to ship`);
  return fs.readFileSync(path.join(here, folder, name), "utf8");
}

const bundled = new Set(Object.keys(metafile.inputs).flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
const notices = [...bundled].sort().map((folder) => `${folder.replace(/^.*node_modules\//, "")}\n\n${licenceOf(folder)}`);
fs.writeFileSync(path.join(here, "dist/LICENSES.txt"), [licenceOf("../.."), ...notices].join("\n\n"));

fs.mkdirSync(path.dirname(packagePath), { recursive: true });
await createVSIX({ cwd: here, packagePath, dependencies: false, allowMissingRepository: true, skipLicense: true });
