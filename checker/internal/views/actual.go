package views

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// tsc takes `rows[0]` for a Row, and a narrowed read for what was tested. The prover holds such a read to that type only where its
// context needs it. So a rule that compares the value with some other type must first ask whether it has its own.

// TypeProver says whether an expression has the type that tsc gives it.
type TypeProver interface {
	// MayBeExcused is a quick test. If it fails, the expression's own sites answer for its type.
	MayBeExcused(*ast.Node) bool
	Holds(*ast.Node) bool
}

// Actual returns a type that an expression, which may be nil, is proven to have. That is own, tsc's, unless a read in it is excused.
func (r *Resolver) Actual(node *ast.Node, own *typing.Type) *typing.Type {
	return r.ActualIf(func() bool { return true }, node, own)
}

// ActualIf is Actual, but returns own where that would take a proof, which is slow, and the answer does not matter.
func (r *Resolver) ActualIf(matters func() bool, node *ast.Node, own *typing.Type) *typing.Type {
	if node == nil || r.Prover == nil || typing.IsTop(own) || !ast.IsExpression(node) {
		return own
	}
	if use, _ := ir.UseOf(node); use != ir.Passed || !r.Prover.MayBeExcused(node) && !r.isMistyped(node) {
		return own
	}
	expected := r.Types.Expected(node)
	if expected == nil || !typing.IsAny(expected) && r.Types.IsTypeAssignableTo(expected, own) && !r.Types.HidesAny(expected, own) || !r.isMistyped(node) && (!matters() || r.Prover.Holds(node)) {
		return own
	}
	switch inner := ir.Innermost(node); {
	case !typing.IsTop(expected):
		return expected
	case ast.IsAccessExpression(inner) || ast.IsIdentifier(inner) || ast.IsBinaryExpression(inner) || ast.IsCallExpression(inner):
		// Rules set `unknown` aside as saying nothing.
		types := []*typing.Type{own, r.Types.GetUndefinedType()}
		if v := r.effects.Values.ValueAt(inner); v != nil {
			types = append(types, r.effects.Values.TypeOf(v))
		}
		return r.Types.Union(types)
	}
	return r.Types.GetAnyType()
}

// isMistyped reports whether an expression is one of the loopholes that a context may excuse: tsc's type leaves out undefined, null or NaN.
func (r *Resolver) isMistyped(node *ast.Node) bool {
	switch node = ir.Innermost(node); {
	case ast.IsBinaryExpression(node):
		binary := node.AsBinaryExpression()
		return binary.OperatorToken.Kind == ast.KindAmpersandAmpersandToken && r.Types.Of(binary.Left) == r.Types.GetNumberType() && !r.Types.IsTypeAssignableTo(r.Types.GetNumberType(), r.Types.Of(node))
	case node.Kind != ast.KindCallExpression || node.Expression().Kind != ast.KindPropertyAccessExpression:
		return false
	}
	name := node.Expression().Name().Text()
	if name != "toJSON" && (name != "stringify" || len(node.Arguments()) == 0) || !r.Types.IsLibrary(r.Types.GetResolvedSignature(node).Declaration()) {
		return false
	}
	return name == "toJSON" || r.Types.Kinds(r.OutlineOf(node.Arguments()[0])).Meets(scalar.Undefined)
}

// ActualOf is Actual for the type that tsc gives an expression.
func (r *Resolver) ActualOf(node *ast.Node) *typing.Type { return r.Actual(node, r.Types.Of(node)) }

// OutlineOf is ActualOf for a question about the value itself, and not about what it holds or returns.
func (r *Resolver) OutlineOf(node *ast.Node) *typing.Type {
	if inner := ir.Innermost(node); ast.IsObjectLiteralExpression(inner) || ast.IsArrayLiteralExpression(inner) || ast.IsFunctionExpressionOrArrowFunction(inner) {
		return r.Types.Of(node)
	}
	return r.ActualOf(node)
}
