package prover

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/liquid"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// oneAnyPerChain keeps one finding for a chain such as `data.user.name()`: the first that is about more than null.
// That an expression may be null is said once in each function.
func (f *fileProver) oneAnyPerChain(all []verdict.Site) []verdict.Site {
	kept := map[*ast.Node]verdict.Span{}
	for _, site := range all {
		if site.Rule != verdict.Any || site.Proven {
			continue
		}
		other, found := kept[headOf(site.Node)]
		if weak := f.onlyAbsent[site.Span]; !found || weak == f.onlyAbsent[other] && site.Span.End < other.End || !weak && f.onlyAbsent[other] {
			kept[headOf(site.Node)] = site.Span
		}
	}
	type use struct {
		function *ast.Node
		text     string
	}
	shown := map[use]bool{}
	return slices.DeleteFunc(all, func(site verdict.Site) bool {
		if site.Rule != verdict.Any || site.Proven {
			return false
		}
		if site.Span != kept[headOf(site.Node)] || !f.onlyAbsent[site.Span] {
			return site.Span != kept[headOf(site.Node)]
		}
		same := use{ast.GetContainingFunction(site.Node), f.file.Text()[site.Span.Start:site.Span.End]}
		repeated := shown[same]
		shown[same] = true
		return repeated
	})
}

// headOf returns the expression with which a chain of reads and calls starts.
func headOf(node *ast.Node) *ast.Node {
	for node = ir.Innermost(node); ast.IsAccessExpression(node) || node.Kind == ast.KindCallExpression; {
		node = ir.Innermost(node.Expression())
	}
	return node
}

// followsAny reports whether a `!` that tsc has no need of fails only because of an `any` that an earlier site reports.
func (f *fileProver) followsAny(o *obligations.Obligation, earlier []verdict.Site) bool {
	isReportedAny := func(site verdict.Site) bool { return site.Rule == verdict.Any && !site.Proven }
	if t := f.Types.Of(o.Node.Expression()); len(o.Checks) == 0 || f.Types.Kinds(t).Meets(scalar.Nullish) || !slices.ContainsFunc(earlier, isReportedAny) {
		return false
	}
	return !slices.ContainsFunc(o.Checks, func(check *obligations.Check) bool {
		return !f.system.Prove(liquid.Query{Path: &liquid.Path{Parent: check.Path, Fact: f.generator.Lenient()}, Goal: check.Goal}).Proven
	})
}
