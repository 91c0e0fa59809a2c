package sites

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// anyOverloads returns the parameters that an overload lets `any` into, and the callbacks that a body takes to accept `any`, though
// an overload lets in one that does not. The rule `overload` judges each call of a callback, so only those count that go somewhere else.
func (g *Finder) anyOverloads(fn *ir.Func) (uses []AnyUse) {
	overloads := g.Overloads(fn)
	if overloads[0] == nil || !g.enabled(verdict.Any) {
		return nil
	}
	goesOn := func(reference *ast.Node) bool {
		// In `items.reduce(step)`, where the items are `any` too, the overload gives both their types.
		if call := reference.Parent; ast.IsCallExpression(call) && ast.IsAccessExpression(call.Expression()) && g.Effects.ContractAt(call) != nil && g.Effects.ContractAt(call).Callback != "" {
			item := g.Types.Element(g.Types.Subject(call.Expression()), -1)
			return item == nil || !typing.IsAny(item)
		}
		return !ast.IsCallExpressionTarget(reference, false, false) && !ir.IsTested(reference) && !ast.IsAssertionExpression(reference.Parent)
	}
	for position, parameter := range ir.Parameters(fn.Declaration) {
		taken := g.Types.Declared(parameter)
		hides := g.Types.HidesAny
		if !ast.IsIdentifier(parameter.Name()) || g.values.Types.OnlySignature(taken) == nil || !slices.ContainsFunc(g.Program.Declared(parameter).Usage().References, goesOn) {
			// No caller chooses the body's own type parameters.
			if hides = g.Types.HoldsAny; parameter.Type() == nil || g.Types.MentionsTypeParameter(parameter.Type()) {
				continue
			}
		}
		for _, overload := range overloads {
			if given := ir.Parameters(overload); position < len(given) && hides(g.Types.Declared(given[position]), taken) {
				uses = append(uses, AnyUse{Rule: verdict.Any, Node: parameter.Name(), Target: taken, Source: g.Types.Declared(given[position]), Declaration: given[position], Settled: true})
				break
			}
		}
	}
	return uses
}
