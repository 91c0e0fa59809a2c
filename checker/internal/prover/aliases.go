package prover

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/compiler"

	"github.com/rsc-verify/rsc/checker/internal/aliasing"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/instances"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// aliasRules runs the rules about references, which need no solver.
type aliasRules struct {
	checker    *aliasing.Checker
	references *escape.Analysis
}

func newAliasRules(program *compiler.Program, specs *spec.Resolver, analysis *effects.Analysis) aliasRules {
	options, references := program.Options(), escape.New(analysis, specs)
	return aliasRules{aliasing.New(analysis, references, options.GetStrictOptionValue(options.StrictFunctionTypes)), references}
}

// check adds a section's sites, but for a refinement or lookup that the prover has already failed at the same place.
func (r aliasRules) check(section *ir.Section, enabled func(verdict.Rule) bool, proveRead instances.ReadProver, into *verdict.File) {
	for _, site := range r.checker.Section(section, enabled, proveRead) {
		isReported := func(other verdict.Site) bool {
			return !other.Proven && (other.Rule == site.Rule || other.Rule == verdict.Bounds && site.Rule == verdict.Key) && other.Span == site.Span
		}
		if site.Rule != verdict.Refinement && site.Rule != verdict.Key || !slices.ContainsFunc(into.Sites, isReported) {
			into.Sites = append(into.Sites, site)
		}
	}
}
