package rules_test

import (
	"testing"

	"github.com/rsc-verify/rsc/checker/internal/constraints/constraintstest"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

func TestRules(t *testing.T) {
	constraintstest.Twins(t, ``,
		constraintstest.Twin{
			Name: "a cast", Rule: verdict.Cast, Safe: `=== "string"`, Unsafe: `!== "number"`,
			Code: `export function f(x: unknown) { return typeof x $ ? (x as string) : ""; }`,
		},
		constraintstest.Twin{
			Name: "a cast of what came through any", Rule: verdict.Cast, Safe: `s`, Unsafe: `JSON.parse(s)`,
			Code: `export function f(x: unknown, s: string) { const y: string = $; return y as string; }`,
		},
		constraintstest.Twin{
			Name: "a cast of a spread", Rule: verdict.Cast, Safe: `O`, Unsafe: `Partial<O>`,
			Code: `type O = { n: number }; export const f = (a: O, b: $) => ({ ...a, ...b }) as O;`,
		},
		constraintstest.Twin{
			Name: "!", Rule: verdict.NonNull, Safe: `"a"`, Unsafe: `"b"`,
			Code: `export function f(m: Map<string, number>) { return m.has("a") ? m.get($)! : 0; }`,
		},
		constraintstest.Twin{
			Name: "an optional chain", Rule: verdict.Bounds, Safe: ` ?? 0`, Unsafe: ``,
			Code: `export const f = (a: { n: number }[]): number => a[0]?.n$;`,
		},
		constraintstest.Twin{
			Name: "an inherited key", Rule: verdict.Key, Safe: `Object.create(null)`, Unsafe: `{}`,
			Code: `export function f(k: string) { const o: Record<string, number[]> = $; (o[k] ??= []).push(1); }`,
		},
		constraintstest.Twin{
			Name: "a member of any", Rule: verdict.Any, Safe: `?.`, Unsafe: `.`,
			Code: `export function f(x: any): unknown { return x$name; }`,
		},
		constraintstest.Twin{
			Name: "a guard", Rule: verdict.Guard, Safe: `"string"`, Unsafe: `"number"`,
			Code: `export function f(x: unknown): x is string { return typeof x === $; }`,
		},
		constraintstest.Twin{
			Name: "a narrowing", Rule: verdict.Narrowing, Safe: ``, Unsafe: `g();`,
			Code: `export function f(o: { s?: string }, g: () => void) { if (o.s) { $ return o.s.length; } return 0; }`,
		},
	)
}
