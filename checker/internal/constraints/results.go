package constraints

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// returned checks a `return`, and gives its value.
func (x *executor) returned(in *ir.Instr) *value {
	v, f := x.arg(in, 0), x.frame
	if !x.checking() {
		return v
	}
	if f.fn.IsConstructor() {
		x.leaveConstructor(in.Node, f.this)
		v = f.this
	}
	x.requireGuard(in, v)
	x.requireOverloadResult(in, v)
	x.requireResult(in.Node, in.Source, v)
	return v
}

// requireResult proves a function's postconditions at a way out of it. Source is the returned expression, or nil.
func (x *executor) requireResult(at, source *ast.Node, v *value) {
	f := x.frame
	if !x.annotated || f.fn.Declaration == nil || f.fn.Generator {
		return
	}
	if f.unseenCaller {
		x.escapeIfRaw(at, v)
	}
	site, claim := Site{verdict.Refinement, source}, Claim{Problem: Returned, At: at, Subject: source}
	if source == nil {
		site.Node = at
	}
	if f.overload != nil {
		site = Site{verdict.Overload, at}
	}
	resultType := x.Types.GetReturnTypeOfSignature(x.Types.GetSignatureFromDeclaration(f.fn.Declaration))
	if f.fn.Async {
		resultType = x.Types.GetPromisedTypeOfPromise(resultType)
	}
	sourceType := x.Types.Of(source)
	if source == nil && v.Kinds.Meets(scalar.Reference) {
		sourceType = resultType
	}
	if ast.IsFunctionExpressionOrArrowFunction(f.fn.Node) && f.fn.Declaration.Type() == nil && !f.fn.Async {
		if expected := x.onlySignature(x.Types.GetContextualType(f.fn.Node, 0)); expected != nil {
			for _, member := range x.Types.GetReturnTypeOfSignature(expected).Distributed() {
				if x.Types.IsTypeAssignableTo(resultType, member) {
					x.give(v, refined{}, sourceType, member, site, claim)
				}
			}
		}
	}
	for _, cl := range f.contract.clauses {
		target := refined{cl.Result, cl.scope}
		if f.fn.Async && isPromise(cl.Result) && !isPromise(v.refined.t) {
			target = target.argument(0)
		} else if f.fn.IsConstructor() {
			resultType = nil
		}
		x.give(v, target, sourceType, resultType, site, claim)
	}
}
