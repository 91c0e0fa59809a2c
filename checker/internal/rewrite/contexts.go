package rewrite

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/substitute"
)

var outermost, innermost = substitute.Outermost, substitute.Innermost

// writer returns the assignment, increment or loop that writes to an expression, or nil.
func writer(node *ast.Node) *ast.Node { return ast.GetAssignmentTarget(outermost(node)) }

func isDeleted(node *ast.Node) bool { return outermost(node).Parent.Kind == ast.KindDeleteExpression }

// isMethodCallee reports whether an expression gives a call its `this`.
func isMethodCallee(node *ast.Node) bool {
	outer := outermost(node)
	return ast.IsAccessExpression(innermost(node)) &&
		(ast.IsCallExpression(outer.Parent) && outer.Parent.Expression() == outer ||
			ast.IsTaggedTemplateExpression(outer.Parent) && outer.Parent.AsTaggedTemplateExpression().Tag == outer)
}

// isInNewCallee reports whether a call in the node's place would be taken for the arguments of `new`.
func isInNewCallee(node *ast.Node) bool {
	for (ast.IsAccessExpression(node.Parent) || ast.IsNonNullExpression(node.Parent)) && node.Parent.Expression() == node {
		node = node.Parent
	}
	return ast.IsNewExpression(node.Parent) && node.Parent.Expression() == node
}

// isInTagName reports whether a node is part of a name such as that of `<ui.Button />`, where JSX allows no call.
func isInTagName(node *ast.Node) bool {
	for ast.IsPropertyAccessExpression(node.Parent) {
		node = node.Parent
	}
	return ast.IsJsxTagName(node)
}

// isName reports whether evaluating an expression twice in a row gives one value, with no effect.
func isName(node *ast.Node) bool { return ast.IsIdentifier(node) || node.Kind == ast.KindThisKeyword }

// isQuiet reports whether an expression surely changes no array's length.
func isQuiet(node *ast.Node) bool {
	switch node.Kind {
	case ast.KindCallExpression, ast.KindNewExpression, ast.KindTaggedTemplateExpression, ast.KindAwaitExpression,
		ast.KindYieldExpression, ast.KindSpreadElement, ast.KindDeleteExpression:
		return false
	}
	if ast.IsAccessExpression(node) && writer(node) != nil {
		return false
	}
	return !node.ForEachChild(func(child *ast.Node) bool { return !isQuiet(child) })
}

// canWrap reports whether a call around an expression leaves the code's meaning as it was.
func canWrap(node *ast.Node) bool {
	inner := innermost(node)
	switch {
	case writer(node) != nil, isDeleted(node), isMethodCallee(node), isInTagName(node):
		return false
	case inner.Kind == ast.KindSuperKeyword, ast.IsSpreadElement(node), ast.IsOmittedExpression(node):
		return false
	case ast.IsFunctionExpressionOrArrowFunction(inner), ast.IsClassExpression(inner):
		return false // it would lose the name of its variable
	}
	return !isMidChain(node) || canSplitChain(node)
}

// continuesChain reports whether an optional chain goes on after the node.
func continuesChain(node *ast.Node) bool {
	return ast.IsOptionalChain(node) && ast.IsOptionalChain(node.Parent) && node.Parent.Expression() == node
}

// isMidChain reports whether an earlier `?.` may skip what is done to the node, as with `a?.b` in `a?.b.c`.
func isMidChain(node *ast.Node) bool {
	return continuesChain(node) && (ast.IsNonNullExpression(node.Parent) || !isLink(node.Parent))
}

func isLink(node *ast.Node) bool {
	return !ast.IsNonNullExpression(node) && node.QuestionDotToken() != nil
}

// chainAround returns the last `?.` within a mid-chain node, and the whole chain.
func chainAround(node *ast.Node) (link, chain *ast.Node) {
	for link = node; !isLink(link); {
		link = link.Expression()
	}
	for chain = node; continuesChain(chain); {
		chain = chain.Parent
	}
	return link, chain
}

func canSplitChain(node *ast.Node) bool {
	link, chain := chainAround(node)
	return !isMethodCallee(link.Expression()) && !isDeleted(chain) && !isMethodCallee(chain)
}

// splitChain turns `a?.b.c` into `enter(a)?.(held.b.c)`, in which `held.b` is a whole expression that can
// be wrapped, and is still skipped if `a` is missing.
func (e *editor) splitChain(node *ast.Node) {
	link, chain := chainAround(node)
	if e.splits[link] {
		return
	}
	e.splits[link] = true
	e.wrap(link.Expression(), outerLayer, e.open(enterHelper), ")")
	token := link.QuestionDotToken()
	e.replaceNode(token, "?.(")
	held := e.use(heldHelper)
	if ast.IsPropertyAccessExpression(link) {
		held += "."
	}
	e.wrappers = append(e.wrappers,
		wrapper{start: token.End(), end: token.End(), open: held},
		wrapper{start: token.End(), end: chain.End(), close: ")", layer: outerLayer})
}

// opening returns where the wrappers of a node open.
func (e *editor) opening(node *ast.Node) int {
	if continuesChain(node) {
		for n := node; ast.IsOptionalChain(n); n = n.Expression() {
			if e.splits[n] {
				return n.QuestionDotToken().End()
			}
		}
	}
	return e.start(node)
}
