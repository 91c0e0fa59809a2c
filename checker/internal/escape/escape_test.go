package escape

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/spec/spectest"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

const declarations = `
interface P { x: number }
declare function unseen(value: P): void;
declare function claim(value: unknown): void;
declare const flag: boolean, shared: P;
function bump(p: P) { p.x++ }
function same<T>(value: T) { return value }
function ping(p: P, n: number): P { return n ? pong(p, n - 1) : p }
function pong(p: P, n: number): P { return ping(p, n) }
export class Open { take(p: P) { return p.x } }
`

// each runs a test on the function f of each of some sources.
func each[T any](t *testing.T, cases map[string]T, format string, test func(a *Analysis, f *ast.Node, source string, want T)) {
	files, names := map[string]string{}, map[string]string{}
	for source := range cases {
		names[source] = fmt.Sprintf("f%d.ts", len(files))
		files[names[source]] = declarations + fmt.Sprintf(format, source)
	}
	program := spectest.Load(t, files)
	specs := spec.NewResolver(program.Program, program.Types)
	a := New(effects.New(ir.NewProgram(program.Types), typing.New(program.Program, program.Types), specs), specs)
	for source, want := range cases {
		statements := program.File(names[source]).Statements.Nodes
		test(a, statements[len(statements)-1], source, want)
	}
}

func TestUses(t *testing.T) {
	each(t, map[string]string{
		"p.x + 1":                                "",
		"bump(p)":                                "p.x++",
		"same(p).x = 1":                          "same(p).x = 1",
		"pong(p, 2).x = 1":                       "pong(p, 2).x = 1",
		"unseen(p)":                              "escapes",
		"({ ...p }).x = 1":                       "",
		"const o = { p, q: shared }; o.q.x = 1":  "",
		"const { q } = { ...{ q: p } }; q.x = 1": "q.x = 1",
		"let q = p; q = shared; q.x = 1":         "",
		"let q = shared; while (flag) { q.x = 1; q = p }":                                     "q.x = 1",
		"const xs: P[] = [], ys = xs; ys.push(p); xs[0].x = 1":                                "xs[0].x = 1",
		"for (const [, q] of new Map([[1, p]])) q.x = 1":                                      "q.x = 1",
		"[1].reduce((q) => { q.x = 1; return p }, shared)":                                    "later q.x = 1",
		"[p].flatMap((q) => [q]).forEach(bump)":                                               "p.x++",
		"Promise.resolve(p).then((q) => { q.x = 1 })":                                         "later q.x = 1",
		"defer(() => { p.x = 1 })":                                                            "later p.x = 1",
		"const o = { list: [] as P[] }; o.list.push(p)":                                       "",
		"declare const all: P[]; const o = { list: all }; o.list.push(p)":                     "escapes",
		"declare const all: P[]; const o = { list: [] as P[] }; o.list = all; o.list.push(p)": "escapes",
		"(p && shared).x = 1":                                                                 "",
		"bump.apply(null, [p])":                                                               "p.x++",
		"(function () { arguments[0].x = 1 } as typeof bump)(p)":                              "arguments[0].x = 1",
		"[[[[[p]]]]][0][0][0][0][0].x":                                                        "escapes",
		"let q = shared; for (;;) try { break } finally { q = p } q.x = 1":                    "q.x = 1",
	}, "declare function defer(f: () => void): void;\nfunction f(p: P) { %s }", func(a *Analysis, f *ast.Node, source, want string) {
		var got []string
		for _, u := range a.ParameterUses(f, 0, "", 0, true) {
			switch {
			case u.Kind == Replaced:
			case u.Kind == Escaped:
				got = append(got, "escapes")
			case u.Later:
				got = append(got, "later "+scanner.GetTextOfNode(u.Node()))
			default:
				got = append(got, scanner.GetTextOfNode(u.Node()))
			}
		}
		if text := strings.Join(slices.Compact(got), "; "); text != want {
			t.Errorf("%s: got %q, want %q", source, text, want)
		}
	})
}

func TestClaims(t *testing.T) {
	// The letters are the claims that hold of the argument of `claim`: unwritten, unshared and moved.
	each(t, map[string]string{
		"claim({ x: 1 })":                                                                      "wsm",
		"claim(shared)":                                                                        "",
		"claim(p)":                                                                             "",
		"const q = { x: 1 }; bump(q); claim(q)":                                                "wsm",
		"const q = { x: 1 }; claim(q); q.x":                                                    "ws",
		"const q = { x: 1 }; claim(q); bump(q)":                                                "s",
		"const q = { x: 1 }, r = q; claim(q); r.x":                                             "w",
		"const q = { x: 1 }; unseen(q); claim(q)":                                              "",
		"const q = { x: 1 }; if (flag) claim(q); else bump(q)":                                 "wsm",
		"while (flag) { const q = { x: 1 }; bump(q); claim(q) }":                               "wsm",
		"const q = { x: 1 }; while (flag) { bump(q); claim(q) }":                               "s",
		"let q = { x: 1 }; while (flag) { bump(q); claim(q); q = { x: 1 } }":                   "wsm",
		"const q = { x: 1 }; for (const n of [1]) return claim(q); bump(q)":                    "wsm",
		"const q = { x: 1 }; try { claim(q) } catch { bump(q) }":                               "s",
		"let last = shared; while (flag) { const q = { x: 1 }; last.x++; last = q; claim(q) }": "",
		"let r: P; claim(r = { x: 1 }); r.x++":                                                 "",
		"claim([{ x: 1 }].map((q) => q)[0])":                                                   "wsm",
		"claim([1].map(() => shared)[0])":                                                      "",
		"claim(Object.assign({}, { q: shared }).q)":                                            "",
		"function* g() { yield shared } for (const q of g()) claim(q)":                         "",
	}, "export function f(p: P) { %s }", func(a *Analysis, f *ast.Node, source, want string) {
		got := ""
		for v := range a.values.Graph(f).Values {
			if v.Op != ir.Call || v.Args[0].Op != ir.Load || v.Args[0].Var.Name != "claim" {
				continue
			}
			for i, kind := range []ClaimKind{Unwritten, Unshared, Moved} {
				if a.Check(effects.Ref{Value: v.Arg(2)}, v, Claim{Kind: kind, Key: access.Any}) == nil {
					got += "wsm"[i : i+1]
				}
			}
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", source, got, want)
		}
	})
}

func TestConfinement(t *testing.T) {
	each(t, map[string]Confinement{
		"rows.length": AllKept,
		"for (const row of rows.values()) row[0].x": AllKept,
		"rows[0] = []":   LengthKept,
		"rows.reverse()": LengthKept,
		"const alias = rows; return () => alias.pop()": Exposed,
		"rows.forEach((_, i, all) => all.pop())":       Exposed,
		"claim(rows)":                                  Exposed,
		"return rows":                                  Exposed,
		"rows[0].pop()":                                ContentKept,
		"claim([...rows])":                             ContentKept,
		"rows[0][0] = shared":                          ContentKept + LengthKept,
		"rows.forEach((row) => row.forEach(bump))":     2 * ContentKept,
		"(null as unknown as Open).take(rows[0][0])":   2 * ContentKept,
	}, "export function f(rows: P[][]) { %s }", func(a *Analysis, f *ast.Node, source string, want Confinement) {
		if got := a.ConfinementOf(a.values.Program.Declared(f.Parameters()[0]).Usage().References...); got != want {
			t.Errorf("%s: got %d, want %d", source, got, want)
		}
	})
}
