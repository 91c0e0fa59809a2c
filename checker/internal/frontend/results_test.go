package frontend

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/rsc-verify/rsc/checker/internal/disk"
)

func TestImportersSeeABodyEditOnlyIfTheResultMayDiffer(t *testing.T) {
	const declarations = `
import { back } from "./user";
export interface Box<T> { value: T }
export namespace Other { export interface Box<T> { value: T } }
export type Name = "a" | "b";
export enum Kind { A, B }
declare const box: Box<number>, other: Other.Box<number>, text: Box<string>, name: Name, loose: any, on: boolean, a: "a", b: "b";
`
	dir, parser := disk.Join("", filepath.ToSlash(t.TempDir())), new(Parser)
	files := disk.New().
		With(dir+"/tsconfig.json", `{"compilerOptions": {"strict": true, "lib": ["es5"], "types": []}}`).
		With(dir+"/user.ts", `import { f } from "./lib"; export function back() { return f(); }`)
	load := func(text string) *Program {
		snapshot := files.With(dir+"/lib.ts", declarations+text)
		project, err := NewProjects(snapshot, dir).At(dir + "/tsconfig.json")
		if err != nil {
			t.Fatal(err)
		}
		return Load(snapshot, parser, project, nil, nil)
	}
	for _, test := range []struct {
		frame, before, after string
		same                 bool
	}{
		{"export function f() { return # }", "1", "2 + 3", true},
		{"export function f() { return # }", "[box]", "[box, box]", true},
		{"export function f() { return # }", "on ? name : null", "!on ? name : null", true},
		{"export function f() { return # }", "loose", "loose.more", true},
		{"export function f() { return # }", "Kind.A", "Kind.B", true},
		{"export function f<T>(x?: T) { return # }", "[x]", "[x, x]", true},
		{"export const f = () => #", "box", "(1, box)", true},
		{"export class f<T> { x!: T; m() { return # } }", "this.x", "(this).x", true},

		{"export function f() { return # }", "1", "''", false},
		{"export function f() { return # }", "box", "text", false},
		{"export function f() { return # }", "box", "other", false},
		{"export function f() { return # }", "name", "on ? a : b", false},
		{"export function f() { return # }", "on ? 'a' : 'b'", "on ? a : b", false},
		{"export function f() { return # }", "Kind.A as const", "Kind.B as const", false},
		{"export function f() { return # }", "loose", "back()", false},
		{"export function f() { return # }", "{ n: 1 }", "{ n: 2 }", false},
		{"export function f() { return # }", "[1] as const", "[2] as const", false},
		{"export function f(x?: number | string) { return # }", "typeof x === 'string'", "typeof x === 'number'", false},
		{"export function f<T, U>(x?: T, y?: U) { return # }", "x", "y", false},
		{"export function f() { interface I { x: # } return loose as I }", "1", "2", false},
		{"export function f() { type I = { x: # }; return loose as I }", "1", "2", false},
		{"export function f() { # }", "g()", "return 1", false},
		{"export function* f() { yield # }", "1", "2", false},
	} {
		before, after := strings.Replace(test.frame, "#", test.before, 1), strings.Replace(test.frame, "#", test.after, 1)
		old := load(before)
		earlier := &Version{old.Index(nil), func() *Program { return old }}
		view := func(index *Index) any { return index.Source(dir + "/user.ts").View }
		if same := view(load(after).Index(earlier)) == view(earlier.Index); same != test.same {
			t.Errorf("same view is %v for\n%s\n%s", same, before, after)
		}
	}
}
