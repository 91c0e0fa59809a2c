package rewrite

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// checkInput checks an `any` from outside, where it is taken for a type or has a member read.
func (r *rewriter) checkInput(site *verdict.Site) bool {
	node, t := site.Node, r.newTester(site.Node)
	outer := outermost(node)
	switch parent := outer.Parent; {
	case !ast.IsExpression(node) || ast.IsDeclarationName(node) || !canWrap(node):
		return false
	case site.Demand == nil:
		return ast.IsAccessExpression(parent) && parent.Expression() == outer && r.checkValue(site, node, t, t.value+" != null", "unexpected null or undefined")
	case ast.IsSpreadElement(parent), parent.Kind == ast.KindSpreadAssignment, parent.Kind == ast.KindJsxSpreadAttribute, ast.IsForInOrOfStatement(parent):
		// The type is that of the value's parts.
		return false
	case ast.IsLogicalOrCoalescingBinaryExpression(parent) && parent.AsBinaryExpression().Left == outer:
		// Only what passes the operator must have the type.
		passes := map[ast.Kind]string{ast.KindQuestionQuestionToken: t.value + " == null", ast.KindBarBarToken: "!" + t.value, ast.KindAmpersandAmpersandToken: t.value}
		return r.checkValue(site, node, t, or(passes[parent.AsBinaryExpression().OperatorToken.Kind], t.ofType(site.Demand, t.value)), r.mistyped(site))
	case parent.Kind == ast.KindReturnStatement && isAsync(ast.GetContainingFunction(node)) && node.Kind != ast.KindAwaitExpression, parent.Kind == ast.KindArrowFunction && isAsync(parent):
		// It may be a promise of the type.
		return false
	}
	return r.checkValue(site, node, t, t.ofType(site.Demand, t.value), r.mistyped(site))
}

func (r *rewriter) mistyped(site *verdict.Site) string {
	return "the value is not of type " + r.Types.TypeToString(site.Demand)
}

func isAsync(function *ast.Node) bool {
	return function != nil && ast.HasSyntacticModifier(function, ast.ModifierFlagsAsync)
}
