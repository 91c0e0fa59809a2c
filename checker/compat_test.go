package checker

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/microsoft/typescript-go/rsc/bundled"
	"github.com/microsoft/typescript-go/rsc/osvfs"
)

// newOldProject is a project with a version of TypeScript installed, less its lib files.
func newOldProject(t *testing.T, version, compilerOptions, archive string) tree {
	t.Helper()
	return newTree(t, fmt.Sprintf("-- node_modules/typescript/package.json --\n{\"version\": %q}\n-- tsconfig.json --\n{\"compilerOptions\": {%s}}\n%s",
		version, compilerOptions, archive))
}

// small loads only the ES5 library.
const small = `"lib": ["es5"]`

// implicitAny is an error from TypeScript 6 on, where `strict` is the default.
const implicitAny = "-- a.ts --\nexport const f = (x) => 1;\n"

func TestWhereTheVersionComesFrom(t *testing.T) {
	const installed, declared = "-- node_modules/typescript/package.json --\n", "-- package.json --\n"
	for _, c := range []struct {
		name, options, files string
		want                 []string
	}{
		{"nowhere", "", "", []string{"app/a.ts:1 type"}},
		{"installed", "", installed + "\uFEFF" + `{"version": "5.4.0-beta"}`, nil},
		{"installed before declared", "", installed + `{"version": "6.0.2"}` + "\n" + declared + `{"devDependencies": {"typescript": "5"}}`, []string{"app/a.ts:1 type"}},
		{"a broken installation", "", installed + "{\n" + declared + `{"dependencies": {"typescript": "~4.9.5"}}`, nil},
		{"an alias", "", declared + `{"devDependencies": {"typescript": "npm:typescript@^5.0.4"}}`, nil},
		{"an open range", "", declared + `{"devDependencies": {"typescript": ">=4"}}`, []string{"app/a.ts:1 type"}},
		{"a deprecated option", `, "downlevelIteration": true`, "", nil},
		{"a forgotten option", `, "importsNotUsedAsValues": "error"`, "", nil},
		{"the deprecations of 6", `, "baseUrl": ".", "ignoreDeprecations": "6.0"`, "", []string{"app/a.ts:1 type"}},
		{"7 with a removed option", `, "baseUrl": "."`, installed + `{"version": "7.0.2"}`, []string{"app/a.ts:1 type", "app/tsconfig.json:1 type"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := newTree(t, "-- app/tsconfig.json --\n{\"compilerOptions\": {"+small+c.options+"}}\n"+strings.Replace(implicitAny, "a.ts", "app/a.ts", 1)+c.files)
			p.expect(p.run(), c.want...)
		})
	}
}

