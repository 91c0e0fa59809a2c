package prover

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/compiler"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/hazards"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// aliasRules runs the rules about references, which need no solver.
type aliasRules struct{ hazards *hazards.Checker }

func newAliasRules(program *compiler.Program, _ *ir.Program, types *typing.Types, specs *spec.Resolver, _ *effects.Analysis) aliasRules {
	return aliasRules{hazards.New(program, types.Checker, specs)}
}

func (r aliasRules) check(file *ast.SourceFile, enabled func(verdict.Rule) bool, into *verdict.File) {
	for _, site := range r.hazards.File(file, func(rule verdict.Rule) bool { return rule != verdict.Init && rule != verdict.Any && enabled(rule) }) {
		isReported := func(other verdict.Site) bool {
			return !other.Proven && other.Rule == site.Rule && other.Span == site.Span
		}
		if site.Rule != verdict.Refinement || !slices.ContainsFunc(into.Sites, isReported) {
			into.Sites = append(into.Sites, site)
		}
	}
	into.Consulted, into.Ancestors = append(into.Consulted, r.hazards.Consulted()...), append(into.Ancestors, r.hazards.Ancestors()...)
}
