package spec

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/spectest"
	"github.com/rsc-verify/rsc/checker/internal/spec/symbols"
)

const imports = `import type { Refined, int, nat, pos, natLT, idx, ArrayN, NEArray, IArray, Immutable, Unique } from "rsc-verify";`

func show(t *rtype.Type) string {
	if t == nil {
		return "_"
	}
	var parts []string
	add := func(when bool, text string) {
		if when {
			parts = append(parts, text)
		}
	}
	list := func(types []*rtype.Type) (texts []string) {
		for _, part := range types {
			texts = append(texts, show(part))
		}
		return texts
	}
	add(t.Access != rtype.Plain, []string{"", "mutable", "readonly", "immutable", "deep", "unique"}[t.Access])
	for _, p := range t.Predicates {
		add(true, strings.NewReplacer("isInt(v)", "int", " ", "").Replace(p.String()))
	}
	if t.Named != nil {
		add(true, strings.TrimPrefix(t.Named.Name, ast.InternalSymbolNamePrefix))
	}
	add(t.Arguments != nil, "<"+strings.Join(list(t.Arguments), ", ")+">")
	add(t.Element != nil, "("+show(t.Element)+")[]")
	add(t.Tuple != nil, "["+strings.Join(list(t.Tuple), ", ")+"]")
	for _, name := range slices.Sorted(maps.Keys(t.Fields)) {
		add(true, "{"+name+": "+show(t.Fields[name])+"}")
	}
	for _, a := range t.Alternatives {
		add(true, "|"+a.Tag+": "+show(a.Type))
	}
	if t.Function != nil {
		add(true, showSignature(t.Function))
	}
	if t.Parameter != nil {
		add(true, t.Parameter.Name().Text())
	}
	for _, hidden := range t.Hidden {
		add(true, "~"+hidden.Name().Text())
	}
	add(t.Nullish, "?")
	return strings.Join(parts, " ")
}

func showSignature(s *rtype.Signature) string {
	var params []string
	for _, p := range s.Params {
		params = append(params, show(p.Type))
	}
	return "(" + strings.Join(params, ", ") + ") => " + show(s.Result)
}

func find(node *ast.Node, name string) (found *ast.Node) {
	if ast.IsDeclaration(node) && node.Kind != ast.KindSourceFile && symbols.DeclaredName(node) == name {
		return node
	}
	node.ForEachChild(func(child *ast.Node) bool {
		found = find(child, name)
		return found != nil
	})
	return found
}

