package prover

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/sites"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// excuseRules are those whose sites a context may excuse.
var excuseRules = []verdict.Rule{verdict.Bounds, verdict.Key, verdict.Narrowing, verdict.Variance}

// typeProver tells the rules that need no solver whether an expression has the type that tsc gives it.
// It proves the expression's unit again, without the excuse that the context gives to a read there.
type typeProver struct {
	*Prover
	enabled func(verdict.Rule) bool
	finders map[*ast.SourceFile]*sites.Finder
	answers map[*ast.Node]bool
}

func (p *Prover) typeProver(enabled func(verdict.Rule) bool) *typeProver {
	return &typeProver{
		Prover: p, finders: map[*ast.SourceFile]*sites.Finder{}, answers: map[*ast.Node]bool{},
		enabled: func(rule verdict.Rule) bool { return slices.Contains(excuseRules, rule) && enabled(rule) },
	}
}

// MayBeExcused implements views.TypeProver.
func (p *typeProver) MayBeExcused(node *ast.Node) bool {
	file := ast.GetSourceFileOfNode(node)
	if p.finders[file] == nil {
		p.finders[file] = sites.New(p.stages.Program, p.stages.Types, p.stages.Specs, p.stages.Effects, file, p.enabled)
	}
	return p.finders[file].MayBeExcused(node)
}

// Holds implements views.TypeProver.
func (p *typeProver) Holds(node *ast.Node) bool {
	unit := ir.Unit(node)
	p.stages.Effects.Consult(unit)
	holds, known := p.answers[node]
	if known {
		return holds
	}
	failed, complete := p.failures(unit, ir.Carrier(node))
	if holds = complete && len(failed) == 0; complete && !holds {
		// What fails anyway is reported where it stands.
		anyway, _ := p.failures(unit, nil)
		holds = !slices.ContainsFunc(failed, func(site obligations.Site) bool { return !slices.Contains(anyway, site) })
	}
	p.answers[node] = holds
	return holds
}

// failures returns the sites of a unit that fail if an expression, which may be nil, is relied on.
func (p *typeProver) failures(unit, relied *ast.Node) (failed []obligations.Site, complete bool) {
	f := p.aside(ast.GetSourceFileOfNode(unit), p.enabled)
	f.generator.Sites.Relied = relied
	result := f.generator.Unit(unit)
	for _, o := range result.Obligations {
		if p.enabled(o.Rule) && f.decide(o).failed != nil {
			failed = append(failed, o.Site)
		}
	}
	return failed, result.Failure == ""
}
