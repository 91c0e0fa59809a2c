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

// droppedOutcome returns the logical expression that an expression stands on the left of, and a type that tsc leaves out of it, or nil.
func (g *Finder) droppedOutcome(node *ast.Node) (whole *ast.Node, dropped *typing.Type) {
	if node.Kind == ast.KindBindingElement {
		return nil, nil
	}
	operand := ir.Carrier(node)
	if whole = operand.Parent; !ast.IsLogicalOrCoalescingBinaryExpression(whole) || whole.AsBinaryExpression().Left != operand {
		return nil, nil
	}
	if right := g.Types.Of(whole.AsBinaryExpression().Right); !g.Types.IsTypeAssignableTo(right, g.Types.Of(whole)) {
		return whole, right
	}
	return nil, nil
}

// handlingOfOutcome classifies the use of a logical expression that may have a type which tsc has left out.
func (g *Finder) handlingOfOutcome(whole *ast.Node, dropped *typing.Type) Handling {
	kinds, parent := g.Types.Kinds(dropped), parenthesized(whole).Parent
	use, target := ir.UseOf(whole)
	switch {
	case use == ir.Tested && (kinds.Within(scalar.Nullish) || isDropped(parenthesized(whole)) || g.isOnlyTested(whole)):
		return g.handlingOfTest(whole)
	case use == ir.Asserted && kinds.Within(scalar.Nullish), parent.Kind == ast.KindTemplateSpan && g.Types.Of(parent.Parent) == g.Types.GetStringType() && g.spanTakes(parent, dropped):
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
		whole, dropped := g.droppedOutcome(source)
		return whole != nil && g.Types.Kinds(dropped).Meets(scalar.Null)
	})
}
