package conversions

import (
	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Unaccounted holds a file's conversions against an independent count: the expressions to which tsc gives a
// contextual type. It returns those that have no conversion, and the unlisted forms. A right list leaves none.
func (f *Finder) Unaccounted(file *ast.SourceFile) (missing []*ast.Node) {
	listed := map[*ast.Node]bool{}
	var graphs []*ir.Graph
	for _, section := range f.Sections(file) {
		graphs = append(graphs, f.Functions(section)...)
	}
	for _, g := range graphs {
		list, unlisted := f.In(g)
		for _, c := range list {
			// Both types must be found for each.
			listed[c.Node] = f.From(c) != nil && f.FromNarrowed(c) != nil
			f.To(c.Target)
		}
		missing = append(missing, unlisted...)
	}
	var visit func(*ast.Node) bool
	visit = func(node *ast.Node) bool {
		if node.Flags&ast.NodeFlagsAmbient != 0 || ast.IsPartOfTypeNode(node) {
			return false
		}
		if !listed[node] && computesValue(node) && takesType(node) && !typing.IsPrimitive(f.Types.Of(node)) &&
			f.Types.GetContextualType(node, checker.ContextFlagsNone) != nil {
			missing = append(missing, node)
		}
		return node.ForEachChild(visit)
	}
	file.AsNode().ForEachChild(visit)
	return missing
}

// computesValue reports whether a node is an expression that does more than pass on the value of another.
func computesValue(node *ast.Node) bool {
	switch node.Kind {
	case ast.KindParenthesizedExpression, ast.KindNonNullExpression, ast.KindSatisfiesExpression, ast.KindConditionalExpression,
		ast.KindSpreadElement, ast.KindOmittedExpression, ast.KindBinaryExpression:
		return false
	case ast.KindArrayLiteralExpression, ast.KindObjectLiteralExpression:
		// One with no target is not listed, but its parts are.
		return false
	}
	return ast.IsExpressionNode(node) && !ast.IsConstAssertion(node) && !ir.IsWritten(node)
}

// takesType leaves out the contextual types that tsc uses only for inference.
func takesType(node *ast.Node) bool {
	for ; ; node = node.Parent {
		switch parent := node.Parent; parent.Kind {
		case ast.KindParenthesizedExpression, ast.KindNonNullExpression, ast.KindSatisfiesExpression:
		case ast.KindConditionalExpression:
			if parent.AsConditionalExpression().Condition == node {
				return false
			}
		case ast.KindBinaryExpression:
			if !ast.IsLogicalOrCoalescingBinaryExpression(parent) && !ast.IsCommaExpression(parent) {
				return ast.IsAssignmentExpression(parent, false) && !ast.IsAssignmentPattern(parent.AsBinaryExpression().Left)
			}
		case ast.KindVariableDeclaration:
			return parent.Type() != nil
		case ast.KindCallExpression, ast.KindNewExpression:
			return parent.Expression() != node
		case ast.KindAsExpression, ast.KindTypeAssertionExpression:
			if !ast.IsConstAssertion(parent) {
				return true
			}
		case ast.KindParameter, ast.KindPropertyDeclaration, ast.KindBindingElement, ast.KindPropertyAssignment, ast.KindShorthandPropertyAssignment,
			ast.KindSpreadAssignment, ast.KindArrayLiteralExpression, ast.KindReturnStatement, ast.KindArrowFunction, ast.KindYieldExpression,
			ast.KindJsxExpression, ast.KindJsxAttribute, ast.KindJsxSpreadAttribute:
			return true
		case ast.KindTemplateSpan:
			return parent.Parent.Parent.Kind == ast.KindTaggedTemplateExpression
		default:
			return false
		}
	}
}
