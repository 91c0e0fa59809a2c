package checker

import (
	"fmt"
	"strings"
	"testing"
)

// TestInferredContracts checks what Explain offers for a function, and that pasting it leaves nothing unproven.
func TestInferredContracts(t *testing.T) {
	for source, want := range map[string]string{
		`export function at(xs: readonly string[], i: number): string { return xs[i]; }`:                                                    `/*@ at :: (xs: readonly string[], i: idx<xs>) => string */`,
		`export const last = <T,>(xs: T[], label?: ` + "`a${string}`" + `) => xs[xs.length - 1];`:                                           `/*@ last :: (xs: {v: T[] | 0 < len(v)}, label?: any) => any */`,
		`export function find(s: string, { c }: { c: string }) { return s.indexOf(c); }`:                                                    `/*@ find :: (s: string, { c: string }) => {v: int | -1 <= v && v <= len(s)} */`,
		`export function dot(a: number[], b: number[]) { let sum = 0; for (let i = 0; i < a.length; i++) sum += a[i] * b[i]; return sum; }`: `/*@ dot :: (a: number[], b: {v: number[] | len(a) <= len(v)}) => number */`,
		`export function plain(xs: string[]): void { xs.sort(); }`:                                                                          ``,
	} {
		p := newProject(t, "-- a.ts --\n"+source+"\n")
		facts, err := p.open(Options{}).Explain(t.Context(), "a.ts", 1, 0)
		must(t, err)
		got := ""
		for _, fact := range facts {
			if annotation, ok := strings.CutPrefix(fact, "inferred contract: "); ok {
				got = annotation
			}
		}
		if got != want || strings.Contains(fmt.Sprint(facts), "length >= 0") {
			t.Errorf("%s\nwant %s\ngot  %q", source, want, facts)
		}
		p.write("a.ts", got+"\n"+source)
		if findings := p.check(p.open(Options{}), "a.ts").Files[0].Findings; len(findings) > 0 {
			t.Errorf("with %s: %s", got, findings[0].Message)
		}
	}
}
