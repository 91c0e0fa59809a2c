package prover

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/sites"
	"github.com/rsc-verify/rsc/checker/internal/dispatch"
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
	// anyway holds the checks of each part of a unit that fail with all their excuses.
	anyway map[*ast.Node][]failure
	basis  dispatch.Basis
}

func (p *Prover) typeProver(enabled func(verdict.Rule) bool) *typeProver {
	return &typeProver{
		Prover: p, finders: map[*ast.SourceFile]*sites.Finder{}, answers: map[*ast.Node]bool{}, anyway: map[*ast.Node][]failure{},
		enabled: func(rule verdict.Rule) bool { return slices.Contains(excuseRules, rule) && enabled(rule) },
	}
}

// finder returns the sites of a file, with all their excuses.
func (p *typeProver) finder(file *ast.SourceFile) *sites.Finder {
	if p.finders[file] == nil {
		p.finders[file] = sites.New(p.stages.Program, p.stages.Types, p.stages.Specs, p.stages.Effects, file, p.enabled)
	}
	return p.finders[file]
}

// MayBeExcused implements views.TypeProver.
func (p *typeProver) MayBeExcused(node *ast.Node) bool {
	return p.finder(ast.GetSourceFileOfNode(node)).MayBeExcused(node)
}

// Holds implements views.TypeProver.
func (p *typeProver) Holds(node *ast.Node) bool {
	// The answers share their work, and so what it rests on.
	effects, unit := p.stages.Effects, ir.Unit(node)
	effects.RelyOn(&p.basis)
	defer effects.Record(effects.Record(&p.basis))
	effects.Consult(unit)
	holds, known := p.answers[node]
	if !known {
		holds = p.prove(unit, ir.Carrier(node))
		p.answers[node] = holds
	}
	return holds
}

// prove reports whether relying on an expression makes no more checks fail. What fails anyway is reported where it stands.
func (p *typeProver) prove(unit, relied *ast.Node) bool {
	file, part := ast.GetSourceFileOfNode(unit), ir.PartOf(unit, relied)
	finder := p.finder(file).Relying(relied)
	f := p.second().openWith(file, Options{Enabled: p.enabled}, finder)
	result := f.generator.Part(unit, part)
	if result.Failure != "" || !finder.Withdrew {
		return result.Failure == ""
	}
	failed := f.failures(result)
	if _, known := p.anyway[part]; !known && len(failed) > 0 {
		f = p.second().openWith(file, f.Options, p.finder(file))
		p.anyway[part] = f.failures(f.generator.Part(unit, part))
	}
	return !slices.ContainsFunc(failed, func(check failure) bool { return !slices.Contains(p.anyway[part], check) })
}

// second returns a prover whose terms are apart from those of the file.
func (p *Prover) second() *Prover {
	if p.other == nil {
		p.other = p.withOwnTerms()
	}
	return p.other
}

// failure names a failed check. Its site is not enough: callers may prove one check of a site, and never be asked for another.
type failure struct {
	obligations.Site
	problem     obligations.Problem
	at, subject *ast.Node
	isUse       bool
}

func (f *fileProver) failures(result *obligations.Result) (failed []failure) {
	for _, o := range result.Obligations {
		add := func(checks []*obligations.Check, isUse bool) {
			for _, check := range checks {
				if !f.system.Prove(check.Query).Proven {
					failed = append(failed, failure{o.Site, check.Problem, check.At, check.Subject, isUse})
				}
			}
		}
		if !f.Enabled(o.Rule) || f.decide(o).failed == nil {
			continue
		}
		switch add(o.Besides, false); {
		case o.Handled:
		case o.Guarded:
			add(o.Uses, true)
		default:
			add(o.Checks, false)
		}
	}
	return failed
}
