package infer_test

import (
	"testing"

	"github.com/rsc-verify/rsc/checker/internal/constraints/constraintstest"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

func TestInvariants(t *testing.T) {
	constraintstest.Twins(t, ``,
		constraintstest.Twin{
			Name: "a counter", Rule: verdict.Bounds, Safe: `0`, Unsafe: `-1`,
			Code: `export function f(a: number[]) { let n = 0; for (let i = $; i < a.length; i++) n += a[i]; return n; }`,
		},
		constraintstest.Twin{
			Name: "two counters that meet", Rule: verdict.Bounds, Safe: `a.length - 1`, Unsafe: `a.length`,
			Code: `export function f(a: number[]) { for (let i = 0, j = $; i < j; i++, j--) a[i] = a[j]; }`,
		},
		constraintstest.Twin{
			Name: "a length that grows with a counter", Rule: verdict.Bounds, Safe: `b.push(last + 1);`, Unsafe: `if (a[i]) b.push(last + 1);`,
			Code: `export function f(a: number[]) { const b = [0]; for (let i = 0; i < a.length; i++) { const last = b[i]; $ } return b; }`,
		},
		constraintstest.Twin{
			Name: "a private field", Rule: verdict.Bounds, Safe: `1`, Unsafe: `2`,
			Code: `export class C { #at = 0; #cells = [1, 2]; flip() { this.#at = $; } get() { return this.#cells[this.#at] + 1; } }`,
		},
	)
}
