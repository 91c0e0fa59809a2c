package constraints

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// A callee that is executed in place gives its values the types that it is written with. That is wrong where code that is being
// checked names the same type parameters, and they stand for something else there:
//
//	class Box<T> { unwrap(other: Box<T | undefined>): T { return other.get() as T; } }

// mixesInstances reports whether executing a callee would give one type parameter two meanings. With inFocus, the units whose
// preconditions are being inferred count as being checked already.
func (x *executor) mixesInstances(target *symbolic.Closure, call *symbolic.Call, inFocus bool) bool {
	callee := target.Func.Node
	for generic := callee; generic != nil; generic = generic.Parent {
		if !ast.IsClassLike(generic) && !ast.IsFunctionLike(generic) || len(generic.TypeParameters()) == 0 || target.Frame != nil && generic != callee {
			continue
		}
		isChecked := inFocus && slices.ContainsFunc(x.focus, func(unit *ast.Node) bool { return seesParameters(unit, generic) })
		for f := x.Frame; f != nil && f.Func != nil && !isChecked; f = f.Outer {
			isChecked = f.Checked && seesParameters(f.Func.Node, generic)
		}
		if isChecked && !x.keepsMeaning(generic, callee, call) {
			return true
		}
	}
	return false
}

// seesParameters reports whether a function can name a generic declaration's type parameters. A static member cannot name its class's.
func seesParameters(function, generic *ast.Node) bool {
	for node := function; node != nil; node = node.Parent {
		if node == generic || node.Parent == generic {
			return node == generic || !ast.IsClassLike(generic) || !ast.IsStatic(node)
		}
	}
	return false
}

// keepsMeaning reports whether a call gives a class's or function's type parameters themselves as its type arguments.
func (x *executor) keepsMeaning(generic, callee *ast.Node, call *symbolic.Call) bool {
	if !ast.IsClassLike(generic) {
		declared := x.Types.GetSignatureFromDeclaration(generic)
		if generic != callee || call.Signature == nil || len(call.Signature.Parameters()) != len(declared.Parameters()) {
			return false
		}
		for i, parameter := range declared.Parameters() {
			if x.Types.GetTypeOfSymbol(parameter) != x.Types.GetTypeOfSymbol(call.Signature.Parameters()[i]) {
				return false
			}
		}
		return x.Types.GetReturnTypeOfSignature(declared) == x.Types.GetReturnTypeOfSignature(call.Signature)
	}
	instance, access := x.Types.GetDeclaredTypeOfSymbol(x.Types.GetMergedSymbol(generic.Symbol())), call.Node
	switch {
	case ast.IsStatic(callee):
		return true
	case access.Kind == ast.KindNewExpression:
		return x.Types.Of(access) == instance
	case access.Kind == ast.KindCallExpression:
		access = ast.SkipParentheses(access.Expression())
	}
	if ir.ObjectOf(access) == nil {
		return false
	}
	receiver := x.Types.GetNonNullableType(x.Types.Of(ir.ObjectOf(access)))
	return receiver == instance || x.Types.Constraint(receiver) == instance
}
