package checker

import (
	"slices"
	"strings"
	"testing"
)

// kit is a package with no contracts, and a module that loses a fact at each of its calls.
const kit = `
-- node_modules/kit/package.json --
{"name": "kit", "version": "2.1.0", "types": "index.d.ts"}
-- node_modules/kit/index.d.ts --
export declare function log(value: unknown): void;
export declare class Editor {
  get line(): number;
  select(from: number): void;
  static open(): Editor;
}
-- a.ts --
import { Editor, log } from "kit";
export function byFunction(xs: number[]): number {
  return xs.length > 0 ? (log(xs), xs[0]) : 0;
}
export function byClass(xs: number[]): number {
  return xs.length > 0 ? (new Editor().select(Editor.open().line), xs[0]) : 0;
}
`

const kitContracts = "[exports]\nlog(value)\n[Editor]\nselect(from)\nline\n[EditorConstructor]\nnew() open()\n"

// expectAfresh compares both a session that has been open and a new one, which has only the cache.
func (p tree) expectAfresh(session *Session, want ...string) {
	p.t.Helper()
	session.Refresh()
	p.expect(p.check(session), want...)
	p.expect(p.run(), want...)
}

func TestProjectSuppliesContracts(t *testing.T) {
	p := newProject(t, kit)
	session := p.open(Options{})
	p.expectAfresh(session, "a.ts:3 bounds", "a.ts:6 bounds")

	p.write("rsc.yaml", "contracts: types/kit.txt\n")
	p.write("types/kit.txt", "\ufeff"+strings.ReplaceAll("from kit\n"+kitContracts, "\n", "\r\n"))
	p.expectAfresh(session)
	if inputs := p.check(session).Inputs; !slices.Contains(inputs, p.path("types/kit.txt")) {
		t.Errorf("a watcher is not told of the file: %q", inputs)
	}
	p.edit("types/kit.txt", "log(value)", "log(value)\n  changes value length")
	p.expectAfresh(session, "a.ts:3 bounds")
	p.edit("types/kit.txt", "from kit", "from kit@3")
	p.expectAfresh(session, "a.ts:3 bounds", "a.ts:6 bounds")
	p.edit("node_modules/kit/package.json", "2.1.0", "3.0.0")
	p.expectAfresh(session, "a.ts:3 bounds")

	// Overriding a method takes its contract away, also from a file that does not import the subclass.
	p.write("b.ts", "import { Editor } from 'kit';\nexport function f(e: Editor, xs: number[]) { return xs.length > 0 ? (e.select(0), xs[0]) : 0; }\n")
	p.write("c.ts", "import './b';\nimport { Editor } from 'kit';\nexport class Mine extends Editor { other() {} }\n")
	p.expectAfresh(session, "a.ts:3 bounds")
	p.edit("c.ts", "other", "select")
	p.expectAfresh(session, "a.ts:3 bounds", "b.ts:2 bounds")
}

func TestContractsFollowTheNearestConfiguration(t *testing.T) {
	p := newProject(t, kit+"-- rsc.yaml --\ncontracts: [log.txt]\n-- log.txt --\nfrom kit\n[exports]\nlog(value)\n")
	p.write("inner/a.ts", p.read("a.ts"))
	p.write("inner/rsc.yaml", "extends: ../rsc.yaml\ncontracts: [editor.txt]\n")
	p.write("inner/editor.txt", "from kit\n"+strings.Replace(kitContracts, "log(value)", "", 1))
	p.expect(p.run(), "a.ts:6 bounds")
}

func TestPackageSuppliesContracts(t *testing.T) {
	p := newProject(t, kit+"-- node_modules/kit/contracts.txt --\n"+kitContracts)
	session := p.open(Options{})
	lost := []string{"a.ts:3 bounds", "a.ts:6 bounds"}
	p.expectAfresh(session, lost...)
	p.edit("node_modules/kit/package.json", `"types"`, `"rsc": {"contracts": "./contracts.txt"}, "types"`)
	p.expectAfresh(session)
	if inputs := p.check(session).Inputs; !slices.Contains(inputs, p.path("node_modules/kit/contracts.txt")) {
		t.Errorf("a watcher is not told of the file: %q", inputs)
	}
	p.edit("node_modules/kit/contracts.txt", "line", "line\n  opaque")
	p.expectAfresh(session, "a.ts:6 bounds")
	p.edit("node_modules/kit/contracts.txt", "opaque", "unheard of")
	p.expectAfresh(session, append(lost, "node_modules/kit/contracts.txt:6 type warning")...)
	for _, value := range []string{`"./missing.txt"`, `"../contracts.txt"`, "true"} {
		p.write("node_modules/kit/package.json", `{"name": "kit", "rsc": {"contracts": `+value+`}}`)
		p.expectAfresh(session, append(lost, "node_modules/kit/package.json:1 type warning")...)
	}
}

func TestLinkedPackageSuppliesContracts(t *testing.T) {
	p := newTree(t, strings.ReplaceAll(kit, "node_modules/kit", "packages/kit")+`
-- node_modules/kit -> ../packages/kit --
-- tsconfig.json --
{"compilerOptions": {$OPTIONS}, "files": ["a.ts"]}
-- packages/kit/contracts.txt --
`+kitContracts)
	p.edit("packages/kit/package.json", `"types"`, `"rsc": {"contracts": "contracts.txt"}, "types"`)
	p.expect(p.run())
	p.edit("packages/kit/contracts.txt", "new()", "new(")
	p.expect(p.run(), "a.ts:3 bounds", "a.ts:6 bounds", "packages/kit/contracts.txt:7 type")
}

