package checker

import (
	"os"
	"runtime"
	"slices"
	"testing"
)

func TestIncludeThatMatchesNothing(t *testing.T) {
	p := newProject(t, "-- src/[id]/a.ts --\n"+unsafeCast+"-- docs/a.md --\n-- docs/loop -> . --\n")
	for _, include := range []string{"[scr]", "[docs]", `["src/*.ts", "lib/**"]`} {
		p.write("rsc.yaml", "include: "+include)
		_, err := p.open(Options{}).Settings("src/[id]/a.ts")
		expectError(t, err, "rsc.yaml:1: the pattern")
	}
	for _, include := range []string{`"src/[id]"`, `"src/[id]/a.ts"`, `"**/*.ts"`, "src", ".", `"{src,lib}"`, "node_modules/dep", "[]"} {
		p.write("rsc.yaml", "include: "+include)
		p.expect(p.run(), "src/[id]/a.ts:1 cast")
	}
	p.write("main.ts", "")
	p.write("rsc.yaml", "include: main.ts")
	p.expectFiles(p.run(), "main.ts")
	p.write("rsc.yaml", "include:\r\n  - src\r\n  - lbi\r\n")
	p.expect(p.run(), "rsc.yaml:3 type warning", "src/[id]/a.ts:1 cast")
}

func TestConfigurationSpelledYml(t *testing.T) {
	p := newProject(t, "-- rsc.yaml --\n-- pkg/rsc.yml --\nrules: {cast: warn}\n-- pkg/a.ts --\n"+unsafeCast)
	_, err := p.open(Options{}).Check(t.Context())
	expectError(t, err, p.path("pkg/rsc.yml")+" is not read under that name")
	p.expect(p.check(p.open(Options{Config: "pkg/rsc.yml"})), "pkg/a.ts:1 cast warning")
	p.write("pkg/rsc.yaml", "extends: rsc.yml")
	p.expect(p.run(), "pkg/a.ts:1 cast warning")
}

func TestDeclarationFileThatHoldsCode(t *testing.T) {
	const declarations = `
import type { T } from "./other";
export const n = -1, s = "s", t: T;
export declare const sloppy: number = 1;
export enum E { A = 1 << 2 }
export const e = E.A;
export class C extends Array<T> { readonly k = 1; [Symbol.iterator](): any; m(x?: number): void }
export namespace N { function f(): void; }
export default C;
`
	p := newTree(t, `
-- tsconfig.json --
{"compilerOptions": {$OPTIONS, "skipLibCheck": true}, "files": ["main.ts", "types.d.ts"]}
-- main.ts --
import "./chart.d.helpers.ts";
-- chart.d.helpers.ts --
export function first(xs: string[]): string {
  return xs[0];
}
-- types.d.ts --`+declarations)
	p.expect(p.run(), "chart.d.helpers.ts:1 type")
	for _, code := range []string{"export const x: string = 1;", "export const x = [1];", "f();", "export default f();", "class D { static {} }", "class D extends f() {}"} {
		p.write("chart.d.helpers.ts", code)
		report, err := p.open(Options{}).CheckImports(t.Context(), "main.ts")
		must(t, err)
		p.expect(report, "chart.d.helpers.ts:1 type")
	}
	must(t, os.Remove(p.path("tsconfig.json")))
	p.expectFiles(p.run(), "chart.d.helpers.ts", "main.ts")
}

func TestUnresolvedImportsAreCountedOnceAccepted(t *testing.T) {
	p := newProject(t, `
-- ambient.d.ts --
declare module "declared" { export const d: 1; }
-- node_modules/untyped/index.js --
-- a.ts --
export { d } from "declared";
export { a } from "missing";
// @ts-ignore
export { b } from "untyped";
import "effects";
`)
	_, err := p.open(Options{}).RecordBaseline(t.Context())
	must(t, err)
	report := p.run("a.ts")
	if p.expect(report); !slices.Equal(report.Files[0].Unresolved, []string{"missing", "untyped"}) {
		t.Errorf("got %q", report.Files[0].Unresolved)
	}
}

func TestDirectivesAreAssumed(t *testing.T) {
	p := newProject(t, `
-- a.ts --
export const f = (
  // @ts-ignore
  a: string = 1,
) => "// @ts-ignore";
// @ts-expect-error
export const b: string = 1;
-- b.ts --
// @ts-nocheck
`)
	if got := mapped(p.run().Files, func(file *File) int { return file.Assumed }); !slices.Equal(got, []int{2, 1}) {
		t.Errorf("got %v", got)
	}
}

func TestSkippedFilesAreListed(t *testing.T) {
	p := newTree(t, `
-- rsc.yaml --
exclude: [app/src/vendor]
-- app/tsconfig.json --
{"compilerOptions": {$OPTIONS}, "include": ["src/**/*.ts"]}
-- app/src/main.ts --
import "../shared.mjs";
import "./App.vue";
import "dep";
-- app/src/App.vue --
-- app/src/old.js --
-- app/src/vendor/lib.js --
-- app/routes/Page.svelte --
-- app/shared.mjs --
-- app/dist/bundle.js --
-- node_modules/dep/index.js --
-- loose.cjs --
`)
	for path, want := range map[string][]string{
		".":               {"app/routes/Page.svelte", "app/shared.mjs", "app/src/App.vue", "app/src/old.js", "loose.cjs"},
		"app/src/main.ts": {"app/shared.mjs", "app/src/App.vue"},
	} {
		if got := mapped(p.run(path).Skipped, p.name); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", path, got, want)
		}
	}
}

func TestErrorsAboutComponentsAreWarnings(t *testing.T) {
	p := newProject(t, `
-- shim.d.ts --
declare module "*.vue" { const component: { name: string }; export default component; }
-- Typed.vue.d.ts --
declare const n: number; export default n;
-- a.ts --
import App, { type Props } from "./App.vue";
export { default } from "./Page.svelte";
import Typed from "./Typed.vue";
declare function mount(component: { label: string }): void;
mount(App);
mount(Typed);
mount({ label: 1 });
export type P = Props;
`)
	p.expect(p.run(), "a.ts:1 type warning", "a.ts:2 type warning", "a.ts:5 type warning", "a.ts:6 type", "a.ts:7 type")
}

func TestBackslashInAName(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a backslash separates folders")
	}
	p := newProject(t, "-- a\\b.ts --\n"+unsafeCast+"-- c\\d/e.ts --\n"+unsafeCast)
	p.expect(p.run(), `a\b.ts:1 cast`, `c\d/e.ts:1 cast`)
	p.expect(p.run(`a\b.ts`), `a\b.ts:1 cast`)
	p.expect(p.check(p.open(Options{Dir: `c\d`})), `c\d/e.ts:1 cast`)
}

func TestWhereAnIgnoreCommentMayStand(t *testing.T) {
	p := newProject(t, `
-- a.ts --
export const a = (x: unknown) => x as string; // rsc-ignore cast: trailing
export const b = (x: unknown) => x as string;
// rsc-ignore cast: above other comments
// eslint-disable-next-line some-rule
/* prettier-ignore
*/
export const c = (x: unknown) => x as string;
export const d = (x: unknown) => // rsc-ignore cast: at the end of the line before
  x as string;
export const e = (x: unknown) => [
  x,
] as string[]; // rsc-ignore cast: where it ends
// rsc-ignore cast: not past code
/* note */ export const f = 1;
export const g = (x: unknown) => x as string;
`)
	p.expect(p.run(), "a.ts:2 cast", "a.ts:13 annotation", "a.ts:15 cast")
}
