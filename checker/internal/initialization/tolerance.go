package initialization

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// isTolerated reports whether a read is only tested, so that undefined does no harm.
func (c *checker) isTolerated(read *ast.Node) bool {
	if read == nil || read.Kind == ast.KindBindingElement {
		return read != nil && read.Initializer() != nil
	}
	switch parent := ir.Outermost(read).Parent; parent.Kind {
	case ast.KindVoidExpression, ast.KindExpressionStatement, ast.KindSwitchStatement, ast.KindCaseClause:
		return false
	case ast.KindBinaryExpression:
		// `this.state === Ready` throws nothing, but its answer is about a value that is not there yet.
		if binary := parent.AsBinaryExpression(); isEquality(scanner.TokenToString(binary.OperatorToken.Kind)) {
			return isNullish(binary.Left) || isNullish(binary.Right)
		}
	}
	return ir.IsTested(ir.Outermost(read)) && c.accepts(ir.Outermost(read), c.Types.GetUndefinedType())
}

// accepts reports whether an expression is only tested, or goes where a type may, as undefined does in `clearTimeout(timer)`.
func (c *checker) accepts(node *ast.Node, t *typing.Type) bool {
	use, target := ir.UseOf(node)
	if use == ir.Passed {
		expected := c.Types.GetContextualType(target, 0)
		return expected != nil && c.Types.IsTypeAssignableTo(t, expected) || t == c.Types.GetUndefinedType() && typing.AcceptsUndefined(expected)
	}
	return use == ir.Tested && !c.passesOn(node)
}

// passesOn reports whether a test of a missing value has a result that its own type leaves out, and that the code
// goes on to use. To tsc, `this.name?.length` is a number, and `this.user ?? null` a User.
func (c *checker) passesOn(node *ast.Node) bool {
	if node.Kind == ast.KindBindingElement {
		return false
	}
	node = ir.Carrier(ir.Outermost(node))
	whole, t := ir.ChainOf(node), c.Types.GetUndefinedType()
	if whole == nil {
		if whole = node.Parent; !ast.IsLogicalOrCoalescingBinaryExpression(whole) {
			return false
		}
		t = c.Types.Of(whole.AsBinaryExpression().Right)
	}
	return !c.Types.IsTypeAssignableTo(t, c.Types.Of(whole)) && !c.accepts(whole, t)
}

func isEquality(operator string) bool {
	return slices.Contains([]string{"==", "===", "!=", "!=="}, operator)
}

func isNullish(node *ast.Node) bool {
	return node.Kind == ast.KindNullKeyword || ast.IsIdentifier(node) && node.Text() == "undefined"
}
