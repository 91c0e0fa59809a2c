package spec

import (
	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// IsAssertion reports whether a declaration's result type starts with `asserts`.
func IsAssertion(declaration *ast.Node) bool {
	guard := ir.GuardOf(declaration)
	return guard != nil && guard.AsTypePredicateNode().AssertsModifier != nil
}

// Assertions returns the `asserts` signatures that a function stands for, by its context or by overriding.
// tsc lets any function do so, since their result is void.
func (r *Resolver) Assertions(function *ast.Node) (signatures []*checker.Signature) {
	var expected []*checker.Type
	switch {
	case function == nil:
	case ast.IsFunctionExpressionOrArrowFunction(function):
		expected = append(expected, r.types.GetContextualType(function, checker.ContextFlagsNone))
	case function.Kind == ast.KindMethodDeclaration && function.Parent.Kind == ast.KindObjectLiteralExpression:
		if object := r.types.GetContextualType(function.Parent, checker.ContextFlagsNone); object != nil {
			if member := r.types.GetPropertyOfType(r.types.GetNonNullableType(object), function.Symbol().Name); member != nil {
				expected = append(expected, r.types.GetTypeOfSymbol(member))
			}
		}
	}
	member := function
	if function != nil && function.Parent.Kind == ast.KindPropertyDeclaration {
		member = function.Parent
	}
	if member != nil && ast.IsClassElement(member) {
		for _, other := range r.Overridden(member) {
			expected = append(expected, r.types.GetTypeOfSymbol(other.Symbol()))
		}
	}
	for _, t := range expected {
		if t == nil {
			continue
		}
		for _, signature := range r.types.GetCallSignatures(r.types.GetNonNullableType(t)) {
			if IsAssertion(signature.Declaration()) && signature.Declaration() != function {
				signatures = append(signatures, signature)
			}
		}
	}
	return signatures
}
