package checker

import (
	"strings"
	"testing"
)

const unsafeCast = "export const f = (x: unknown) => x as string;\n"

func TestEachFileHasItsNearestConfiguration(t *testing.T) {
	p := newTree(t, `
-- rsc.yaml --
exclude: ["**/*.test.ts"]
-- strict/tsconfig.json --
{"compilerOptions": {$OPTIONS, "noUnusedLocals": true}}
-- strict/a.ts --
const unused = 1; export {};
-- strict/a.test.ts --
const unused = 1; export {};
-- lax/tsconfig.json --
{"compilerOptions": {"strict": false, "lib": ["es5"], "noCheck": true}, "exclude": ["dist"]}
-- lax/rsc.yaml --
rules: {type: warn}
-- lax/a.ts --
const unused = 1;
export const nullsAreAlwaysChecked: string = null;
-- lax/dist/a.ts --
broken(
-- node_modules/dep/a.ts --
broken(
-- .hidden/a.ts --
broken(
`)
	report := p.run()
	p.expect(report, "lax/a.ts:2 type warning", "strict/a.ts:1 type")
	p.expectFiles(report, "lax/a.ts", "strict/a.ts")
	p.expectFiles(p.run("strict/a.test.ts"))
	p.expectFiles(p.check(p.open(Options{TSConfig: "lax"})), "lax/a.ts")
	p.expect(p.check(p.open(Options{TSConfig: "lax", Config: "lax/rsc.yaml"}), "strict/a.ts"))
}

func TestSolutionStyleConfiguration(t *testing.T) {
	p := newTree(t, `
-- tsconfig.json --
{"files": [], "references": [{"path": "./tsconfig.app.json"}, {"path": "./tsconfig.tools.json"}]}
-- tsconfig.app.json --
{"compilerOptions": {$OPTIONS, "paths": {"@/*": ["./src/*"]}}, "include": ["src"]}
-- tsconfig.tools.json --
{"compilerOptions": {$OPTIONS}, "include": ["tools"]}
-- src/globals.d.ts --
declare const VERSION: string;
-- src/a.ts --
export const a = VERSION;
-- src/b.ts --
export { a } from "@/a";
-- tools/t.ts --
export const t = VERSION;
-- unlisted.ts --
export { a } from "@/a";
export const n: number = VERSION;
`)
	report := p.run()
	p.expect(report, "tools/t.ts:1 type")
	p.expectFiles(report, "src/a.ts", "src/b.ts", "src/globals.d.ts", "tools/t.ts")
	p.expectFiles(p.run("tools"), "tools/t.ts")
	p.expect(p.run("unlisted.ts"), "unlisted.ts:2 type")
	settings, err := p.open(Options{}).Settings("tools/t.ts")
	if must(t, err); settings.TSConfig != p.path("tsconfig.tools.json") {
		t.Errorf("got %+v", settings)
	}
}

