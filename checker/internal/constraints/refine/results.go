package refine

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// RequireResult proves a function's postconditions at a way out of it. Source is the returned expression, or nil.
func (x *Refiner) RequireResult(at, source *ast.Node, v *symbolic.Value) {
	f := x.Frame
	if x.leaveTrial(v); !x.Annotated || f.Func.Declaration == nil || f.Func.Generator && source == nil {
		return
	}
	if f.UnseenCaller {
		x.escapeIfRaw(at, v)
	}
	site, claim := obligations.Site{Rule: verdict.Refinement, Node: source}, obligations.Claim{Problem: obligations.Returned, At: at, Subject: source}
	if source == nil {
		site.Node = at
	}
	if f.Overload != nil {
		site = obligations.Site{Rule: verdict.Overload, Node: at}
	}
	resultType := x.Types.GetReturnTypeOfSignature(x.Types.GetSignatureFromDeclaration(f.Func.Declaration))
	if f.Func.Generator {
		x.Give(v, symbolic.Refined{}, x.Types.Of(source), x.Types.Argument(resultType, 1), site, claim)
		return
	}
	if f.Func.Async {
		resultType = x.Types.GetPromisedTypeOfPromise(resultType)
	}
	sourceType := x.Types.Of(source)
	if source == nil && v.Kinds.Meets(scalar.Reference) {
		sourceType = resultType
	}
	if ast.IsFunctionExpressionOrArrowFunction(f.Func.Node) && f.Func.Declaration.Type() == nil && !f.Func.Async {
		if expected := x.OnlySignature(x.Types.GetContextualType(f.Func.Node, 0)); expected != nil {
			for _, member := range x.Types.GetReturnTypeOfSignature(expected).Distributed() {
				if x.Types.IsTypeAssignableTo(resultType, member) {
					x.Give(v, symbolic.Refined{}, sourceType, member, site, claim)
				}
			}
		}
	}
	for _, cl := range x.contracts[f].clauses {
		target := symbolic.Refined{Type: cl.Result, Scope: cl.scope}
		if f.Func.Async && isPromise(cl.Result) && !isPromise(v.Refined.Type) {
			target = target.Argument(0)
		} else if f.Func.IsConstructor() {
			resultType = nil
		}
		x.Give(v, target, sourceType, resultType, site, claim)
	}
}