// Each source declares `it`. The expectation is its type, or after a ! part of the one error.
var meanings = [][2]string{
	{`let it: number`, `_`},
	{`let it: nat`, `int 0<=v`},
	{`/*@ it :: {nat | v < 9} */ let it: number`, `int 0<=v v<9`},
	{`/*@ it :: {x: number | x > 1 \/ x = 0} */ let it: pos`, `int 0<v v>1||v===0`},
	{"/** Counts.\n * @rsc it ::\n *   pos\n * @see other */ let it = 1", `int 0<v`},
	{`let it: pos | undefined`, `int 0<v ?`},
	{`let it: int | string | null`, `|number: int |string: _ ?`},
	{`/*@ it :: {v: string | number | typeof v = "number"} */ let it: string | number`, `typeofv==="number"`},
	{`let it: Refined<int | null, "v !== null">`, `v===null||v===undefined||int v!==null`},
	{`let it: Map<string, int[]>`, `Map <_, (int)[]>`},
	{`let it: [a: int, b?: int]`, `[int, int ?]`},
	{`let it: [int, ...int[]]`, `(int)[]`},
	{`let it: Record<string, int>`, `(int)[]`},
	{`let it: Record<"a" | "b", int>`, `{a: int} {b: int}`},
	{`/*@ it :: {a: int | null, b?: string} */ let it: {a: number | null, b?: string}`, `{a: int ?}`},
	{`let it: Unique<ArrayN<int, 3>>`, `unique len(v)===3 (int)[]`},
	{`type Names = IArray<string>; let it: Readonly<Names>`, `immutable`},
	{`/*@ it :: readonly number[] */ let it: number[]`, `readonly`},
	{`const N = 4; let it: natLT<typeof N>`, `int 0<=v v<4`},
	{`enum E { A = 1 << 2 } /*@ it :: {number | mask(v, E.A)} */ let it: number`, `(v&4)!==0`},
	{`type plane<_w, _h> = Refined<number[], "len(v) === w * _h">; let it: plane<2, 3>`, `len(v)===2*3`},
	{`type Box<T> = { item: T }; let it: Box<Box<int>>`, `{item: {item: int}}`},
	{`type List = { n: int; next?: List }; let it: List`, `type`},
	{`interface P { n: int; s: string } let it: Partial<P>`, `{n: int ?}`},
	{`interface P { n: int; m: int } let it: Omit<P, "m">`, `{n: int}`},
	{`interface P { n: int; e: {}[] } let it: Required<P>`, `{n: int}`},
	{`interface P { n: int } let it: P["n"]`, `int`},
	{`interface P { n: int } let it: { [K in keyof P]: string }`, `_`},
	{`interface P { q: Q } interface Q { p: P; n: int } let it: P[]`, `(P)[]`},
	{`interface P { n: int } interface Q { m: int } let it: P & Q`, `P {m: int}`},
	{`interface P { [key: string]: int } let it: P`, `P (int)[]`},
	{`let it: import("./other").small`, `int v<10`},
	{`import type { small } from "./other"; /*@ it :: small[] */ let it: number[]`, `(int v<10)[]`},
	{`function it<T>(xs: T[], i: idx<typeof xs>): T { return xs[i] }`, `((T)[], int 0<=v v<len(xs)) => T`},
	{`function it<T>(a: T | T[], b: Partial<T>) {}`, `(|: T |object: (T)[], ~T) => _`},
	{`function it<T extends int>(a: T) {}`, `(int T) => _`},
	{`/*@ it :: <U>(a: U[], n?: {int | v < a.length}) => U */ function it<T>(a: T[], n?: number): T { return a[0] }`, `((T)[], int v<len(a) ?) => T`},
	{`/*@ it :: (x: int) => {int | v > x} */ const it = (x: number) => x + 1`, `(int) => int v>x`},
	{`/*@ type step = (x: int) => int */ /*@ it :: step */ function it(x: number) { return x }`, `(int) => int`},
	{`/*@ it :: (f: (y: int) => {number | v > y}) => void */ function it(f: (x: number) => Refined<number, "v < x + 9">) {}`, `((int) => v<x+9 v>x) => _`},
	{`/*@ predicate above(a, b) = a > b */ function it(n: number): Refined<number, "above(v, n + 1)"> { return n }`, `(_) => v>n+1`},
	{`function it(p: Immutable<{ n: number }>, i: Refined<number, "v < p.n">) {}`, `(deep, v<p.n) => _`},
	{`class C { constructor(readonly w: number, private it: ArrayN<number, typeof w>) {} }`, `len(v)===this.w`},
	{`class C { readonly #w = 1; /*@ it :: ArrayN<number, (this.#w + 2) * 2> */ it: number[] = [] }`, `len(v)===(this.#w+2)*2`},
	{`interface I { /*@ immutable */ n: number; it: ArrayN<number, this["n"]> }`, `len(v)===this.n`},
	{`class C { /*@ it :: int */ get it() { return 1 } }`, `() => int`},
	{"let s = `/*@ x ${/\\/*@ y/} */`, t = '/*@ it :: int */', it = /*@__PURE__*/ Number(1)", `_`},
	{`/*@ (int, b: natLT<a>) => bool */ function it(a: number, b: number) { return true }`, `(int, int 0<=v v<a) => _`},
	{`/*@ it : Array<IM, Array<RO, int>+> */ let it: number[][]`, `immutable (readonly 0<len(v) (int)[])[]`},
	{`interface RO { n: int } /*@ it :: Array<RO> */ let it: RO[]`, `(RO)[]`},
	{`/*@ odd<n> = n % 2 = 1 */ /*@ it :: {v: number | odd<v>} */ let it = 1`, `v%2===1`},
	{`/*@ predicate both(p, q) = p && q */ /*@ it :: (a: int, b: {number | both(a<v, v>a)}) => void */ function it(a: number, b: number) {}`, `(int, a<v v>a) => _`},
	{`let it: Refined<readonly [number, number], "v[0] < v[1]">`, `immutable v[0]<v[1]`},
	{`const R = /a/i; let it: Refined<string, "R.test(v) && /\\d/.test(v)">`, `/a/i.test(v) /\d/.test(v)`},

	{`/*@ it :: nta */ let it = 1`, "!no type `nta` Did you mean `nat`"},
	{`/*@ ti :: nat */ let it = 1`, "!the declaration after it is `it`"},
	{`let it = 1; /*@ it :: nat */`, "!does not stand before"},
	{`/*@ it :: nat */ let it = ""`, "!does not fit"},
	{`/*@ it :: nat */ let it: number | undefined`, "!does not fit"},
	{`/*@ it :: Map<nat, nat> */ let it: Map<string, number>`, "!does not fit"},
	{`/*@ it :: (a: nat) => void */ function it(a: number, b: number) {}`, "!has 1 parameter, but `it` has 2"},
	{`/*@ it :: (b: nat, a: nat) => void */ function it(a: number, b: number) {}`, "!has `b` where"},
	{`/*@ it :: (a: nat) => string */ function it(a: number) { return a }`, "!the result"},
	{`/*@ it :: idx */ let it = 1`, "!takes 1 argument, not 0"},
	{`/*@ it :: {number | 0 < v < 9} */ let it = 1`, "!do not chain"},
	{`/*@ immutible */ let it = 1`, "!Did you mean `immutable`"},
	{`/*@ immutable */ let it = 1`, "!before a field"},
	{`/*@ invariant true */ let it = 1`, "!in a class or interface"},
	{`let n = 1; n++; let it: natLT<typeof n>`, "!reassigned"},
	{`interface P { readonly n: number } function f(p: P) { let it: natLT<typeof p.n> }`, "!mutable field"},
	{`let it: Refined<Set<string>, "v.size > 0">`, "!may change"},
	{`let it: Refined<string, "/a/g.test(v)">`, "!remembers where"},
	{`let it: Refined<string, "/^\d$/.test(v)">`, "!takes the backslash"},
	{`let it: Refined<number, "v.startsWith('1')">`, "!needs a string"},
	{`/*@ type okW = natLE<this.w> */ /*@ it :: okW */ let it = 1`, "!means nothing here"},
	{"/*@ (a: nat) => void\n (a: pos) => void */ function it(a: number): void; function it(a: 1): void; function it(a: 2): void; function it() {}", "!has 2 signatures"},
	{`/*@ requires true */ let it = 1`, "!before a function"},
	{`class C { readonly w = 1; it: Refined<number, "v < w"> = 0 }`, "!Did you mean `this.w`"},
	{`let it: Refined<number, "len(v) > 0">`, "!has no length"},
	{`let it: Refined<number, "v < 0 \/ v > 1">`, "!only in comments"},
	{`let it: natLT<number>`, "!a value is needed"},
	{`function it(a: string[], i: natLT<typeof a>) {}`, "!Did you mean `len(a)`"},
	{`type bad = Refined<number, "v >">; let it: bad, other: bad[]`, "!does not parse"},
	{`/*@ type bad = {int | v > } */ /*@ it :: bad */ let it = 1`, "!does not parse"},
	{`type Json = int | Json[]; let it: Json`, "!in terms of itself"},
	{`/*@ predicate p(x) = q(x) */ /*@ predicate q(x) = p(x) */ let it: Refined<number, "p(v)">`, "!in terms of itself"},
	{`let it: Exclude<int | string, string>`, "!would be ignored"},
	{`class B<T> { x?: T } class C extends B<int> {} let it`, "!would be ignored"},
	{`import type { broken } from "./other"; let it: broken`, "!`broken` cannot be used"},
	{`/*@ it :: {number | ` + strings.Repeat("(", 200) + `v` + strings.Repeat(")", 200) + `} */ let it = 1`, "!nested deeper"},
	{`/*@ predicate d(x) = x + x */ let it: Refined<number, "` + strings.Repeat("d(", 30) + `v` + strings.Repeat(")", 30) + ` > 0">`, "!expands to more"},
}