func TestOldOptions(t *testing.T) {
	const hidden = `
-- node_modules/dep/package.json --
{"name": "dep", "types": "old.d.ts", "exports": {".": "./new.js"}}
-- node_modules/dep/old.d.ts --
export const old: 1;
-- node_modules/dep/inner.d.ts --
export const inner: 1;
-- a.ts --
export { old } from "dep";
export { inner } from "dep/inner";
`
	const callable = "-- node_modules/f/index.d.ts --\ndeclare function f(): void;\ndeclare namespace f {}\nexport = f;\n-- a.ts --\nimport * as f from \"f\";\nf();\n"
	for _, c := range []struct {
		name, version, options, files string
		want                          []string
	}{
		{"baseUrl", "5.4.5", small + `, "baseUrl": "src", "paths": {"@/*": ["lib/*"]}`,
			"-- src/lib/x.ts --\nexport const xs: string[] = [];\n-- a.ts --\nimport { xs } from \"lib/x\";\nexport { xs as ys } from \"@/x\";\nxs[0].trim();\n", []string{"a.ts:3 bounds"}},
		{"node resolution", "5.4.5", small + `, "module": "esnext", "moduleResolution": "Node"`, hidden, nil},
		{"node resolution by default", "4.9.5", small, hidden, nil},
		{"bundler resolution", "5.4.5", small + `, "module": "esnext", "moduleResolution": "bundler"`, hidden, []string{"a.ts:1 type"}},
		{"mixed resolution before 5.2", "5.1.6", small + `, "module": "commonjs", "moduleResolution": "node16"`, "-- a.ts --\n", nil},
		{"removed options", "4.9.5", small + `, "target": "ES3", "module": "amd", "moduleResolution": "classic", "outFile": "o.js", "charset": "utf8",
			"esModuleInterop": false, "alwaysStrict": false, "preserveValueImports": true, "keyofStringsOnly": false`, "-- a.ts --\nexport = 1;\n", nil},
		{"mistakes stay errors", "5.4.5", small + `, "target": "es1",` + "\n" + `"strickt": true`, "-- a.ts --\n", []string{"tsconfig.json:1 type", "tsconfig.json:2 type"}},
		{"every @types package", "5.4.5", small, "-- node_modules/@types/b/index.d.ts --\ndeclare const B: 1;\n-- a.ts --\nB;\n", nil},
		{"no @types package in 6", "6.0.2", small, "-- node_modules/@types/b/index.d.ts --\ndeclare const B: 1;\n-- a.ts --\nB;\n", []string{"a.ts:1 type"}},
		{"types outside typeRoots", "5.0.4", small + `, "typeRoots": ["./typings"], "types": ["b"]`, "-- node_modules/b/index.d.ts --\ndeclare const B: 1;\n-- a.ts --\nB;\n", nil},
		{"the default library", "5.4.5", "", "-- a.ts --\ndocument.title;\n[1].includes(1);\n", []string{"a.ts:2 type"}},
		{"imports for effects", "5.9.3", small, "-- a.ts --\nimport \"./style.css\";\n", nil},
		{"catch variables", "4.3.5", small + `, "strict": true`, "-- a.ts --\ntry {} catch (e) { e?.name; }\n", nil},
		{"old syntax", "5.2.2", small + `, "module": "esnext", "moduleResolution": "node", "resolveJsonModule": true`,
			"-- b.json --\n{}\n-- a.ts --\nimport b from \"./b.json\" assert { type: \"json\" };\nmodule M { export const c = b; }\n", nil},
		{"later checks", "5.4.5", small, "-- a.ts --\nif ({}) {}\n// @ts-expect-error\n1;\n", nil},
		{"checks of its own time", "5.6.3", small, "-- a.ts --\nif ({}) {}\n", []string{"a.ts:1 type"}},
		{"a namespace call", "5.4.5", small, callable, []string{"a.ts:2 type warning"}},
		{"a namespace call with interop", "5.4.5", small + `, "esModuleInterop": true`, callable, []string{"a.ts:2 type"}},
		{"buffers", "5.4.5", `"target": "esnext", "strict": true`,
			"-- a.ts --\nexport const f = (b: Uint8Array): [Blob, ArrayBuffer, ArrayBuffer] => [new Blob([b]), b.buffer, b];\n", nil},
		{"buffers in 5.8", "5.8.3", `"target": "esnext", "strict": true`, "-- a.ts --\nexport const f = (b: Uint8Array) => new Blob([b]);\n", nil},
		{"buffers in 5.9", "5.9.3", `"target": "esnext", "strict": true`, "-- a.ts --\nexport const f = (b: Uint8Array) => new Blob([b]);\n", []string{"a.ts:1 type"}},
		{"declarations for old versions", "5.0.4", small + `, "module": "esnext", "moduleResolution": "bundler"`, `
-- node_modules/p/package.json --
{"types": "index.d.ts", "typesVersions": {"<=4.8": {"*": ["none/*"]}, "\u003c=5.6": {"*": ["old/*"]}}}
-- node_modules/p/old/index.d.ts --
export const p: 1;
-- node_modules/q/package.json --
{"exports": {"types@>=5.5": "./new.d.ts", "types@<=5.0": "./old.d.ts"}}
-- node_modules/q/new.d.ts --
export {};
-- node_modules/q/old.d.ts --
export const q: 1;
-- a.ts --
export { p } from "p";
export { q } from "q";
`, nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := newOldProject(t, c.version, c.options, c.files)
			p.expect(p.run(), c.want...)
		})
	}
}

func TestSuppressedErrorsAreAssumed(t *testing.T) {
	p := newOldProject(t, "4.9.5", small+`, "strict": true, "suppressImplicitAnyIndexErrors": true, "suppressExcessPropertyErrors": true`, `
-- a.ts --
export const point: { x: number } = { x: 1, y: 2 };
export function read(key: string): void { point[key]; }
`)
	report := p.run()
	if p.expect(report); report.Files[0].Assumed != 2 {
		t.Errorf("assumed %d", report.Files[0].Assumed)
	}
	p.write("base.json", p.read("tsconfig.json"))
	p.write("tsconfig.json", `{"extends": "./base.json", "compilerOptions": {"suppressExcessPropertyErrors": false}}`)
	p.expect(p.run(), "a.ts:1 type")
}

func TestFieldsAreDefinedWhenNoTargetIsGiven(t *testing.T) {
	// TypeScript 5 would assign `size`, but esbuild defines it, and so wipes out the base's value.
	const source = "-- a.ts --\nclass A { size = 1; }\nexport class B extends A { size: number; }\n"
	p := newOldProject(t, "5.4.5", small, source)
	if len(findings(p.run())) == 0 {
		t.Error("the field counts as assigned")
	}
	p = newOldProject(t, "5.4.5", small+`, "target": "es5"`, source)
	if slices.ContainsFunc(findings(p.run()), func(f Finding) bool { return f.Rule == "type" }) {
		t.Error("the field counts as defined")
	}
}

