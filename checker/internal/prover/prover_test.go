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
