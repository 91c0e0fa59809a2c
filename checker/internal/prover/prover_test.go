package prover_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rsc-verify/rsc/checker/internal/constraints/constraintstest"
	"github.com/rsc-verify/rsc/checker/internal/prover"
	"github.com/rsc-verify/rsc/checker/internal/spec/spectest"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

func TestInvariantsOutliveTheTermsOfEarlierFunctions(t *testing.T) {
	// Enough to drop the terms several times.
	const functions = 4000
	var source strings.Builder
	source.WriteString("let at = 0;\nexport function step() { at = (at + 1) % 2; }\n")
	for i := range functions {
		fmt.Fprintf(&source, "export function f%d(xs: number[], i: number) { return i >= 0 && i < xs.length ? xs[i | 0] + [1, 2][at] : 0; }\n", i)
	}
	source.WriteString("export function last() { return [1][at] + 1; }\n")
	program := spectest.Load(t, map[string]string{"large.ts": source.String()})
	result := prover.New(program.Program, program.Types, constraintstest.Solver(t)).File(ownFiles(program)[0], prover.Options{Enabled: func(rule verdict.Rule) bool { return rule == verdict.Bounds }})
	counts := map[bool]int{}
	for _, site := range result.Sites {
		counts[site.Proven]++
	}
	if counts[true] != 2*functions || counts[false] != 1 {
		t.Errorf("%d proven and %d unproven, want %d and 1", counts[true], counts[false], 2*functions)
	}
}

func TestEverySectionOfALargeFileIsChecked(t *testing.T) {
	const parts = 3
	var source strings.Builder
	for i := range parts {
		fmt.Fprintf(&source, `/*%[2]s*/
			declare const ys%[1]d: number[];
			export const top%[1]d = ys%[1]d[0] + 1, made%[1]d = { at: (xs: number[]) => xs[1] + 1 };
			export function write%[1]d(xs: readonly number[]) { (xs as number[]).push(1); }
			export class Box%[1]d { first(xs: number[]) { return xs[0] + 1; } }
		`, i, strings.Repeat(" ", 300_000))
	}
	program := spectest.Load(t, map[string]string{"large.ts": source.String()})
	result := prover.New(program.Program, program.Types, constraintstest.Solver(t)).File(ownFiles(program)[0], prover.Options{Enabled: everyRule})
	unproven := map[verdict.Rule]int{}
	for _, site := range result.Sites {
		if !site.Proven {
			unproven[site.Rule]++
		}
	}
	if unproven[verdict.Bounds] != 3*parts || unproven[verdict.Immutability] != parts {
		t.Errorf("unproven: %v", unproven)
	}
}

func TestSolverGivesUpOnAFunctionFullOfHardFailures(t *testing.T) {
	const depth = 150
	program := spectest.Load(t, map[string]string{"nested.ts": "export const f = (xs: number[]): number => " + strings.Repeat("xs[", depth) + "0" + strings.Repeat("]", depth) +
		";\nexport function next(xs: number[]) { let sum = 0; for (let i = 0; i < xs.length; i++) sum += xs[i]; return sum; }"})
	p := prover.New(program.Program, program.Types, constraintstest.Solver(t))
	sites := p.File(ownFiles(program)[0], prover.Options{Enabled: func(rule verdict.Rule) bool { return rule == verdict.Bounds }, Detail: true}).Sites
	if len(sites) != depth+1 || sites[depth-1].Proven || !strings.Contains(fmt.Sprint(sites[depth-1].Notes), "spent too long") || !sites[depth].Proven {
		t.Errorf("%d sites, which end in %+v", len(sites), sites[len(sites)-2:])
	}
}
