package sites

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Where tsc believes that the left of `??`, `||` or `&&` decides, it leaves the other outcome out of the result's type:
//
//	(rows[0] ?? null).name // a Row to tsc

// DroppedOutcome returns the logical expression that an expression stands on the left of, and a type that tsc leaves out of it, or nil.
func (g *Finder) DroppedOutcome(node *ast.Node) (whole *ast.Node, dropped *typing.Type) {
	if node.Kind == ast.KindBindingElement {
		return nil, nil
	}
	operand, isNegated := parenthesized(node), false
	for ast.IsPrefixUnaryExpression(operand.Parent) && operand.Parent.AsPrefixUnaryExpression().Operator == ast.KindExclamationToken {
		operand, isNegated = parenthesized(operand.Parent), true
	}
	if whole = operand.Parent; !ast.IsLogicalOrCoalescingBinaryExpression(whole) || whole.AsBinaryExpression().Left != operand {
		return nil, nil
	}
	t := g.Types.Of(whole)
	if right := g.Types.Of(whole.AsBinaryExpression().Right); !g.Types.IsTypeAssignableTo(right, t) && (!isNegated || g.Types.Kinds(right) != scalar.Boolean) {
		return whole, right
	}
	if isNegated && !g.Types.Kinds(t).Meets(scalar.Boolean) {
		return whole, g.Types.GetBooleanType()
	}
	return nil, nil
}

// HandlingOfOutcome classifies the use of a logical expression that may have a type which tsc has left out.
func (g *Finder) HandlingOfOutcome(whole *ast.Node, dropped *typing.Type) Handling {
	kinds, parent := g.Types.Kinds(dropped), parenthesized(whole).Parent
	use, target := ir.UseOf(whole)
	switch {
	case use == ir.Tested && (kinds.Within(scalar.Nullish) || isDropped(parenthesized(whole)) || g.isOnlyTested(whole)):
		return g.handlingOfTest(whole)
	case use == ir.Asserted && kinds.Within(scalar.Nullish), parent.Kind == ast.KindTemplateSpan && g.Types.Of(parent.Parent) == g.Types.GetStringType():
		return Handled
	case use == ir.Passed:
		if expected := g.contextOf(target); expected != nil && g.Types.IsTypeAssignableTo(dropped, expected) {
			return Handled
		}
	case use == ir.Stored && kinds.Within(scalar.Nullish|g.Types.Kinds(g.Types.Of(whole))) && kinds.Meets(scalar.Nullish):
		if v := g.VariableNamed(target); v != nil && g.isTested(v) || v != nil && v.Declaration.Type() != nil && !v.Usage().Shared && !v.Module {
			return Guarded
		} else if v != nil && v.Declaration.Type() != nil && typing.IsTop(g.Types.Declared(v.Declaration)) {
			return Handled
		}
	}
	// Another string or number than the type lists still has the same members.
	if (kinds == scalar.String || kinds.Within(scalar.Number)) && parent.Kind == ast.KindPropertyAccessExpression && kinds.Meets(g.Types.Kinds(g.Types.Of(whole))) {
		return Handled
	}
	return Unhandled
}

// MayHoldNull reports whether one of the reads that a variable guards falls back to null, which its type leaves out.
func (g *Finder) MayHoldNull(v *ir.Var) bool {
	return slices.ContainsFunc(g.MissSources(v), func(source *ast.Node) bool {
		if chain := g.unexpectedStop(source); chain != nil {
			source = chain
		}
		whole, dropped := g.DroppedOutcome(source)
		return whole != nil && g.Types.Kinds(dropped).Meets(scalar.Null)
	})
}

// AcceptsNull reports whether an expression is tested, or goes where null may.
func (g *Finder) AcceptsNull(node *ast.Node) bool {
	use, target := ir.UseOf(node)
	if use != ir.Passed {
		return use == ir.Tested || use == ir.Asserted || ir.IsTested(node)
	}
	expected := g.contextOf(target)
	return expected != nil && g.Types.IsTypeAssignableTo(g.Types.GetNullType(), expected)
}
