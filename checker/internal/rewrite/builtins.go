package rewrite

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// checkBuiltin leaves the test to the built-in itself, and adds the place to the error that it throws.
func (r *rewriter) checkBuiltin(site *verdict.Site) bool {
	callee, place := site.Node.Expression(), quote(r.place(site.Span.Start))
	switch method := innermost(callee); {
	case ast.IsIdentifier(method):
		r.wrap(callee, valueLayer, r.open(locatedHelper), ", "+place+")")
	case ast.IsPropertyAccessExpression(method) && ast.IsCallExpression(site.Node) && canWrap(method.Expression()):
		r.wrap(method.Expression(), operandLayer, r.open(methodsHelper), ", "+place+")")
	default:
		return false
	}
	return true
}

// checkNumber checks a division's divisor, or the result of a parse.
func (r *rewriter) checkNumber(site *verdict.Site) bool {
	t := r.newTester(site.Node)
	if ast.IsBinaryExpression(site.Node) {
		return r.checkValue(site, site.Node.AsBinaryExpression().Right, t, "+"+t.value+" !== 0", "division by zero")
	}
	return r.checkValue(site, site.Node, t, t.value+" === "+t.value, "the text spells no number")
}
