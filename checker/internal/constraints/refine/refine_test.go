package refine_test

import (
	"testing"

	"github.com/rsc-verify/rsc/checker/internal/constraints/constraintstest"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

func TestRefinements(t *testing.T) {
	constraintstest.Twins(t, `import type { nat } from "rsc-verify"; `,
		constraintstest.Twin{
			Name: "an argument", Rule: verdict.Refinement, Safe: `1`, Unsafe: `-1`,
			Code: `function g(n: nat) { return n; } export const f = () => g($);`,
		},
		constraintstest.Twin{
			Name: "a result", Rule: verdict.Refinement, Safe: `%`, Unsafe: `-`,
			Code: `export function f(n: nat): nat { return n $ 1; }`,
		},
		constraintstest.Twin{
			Name: "a field", Rule: verdict.Refinement, Safe: `1`, Unsafe: `0.5`,
			Code: `export function f(o: { n: nat }) { o.n = $; }`,
		},
		constraintstest.Twin{
			Name: "an element", Rule: verdict.Refinement, Safe: `1`, Unsafe: `-1`,
			Code: `export function f(a: nat[]) { a.push($); }`,
		},
		constraintstest.Twin{
			Name: "a callback", Rule: verdict.Refinement, Safe: `0`, Unsafe: `-1`,
			Code: `export function f(g: (n: nat) => void) { g($); }`,
		},
	)
}