func TestMeanings(t *testing.T) {
	files := map[string]string{"other.d.ts": imports + `export type small = Refined<int, "v < 10">; export type broken = Refined<int, "w">;`}
	for i, c := range meanings {
		files[fmt.Sprint(i, ".ts")] = imports + c[0]
	}
	program := spectest.Load(t, files)
	r := NewResolver(program.Program, program.Types)
	for i, c := range meanings {
		file := program.File(fmt.Sprint(i, ".ts"))
		var errors []string
		for _, site := range r.Errors(file) {
			errors = append(errors, site.Message+" "+site.Help)
		}
		it := find(file.AsNode(), "it")
		got := show(r.Declared(it))
		if ast.IsFunctionLike(it) {
			got = showSignature(r.Signature(it))
		}
		if want, faulty := strings.CutPrefix(c[1], "!"); faulty {
			if len(errors) != 1 || !strings.Contains(errors[0], want) || strings.Trim(got, "_(), =>") != "" {
				t.Errorf("%.200s\nwant it dropped, with one error of %q; got %.200s and %q", c[0], want, got, errors)
			}
		} else if got != want || errors != nil {
			t.Errorf("%s\nwant %s\ngot  %s %q", c[0], want, got, errors)
		}
	}
}

func TestClasses(t *testing.T) {
	program := spectest.Load(t, map[string]string{"a.ts": imports + `
		interface Sized { /*@ invariant this.size >= 0 */ /*@ immutable */ size: number; readonly label: string; grow(by: nat): void }
		class Base { count: nat = 0; other = ""; /*@ @ReadOnly */ /*@ trusted */ peek() {} }
		class Both extends Base implements Sized { /*@ invariant this.size < 9 */ size = 1; label = ""; grow(by: number) {} }
		function outer(n: number, m: natLT<typeof n>) { let inner: natLT<typeof n> }`})
	r := NewResolver(program.Program, program.Types)
	root := program.File("a.ts").AsNode()
	both := find(root, "Both")
	check := func(what string, ok bool) {
		t.Helper()
		if !ok {
			t.Error(what)
		}
	}
	check("invariants are inherited", len(r.Invariants(both.Symbol())) == 2)
	check("refined fields are inherited", slices.Equal(r.RefinedFields(both.Symbol()), []*ast.Node{find(root, "count")}))
	check("an implemented method is overridden", slices.Equal(r.Overridden(find(both, "grow")), []*ast.Node{find(root, "grow")}))
	check("a signature does not inherit", !r.Signature(find(both, "grow")).IsRefined())
	check("a field inherits `immutable`", r.IsImmutableField(find(both, "size")))
	check("an interface's readonly is not immutable", !r.IsImmutableField(find(root, "label")))
	peek := r.Signature(find(root, "peek"))
	check("comments stack", peek.Trusted && peek.Receiver == rtype.ReadOnly)
	is := func(op rtype.Op) func(*rtype.Expr) bool { return func(e *rtype.Expr) bool { return e.Op == op } }
	check("a signature names Parameters", r.Signature(find(root, "outer")).Params[1].Type.Mentions(is(rtype.Parameter)))
	check("a body names Variables", r.Declared(find(root, "inner")).Mentions(is(rtype.Variable)))
	check("the two views of a parameter agree", rtype.Equal(r.Declared(find(root, "m")), r.Declared(find(root, "inner"))))
}

func TestUnannotatedProgram(t *testing.T) {
	program := spectest.Load(t, map[string]string{"a.tsx": "let a = /*@__PURE__*/ f('/*@ trusted */'), b = <p>/*@ trusted */</p>"})
	if NewResolver(program.Program, program.Types).Any() {
		t.Error("other tools' comments, strings and JSX text are not annotations")
	}
}

// TestCases checks that the case files have annotation errors only where they say so.
func TestCases(t *testing.T) {
	paths, _ := filepath.Glob("../../../testdata/cases/*/*.ts")
	if len(paths) == 0 {
		t.Fatal("no cases")
	}
	files := map[string]string{}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files[filepath.Base(filepath.Dir(path))+"/"+filepath.Base(path)] = string(text)
	}
	program := spectest.Load(t, files)
	r := NewResolver(program.Program, program.Types)
	for name, text := range files {
		lines := strings.Split(text, "\n")
		for _, site := range r.Errors(program.File(name)) {
			if line := scanner.GetECMALineOfPosition(site.Span.File, site.Span.Start); !strings.HasSuffix(lines[line], "annotation") {
				t.Errorf("%s:%d: %s", name, line+1, site.Message)
			}
		}
	}
}
