package models_test

import (
	"testing"

	"github.com/rsc-verify/rsc/checker/internal/constraints/constraintstest"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

func TestLibrary(t *testing.T) {
	constraintstest.Twins(t, ``,
		constraintstest.Twin{
			Name: "map keeps the length", Rule: verdict.Bounds, Safe: `map((n) => n)`, Unsafe: `filter((n) => n)`,
			Code: `export function f(a: number[]) { return a.length > 0 ? a.$[0] + 1 : 0; }`,
		},
		constraintstest.Twin{
			Name: "indexOf gives an index", Rule: verdict.Bounds, Safe: `>=`, Unsafe: `!==`,
			Code: `export function f(a: string[]) { const i = a.indexOf("a"); return i $ 0 ? a[i].length : 0; }`,
		},
		constraintstest.Twin{
			Name: "a new array is empty until it is filled", Rule: verdict.Bounds, Safe: `.fill(0)`, Unsafe: ``,
			Code: `export function f() { const a = new Array<number>(2)$; return a[0] + 1; }`,
		},
		constraintstest.Twin{
			Name: "a group may take no part", Rule: verdict.Bounds, Safe: ``, Unsafe: `?`,
			Code: `export function f(s: string) { const m = /(a)$b/.exec(s); return m ? m[1].length : 0; }`,
		},
		constraintstest.Twin{
			Name: "delete removes a key", Rule: verdict.NonNull, Safe: `"b"`, Unsafe: `"a"`,
			Code: `export function f(m: Map<string, number>) { m.set("a", 1); m.delete($); return m.get("a")!; }`,
		},
	)
}