func TestErrorsOfForcedNullChecksSaySo(t *testing.T) {
	p := newOldProject(t, "5.4.5", small, "-- a.ts --\nexport const a: string = null;\nexport const b: string = 1;\n")
	blamed := func() []bool {
		return mapped(findings(p.run()), func(finding Finding) bool {
			return slices.ContainsFunc(finding.Notes, func(note Note) bool { return strings.Contains(note.Text, "strictNullChecks") })
		})
	}
	if got := blamed(); !slices.Equal(got, []bool{true, false}) {
		t.Errorf("got %v", got)
	}
	p.edit("tsconfig.json", small, small+`, "strictNullChecks": true`)
	if got := blamed(); !slices.Equal(got, []bool{false, false}) {
		t.Errorf("with the project's own strictNullChecks, got %v", got)
	}
}

// installLibrary gives a project lib files in the style of TypeScript 5.4: an Iterable has one type parameter.
func (p tree) installLibrary() {
	es5, _ := bundled.WrapFS(osvfs.FS()).ReadFile(bundled.LibPath() + "/lib.es5.d.ts")
	p.write("node_modules/typescript/lib/lib.es5.d.ts", strings.ReplaceAll(es5, "/// <reference", "//")+"declare const OWN: 1;\n")
	p.write("node_modules/typescript/lib/lib.esnext.promise.d.ts", "declare const RENAMED: 1;\n")
	p.write("node_modules/typescript/lib/lib.es2015.iterable.d.ts", strings.ReplaceAll(`
interface SymbolConstructor { readonly iterator: unique symbol; }
declare var Symbol: SymbolConstructor;
interface IteratorYieldResult<TYield> { done?: false; value: TYield; }
interface IteratorReturnResult<TReturn> { done: true; value: TReturn; }
interface Iterator<T, TReturn = any, TNext = undefined> {
    next(...args: [] | [TNext]): IteratorYieldResult<T> | IteratorReturnResult<TReturn>;
}
interface Iterable<T> {
    [Symbol.iterator](): Iterator<T>;
}
interface IterableIterator<T> extends Iterator<T> {
    [Symbol.iterator](): IterableIterator<T>;
}
interface Array<T> {
    [Symbol.iterator](): IterableIterator<T>;
    values(): IterableIterator<T>;
}
`, "\n", "\r\n"))
}

func TestOwnLibrary(t *testing.T) {
	p := newOldProject(t, "5.4.5", `"strict": true, "target": "es2020", "lib": ["es5", "es2015.iterable", "esnext.promise"]`, `
-- a.ts --
export const own = OWN + RENAMED;
export function pushed(xs: string[]): string {
  xs.push("a");
  return xs[0];
}
export function afterBuiltIn(xs: string[], ys: string[]): string {
  if (xs.length === 0) return "";
  for (const y of ys.values()) y.trim();
  return xs[0];
}
export function afterUnseen(xs: string[], ys: IterableIterator<string>): string {
  if (xs.length === 0) return "";
  for (const y of ys) y.trim();
  return xs[0];
}
`)
	p.installLibrary()
	p.expect(p.run(), "a.ts:14 bounds")

	p.edit("node_modules/typescript/lib/lib.es5.d.ts", "OWN", "OTHER")
	p.expect(p.run(), "a.ts:1 type", "a.ts:14 bounds")
}

func TestChangeOfVersionIsSeen(t *testing.T) {
	p := newTree(t, "-- tsconfig.json --\n{\"compilerOptions\": {"+small+"}}\n"+implicitAny+"if ({}) {}\n")
	session := p.open(Options{})
	const manifest = "node_modules/typescript/package.json"
	for _, step := range []struct {
		version string
		want    []string
	}{
		{"", []string{"a.ts:1 type", "a.ts:2 type"}},
		{"5.8.3", []string{"a.ts:2 type"}},
		{"5.5.4", nil},
	} {
		if step.version != "" {
			p.write(manifest, `{"version": "`+step.version+`"}`)
		}
		session.Refresh()
		report := p.check(session)
		p.expect(report, step.want...)
		p.expect(p.run(), step.want...)
		if !slices.Contains(report.Inputs, p.path(manifest)) {
			t.Errorf("%s is not watched", manifest)
		}
	}
	must(t, os.RemoveAll(p.path("node_modules")))
	p.expect(p.run(), "a.ts:1 type", "a.ts:2 type")
}

func TestOuterProjectJudgesWhatTheNearestLeavesOut(t *testing.T) {
	p := newTree(t, `
-- tsconfig.json --
{"compilerOptions": {$OPTIONS}}
-- globals.d.ts --
declare const OUTER: 1;
-- pkg/tsconfig.json --
{"compilerOptions": {$OPTIONS}, "files": ["main.ts"]}
-- pkg/main.ts --
import "./imported";
-- pkg/imported.ts --
export const a = OUTER;
-- pkg/main.test.ts --
export const a = OUTER;
`)
	p.expect(p.run(), "pkg/imported.ts:1 type")
	p.expect(p.run("pkg/main.test.ts"))
	settings, err := p.open(Options{}).Settings("pkg/main.test.ts")
	if must(t, err); settings.TSConfig != p.path("tsconfig.json") || !slices.Contains(settings.Inputs, p.path("pkg/tsconfig.json")) {
		t.Errorf("got %+v", settings)
	}
}
