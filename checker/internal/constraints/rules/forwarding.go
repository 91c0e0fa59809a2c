package rules

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Given an `any`, tsc takes a callee's first overload. Under each overload of the caller the argument has a type, so
// the call is resolved again. That changes the type of its result, which is then checked like that of any untyped value.

// overloadsAt returns the signatures of what a call with an untyped argument calls, if it has several.
func (x *Rules) overloadsAt(call *ast.Node) []*checker.Signature {
	if call.Kind != ast.KindCallExpression || !x.UnderOverload() || ast.IsOptionalChain(call) || typing.IsTop(x.Types.Of(call.Expression())) {
		return nil
	}
	signatures := x.Types.GetCallSignatures(x.Types.Of(call.Expression()))
	if len(signatures) < 2 || x.Types.IsLibrary(signatures[0].Declaration()) || !slices.ContainsFunc(call.Arguments(), x.isUntyped) {
		return nil
	}
	return signatures
}

// isResolvedAgain reports whether an expression is such a call, and its result goes straight to a place that checks it.
func (x *Rules) isResolvedAgain(node *ast.Node) bool {
	switch parent := node.Parent; {
	case node.Kind != ast.KindCallExpression:
		return false
	case parent.Kind == ast.KindCallExpression && parent.Expression() != node:
		signature := x.Types.GetResolvedSignature(parent)
		return signature.Declaration() != nil && !x.Types.IsLibrary(signature.Declaration()) && signature.Target() == nil && x.overloadsAt(node) != nil
	default:
		return parent.Kind == ast.KindReturnStatement && !x.Frame.Func.Async && x.overloadsAt(node) != nil
	}
}

// resolveAgain gives a call the first of its callee's overloads that its arguments plainly fit.
func (x *Rules) resolveAgain(call *symbolic.Call) {
	if !call.Written || call.Signature == nil || !x.UnderOverload() || symbolic.HasSpread(call.Args) {
		return
	}
	for _, signature := range x.overloadsAt(call.Node) {
		if len(signature.TypeParameters()) > 0 || !x.plainlyFits(call, signature) {
			continue
		}
		if x.isResolvedAgain(call.Node) || x.Types.GetReturnTypeOfSignature(signature) == x.Types.GetReturnTypeOfSignature(call.Signature) {
			call.Signature = signature
		}
		return
	}
}

func (x *Rules) plainlyFits(call *symbolic.Call, signature *checker.Signature) bool {
	if len(call.Args) < signature.MinArgumentCount() || len(call.Args) > len(signature.Parameters()) && !signature.HasRestParameter() {
		return false
	}
	for position, v := range call.Args {
		node := symbolic.ArgumentNode(call, position)
		types := []*typing.Type{x.Types.Of(node)}
		if x.isUntyped(node) {
			types = x.TypesOf(x.Narrowed(v), nil)
		}
		if slices.ContainsFunc(types, func(t *typing.Type) bool {
			return t == nil || !x.Types.Proves(t, x.Types.GetTypeAtPosition(signature, position))
		}) {
			return false
		}
	}
	return true
}

// isUntypedAs is Is for an untyped value that may be a function of the program, whose type is that of its declaration.
func (x *Rules) isUntypedAs(v *symbolic.Value, source, target *typing.Type) *logic.Term {
	if v = x.Narrowed(v); v.IsSmallChoice() && v.Kinds.Meets(scalar.Function) {
		byCase := x.ByCase(v, func(leaf *symbolic.Value) *logic.Term { return x.isUntypedAs(leaf, source, target) })
		return x.B.Or(x.members.Is(v, source, target, 0), byCase)
	}
	function := v.Function
	if v.Own != nil && v.Own.Closure != nil {
		function = v.Own.Closure.Func.Node
	}
	if function != nil && ast.IsFunctionLike(function) && function.Symbol() != nil && typing.IsTop(source) {
		source = x.Types.GetTypeOfSymbol(function.Symbol())
	}
	return x.members.Is(v, source, target, 0)
}
