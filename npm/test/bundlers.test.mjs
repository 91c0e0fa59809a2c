// What every bundler's plugin must do. internal/e2e runs this, with RSC_BINARY_PATH set.

import assert from "node:assert/strict";
import fs from "node:fs";
import { SourceMap } from "node:module";
import path from "node:path";
import { describe, test } from "node:test";
import { bundlers, project, run } from "./bundlers.mjs";

const PROOFS = `import { assert, assume, type nat } from "rsc-verify";
const names = ["é", "b"];
const last: nat = names.length - 1;
assume(last < 9, "assumed"); assert(last < names.length, "asserted"); console.log(names[last], "marker");
`;
const FETCHES = `declare function fetch(url: string): Promise<{ json(): Promise<unknown> }>;
export async function user() {
  return (await (await fetch("/user")).json()) as { name: string };
}
`;
/** This is safe only with the first `pick`. */
const picking = (/** @type {string} */ from) => `import { pick } from "${from}";\nconsole.log(["a", "b"][pick()].length);\n`;
const PICKS = { "pick.ts": "export function pick(): number { return 1; }\n", "mock.ts": "export function pick(): number { return 2; }\n" };

/** @type {Record<string, {needs: string, files: Record<string, string>, settings(dir: string): import("./bundlers.mjs").Settings, finding: RegExp}>} */
const changes = {
  "an alias": {
    needs: "alias",
    files: { ...PICKS, "main.ts": picking("./pick") },
    settings: (dir) => ({ alias: { "./pick": path.join(dir, "mock.ts") } }),
    finding: /main\.ts:2:13.*takes "\.\/pick" from mock\.ts/s,
  },
  "a condition": {
    needs: "conditions",
    files: { ...PICKS, "main.ts": picking("#pick"), "package.json": '{"type": "module", "imports": {"#pick": {"mocked": "./mock.ts", "default": "./pick.ts"}}}' },
    settings: () => ({ conditions: ["mocked"] }),
    finding: /main\.ts:2:13.*takes "#pick" from mock\.ts/s,
  },
  "an external module": {
    needs: "external",
    files: { ...PICKS, "main.ts": picking("./pick") },
    settings: (dir) => ({ external: ["./pick", path.join(dir, "pick.ts")] }),
    finding: /main\.ts:2:13.*does not compile pick\.ts/s,
  },
  "a define": {
    needs: "define",
    files: { "main.ts": 'declare const SIDE: 0 | 1;\nconsole.log(["a", "b"][SIDE].length);\n' },
    settings: () => ({ define: { SIDE: "2" } }),
    finding: /main\.ts:2:13.*defines `SIDE` as `2`/s,
  },
  "a dropped call": {
    needs: "dropConsole",
    files: { "main.ts": "const xs: string[] = [];\nconsole.log(xs.push('a'));\nexport const n = xs[0].length;\n" },
    settings: () => ({ dropConsole: true }),
    finding: /main\.ts:3:18.*holds as the code is written/s,
  },
};

for (const [name, { build, lacks = [], missing }] of Object.entries(bundlers)) {
  describe(name, { skip: missing && "it is not installed for this platform" }, () => {
    test("refuses a cast of fetched data, at its line", async (t) => {
      const { dir } = project(t, { "main.ts": 'import { user } from "./api";\nconsole.log(user);\n', "api.ts": FETCHES });
      await assert.rejects(build(dir, {}), /error\[cast\].*api\.ts:3:10/s);
      assert.ok(!fs.existsSync(path.join(dir, "dist", "main.js")));
    });

    test("erases proofs, and maps the rest to its place", async (t) => {
      const { dir, read } = project(t, { "main.ts": "\uFEFF" + PROOFS.replaceAll("\n", "\r\n") });
      await build(dir, {});
      assert.equal((await run(process.execPath, ["dist/main.js"], { cwd: dir })).stdout, "b marker\n");
      const lines = read("dist/main.js").split("\n");
      assert.doesNotMatch(lines.join(), /assumed|asserted|rsc-verify"/);
      const line = lines.findIndex((text) => text.includes('"marker"'));
      const entry = /** @type {import("node:module").SourceMapping} */ (new SourceMap(JSON.parse(read("dist/main.js.map"))).findEntry(line, lines[line].indexOf('"marker"')));
      assert.deepEqual([path.basename(entry.originalSource), entry.originalLine], ["main.ts", 3]);
      // Bun reads no plugin's source map.
      if (name !== "bun") assert.equal(entry.originalColumn, PROOFS.split("\n")[3].indexOf('"marker"'));
    });

    test("inserts run-time checks", async (t) => {
      const { dir } = project(t, { "main.ts": 'console.log(JSON.parse("1") as string);\n' });
      await build(dir, { options: { unproven: "check" } });
      await assert.rejects(run(process.execPath, ["dist/main.js"], { cwd: dir }), /main\.ts:1:13/);
    });

    test("refuses an importer that the proofs did not count", async (t) => {
      const { dir, write } = project(t, {
        "rsc.yaml": "public: []\n",
        "names.ts": 'export function size(i: number) { return (["a", "b"] as const)[i].length; }\n',
        "main.ts": 'import { size } from "./names";\nconsole.log(size(1));\n',
        "node_modules/hook/index.js": 'import { size } from "../../names.ts";\nconsole.log(size(2));\n',
        "hook.d.ts": 'declare module "*/index.js";\n',
      });
      await build(dir, {});
      write({ "main.ts": 'import "./node_modules/hook/index.js";\nimport { size } from "./names";\nconsole.log(size(1));\n' });
      await assert.rejects(build(dir, {}), /index\.js" imports ".*names\.ts", whose proofs did not count/);
    });

    for (const [change, { needs, files, settings, finding }] of Object.entries(changes)) {
      if (lacks.includes(needs)) continue;
      test(`proves the program with ${change}`, async (t) => {
        const { dir } = project(t, files);
        await assert.rejects(build(dir, settings(dir)), finding);
      });
    }
  });
}

test("those programs are safe as they are written", async (t) => {
  for (const { files } of Object.values(changes)) await bundlers.rolldown.build(project(t, files).dir, {});
});