func TestContractsCrossPackages(t *testing.T) {
	const source = `
import type { nat } from "rsc-verify";
export function typed(n: nat): number { return n; }
/** @rsc commented :: (n: nat) => number */
export function commented(n: number): number { return n; }
`
	const declarations = `
import type { nat } from "rsc-verify";
export declare function typed(n: nat): number;
/** @rsc commented :: (n: nat) => number */
export declare function commented(n: number): number;
`
	const plain = `{"compilerOptions": {$OPTIONS}}`
	for name, layout := range map[string]string{
		"paths": `
-- app/tsconfig.json --
{"compilerOptions": {$OPTIONS, "paths": {"lib": ["../lib/index.ts"]}}}
-- lib/tsconfig.json --
` + plain + `
-- lib/index.ts --` + source,
		"an npm workspace": `
-- app/tsconfig.json --
` + plain + `
-- node_modules/lib -> ../lib --
-- lib/package.json --
{"name": "lib", "exports": "./index.ts"}
-- lib/tsconfig.json --
` + plain + `
-- lib/index.ts --` + source,
		"a pnpm workspace with a reference that is not built": `
-- app/tsconfig.json --
{"compilerOptions": {$OPTIONS}, "references": [{"path": "../lib"}]}
-- app/node_modules/lib -> ../../lib --
-- lib/package.json --
{"name": "lib", "types": "dist/index.d.ts"}
-- lib/tsconfig.json --
{"compilerOptions": {$OPTIONS, "composite": true, "outDir": "dist"}}
-- lib/index.ts --` + source,
		"a workspace's declarations": `
-- app/tsconfig.json --
` + plain + `
-- node_modules/lib -> ../lib --
-- lib/package.json --
{"name": "lib", "types": "dist/index.d.ts"}
-- lib/dist/index.d.ts --` + declarations,
		"declarations that pnpm installed": `
-- app/tsconfig.json --
` + plain + `
-- app/node_modules/lib -> ../../node_modules/.pnpm/lib@1/node_modules/lib --
-- node_modules/.pnpm/lib@1/node_modules/lib/index.d.ts --` + declarations,
	} {
		t.Run(name, func(t *testing.T) {
			p := newTree(t, layout+`
-- app/main.ts --
import { typed, commented } from "lib";
typed(1); commented(1);
typed(-1);
commented(-1);
`)
			p.expect(p.run(), "app/main.ts:3 refinement", "app/main.ts:4 refinement")
		})
	}
}

func TestReferencedFileKeepsItsTypeErrors(t *testing.T) {
	// The compiler skips, in the outer project, a file that a referenced one lists too.
	p := newTree(t, `
-- tsconfig.json --
{"compilerOptions": {$OPTIONS}, "references": [{"path": "./tsconfig.lib.json"}]}
-- tsconfig.lib.json --
{"compilerOptions": {$OPTIONS, "composite": true, "outDir": "dist"}, "files": ["lib.ts"]}
-- lib.ts --
export const n: number = "";
-- main.ts --
export { n } from "./lib";
`)
	p.expect(p.run(), "lib.ts:1 type")
}

func TestCheckImportsFollowsTypesAcrossPackages(t *testing.T) {
	p := newTree(t, `
-- app/tsconfig.json --
{"compilerOptions": {$OPTIONS}}
-- app/main.ts --
import type { T } from "lib";
import "dep";
export let t: T | undefined;
-- app/unrelated.ts --
export const n: number = "";
-- node_modules/lib -> ../lib --
-- node_modules/dep/index.ts --
export const n: number = "";
-- node_modules/dep/rsc.yaml --
include: [node_modules/dep]
-- lib/tsconfig.json --
{"compilerOptions": {$OPTIONS, "noUnusedLocals": true}}
-- lib/index.ts --
export type T = 1;
const unused = 1;
`)
	report, err := p.open(Options{}).CheckImports(t.Context(), "app/main.ts")
	must(t, err)
	p.expectFiles(report, "app/main.ts", "lib/index.ts")
	p.expect(report, "lib/index.ts:2 type")

	p.write("rsc.yaml", "include: [node_modules/dep]")
	p.write("tsconfig.json", `{"compilerOptions": {$OPTIONS}, "files": []}`)
	report, err = p.open(Options{}).CheckImports(t.Context(), "app/main.ts")
	must(t, err)
	p.expect(report, "lib/index.ts:2 type", "node_modules/dep/index.ts:1 type")
}

func TestLooseFilesKeepTheirGlobalsApart(t *testing.T) {
	p := newTree(t, `
-- a.ts --
declare global { const A: number }
export const a = A;
-- b.ts --
declare global { const B: number }
export const b = B + A;
-- c.ts --
import "./a.ts";
export const c = A;
-- d.ts --
const same = 1;
-- e.ts --
const same = [1].includes(B);
`)
	p.expect(p.run(), "b.ts:2 type", "e.ts:1 type")
}