func TestFaultyContractsOfAProject(t *testing.T) {
	p := newProject(t, kit+"-- rsc.yaml --\npreset: recommended\ncontracts: kit.txt\n")
	_, err := p.open(Options{}).Check(t.Context())
	expectError(t, err, "rsc.yaml:2: cannot read "+p.path("kit.txt"))

	p.write("kit.txt", "from kit\n[exports]\nlog(value)\n  keep value\n")
	settings, err := p.open(Options{}).Settings("a.ts")
	expectError(t, err, p.path("kit.txt")+`:4: unknown clause "keep"`)
	if !slices.Contains(settings.Inputs, p.path("kit.txt")) {
		t.Errorf("a watcher cannot wait for the fix: %q", settings.Inputs)
	}

	p.write("kit.txt", "from kit\n[Editor]\nlog(value)\nselcet(from)\nnotLoaded()\n[Editr]\nline\n")
	var messages []string
	for _, finding := range findings(p.run())[2:] {
		messages = append(messages, finding.Message)
	}
	if want := []string{
		"[Editor] has no member log, so this entry has no effect; one is declared under [exports]",
		`[Editor] has no member selcet, so this entry has no effect; did you mean "select"?`,
		`[Editr] has no member line, so this entry has no effect; did you mean "Editor"?`,
	}; !slices.Equal(messages, want) {
		t.Errorf("got %q", messages)
	}
}

func TestClausesOfSuppliedContracts(t *testing.T) {
	p := newProject(t, `
-- rsc.yaml --
contracts: own.txt
-- own.txt --
[Later]
call(x)
[global]
range(n)
  fresh
  ensures isInt(n) && n >= 0 => len(v) === n
isNil(x)
  result x === null || x === undefined
each(f)
  calls f
keep(x)
  keeps x
rename(x)
  changes x .name
defer(f)
  keeps f
  gives v Later
half(n)
-- own.d.ts --
declare function range(n: number): number[];
declare function isNil(x: unknown): boolean;
declare function each(f: () => void): void;
declare function keep(x: number[]): void;
declare function rename(x: { name?: string }): void;
declare function defer(f: () => void): (x: number) => void;
declare function half(n: import("rsc-verify").nat): number;
declare function unknown(): void;
-- a.ts --
export const third = () => { const xs = range(3); unknown(); return xs[2]; };
export const fourth = () => range(3)[3];
export const present = (x: string | null) => (isNil(x) ? "" : x!);
export const quiet = (xs: number[]) => (xs.length > 0 ? (each(() => xs.push(1)), xs[0]) : 0);
export const loud = (xs: number[]) => (xs.length > 0 ? (each(() => xs.pop()), xs[0]) : 0);
export const kept = () => { const xs = [1]; keep(xs); unknown(); return xs[0]; };
export const other = (x: { name?: string; id?: string }) => (x.id ? (rename(x), x.id!) : "");
export const named = (x: { name?: string; id?: string }) => (x.name ? (rename(x), x.name!) : "");
export const given = (xs: number[]) => { const later = defer(() => xs.pop()); return xs.length > 0 ? (later(1), xs[0]) : 0; };
export const annotated = () => half(-1);
export const frozen = (x: { readonly name?: string }) => rename(x);
`)
	p.expect(p.run(), "a.ts:2 bounds", "a.ts:5 bounds", "a.ts:6 bounds", "a.ts:8 nonnull", "a.ts:10 refinement", "a.ts:11 immutability")
}

func TestReactElementsCallNothing(t *testing.T) {
	p := newTree(t, `
-- tsconfig.json --
{"compilerOptions": {$OPTIONS, "jsx": "react-jsx"}}
-- node_modules/@types/react/package.json --
{"name": "@types/react", "version": "18.3.0"}
-- node_modules/@types/react/jsx-runtime.d.ts --
export namespace JSX { interface Element { type: unknown } }
-- node_modules/eager/jsx-runtime.d.ts --
export { JSX } from "react/jsx-runtime";
-- a.tsx --
export function first(xs: number[], Row: (props: { n?: number }) => any) {
  return xs.length > 0 ? [<Row />, xs[0]] : [];
}
export function spread(xs: number[], Row: (props: { n?: number }) => any) {
  return xs.length > 0 ? [<Row {...{ get n() { return xs.pop(); } }} />, xs[0]] : [];
}
`)
	p.expect(p.run(), "a.tsx:5 bounds")
	p.edit("a.tsx", "export", "/** @jsxImportSource eager */ export")
	p.expect(p.run(), "a.tsx:2 bounds", "a.tsx:5 bounds")
	p.edit("a.tsx", "/** @jsxImportSource eager */", "")
	p.edit("node_modules/@types/react/package.json", "18.3.0", "17.0.0")
	p.expect(p.run(), "a.tsx:2 bounds", "a.tsx:5 bounds")
}

func TestRedeclaredBuiltinKeepsItsContract(t *testing.T) {
	p := newProject(t, `
-- reset.d.ts --
interface String { indexOf(part: string, from?: number): number; shout(): void }
interface Array<T> { pop(): T | undefined }
-- a.ts --
export const kept = (xs: number[], s: string) => xs.length > 0 && (s.indexOf("a"), xs[0]);
export const added = (xs: number[], s: string) => xs.length > 0 && (s.shout(), xs[0]);
export const popped = (xs: number[]) => xs.length > 0 && (xs.pop(), xs[0]);
`)
	p.expect(p.run(), "a.ts:2 bounds", "a.ts:3 bounds")
}