func TestConfigurationErrorsAreFindings(t *testing.T) {
	p := newTree(t, `
-- tsconfig.json --
{"extends": "./base.json",
 "compilerOptions": {"lib": ["es5"], "strickt": true}}
-- base.json --
{"compilerOptions": {"target": "es1"}}
-- a.ts --
export const a = 1;
`)
	for range 2 {
		p.expect(p.run("a.ts"), "base.json:1 type", "tsconfig.json:2 type")
	}
	p.write("tsconfig.json", `{"include": ["missing"]}`)
	p.expect(p.run(), "tsconfig.json:1 type")
}

func TestErrorsWithOneCauseAreShownOnce(t *testing.T) {
	p := newTree(t, `
-- site/tsconfig.json --
{"extends": "@uninstalled/tsconfig.json", "compilerOptions": {$OPTIONS}}
-- site/a.ts --
export const a = GLOBAL;
export const b = OTHER;
-- app/tsconfig.json --
{"compilerOptions": {$OPTIONS}}
-- app/a.ts --
export * from "@scope/unbuilt";
export * from "@scope/unbuilt/part";
export * from "@scope/other";
export * from "./one";
export * from "./two";
`)
	report := p.run()
	p.expect(report, "app/a.ts:1 type", "app/a.ts:3 type", "app/a.ts:4 type", "app/a.ts:5 type", "site/a.ts:1 type", "site/tsconfig.json:1 type")
	if notes := findings(report)[0].Notes; len(notes) != 1 || !strings.Contains(notes[0].Text, "1 more") {
		t.Errorf("got the notes %v", notes)
	}
	_, err := p.open(Options{}).RecordBaseline(t.Context())
	must(t, err)
	p.write("site/a.ts", p.read("site/a.ts")+"export const c = NEW;\n")
	p.expect(p.run(), "site/a.ts:3 type")
}

func TestWhatCannotRun(t *testing.T) {
	p := newProject(t, "-- a.ts --\n-- a.js --\n-- empty/notes.txt --\n-- bad/a.ts --\n-- bad/rsc.yaml --\npreset: none\n")
	for path, want := range map[string]string{
		"missing.ts": "cannot read " + p.path("missing.ts"),
		"a.js":       "is not a TypeScript file",
		"empty":      "holds no TypeScript files",
		"bad":        `rsc.yaml:1: unknown preset "none"`,
	} {
		_, err := p.open(Options{}).Check(t.Context(), path)
		expectError(t, err, want)
	}
	for want, options := range map[string]Options{
		`unknown preset "strct"`:    {Preset: "strct"},
		"unknown value of unproven": {Unproven: "warn"},
		"missing.yaml":              {Config: "missing.yaml"},
		"missing.json":              {TSConfig: "missing.json"},
	} {
		_, err := Open(options)
		expectError(t, err, want)
	}
	t.Setenv("RSC_SOLVER", p.path("no-z3"))
	_, err := Open(Options{})
	expectError(t, err, "install Z3")
}

func TestConfigurationReachedThroughALink(t *testing.T) {
	p := newTree(t, `
-- real/tsconfig.json --
{"compilerOptions": {$OPTIONS}}
-- real/custom.yaml --
include: [src]
-- real/src/a.ts --
export const n: number = "";
-- link -> real --
`)
	session := p.open(Options{Dir: "link", Config: "custom.yaml", TSConfig: "."})
	p.expect(p.check(session), "link/src/a.ts:1 type")
	p.expect(p.check(session, p.path("real/src/a.ts")), "real/src/a.ts:1 type")
}

func TestImportedConstantComparedWithAMissingElement(t *testing.T) {
	p := newProject(t, `
-- choice.ts --
export declare const wanted: string | undefined;
-- a.ts --
import { wanted as name } from "./choice";
export const width = (names: string[]) => (name === names[0] ? name.length : 0);
`)
	p.expect(p.run(), "a.ts:2 narrowing")
}
