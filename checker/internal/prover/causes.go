package prover

import (
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// markShared says which findings of one function or class have one cause.
func markShared(sites []verdict.Site) {
	for i := range sites {
		if site := &sites[i]; !site.Proven && site.Node != nil && site.Shared.Span.File == nil {
			if scope, subject := causeOf(site); scope != nil {
				site.Shared = verdict.Note{Span: verdict.Span{File: site.Span.File, Start: scope.Pos(), End: scope.Pos()}, Text: subject}
			}
		}
	}
}

// causeOf returns the function or class in which one test or declaration would settle a site, and what that would be about.
func causeOf(site *verdict.Site) (scope *ast.Node, subject string) {
	node := site.Node
	switch site.Rule {
	case verdict.Bounds:
		// A list that may be too short is that for each fixed position.
		if node.Kind == ast.KindBindingElement {
			return node.Parent, ""
		}
		if node.Kind == ast.KindElementAccessExpression && isFixedPosition(ir.KeyOf(node), node.Expression()) {
			return ir.Container(node), "the length of " + spelling(node.Expression())
		}
		return ir.Container(node), spelling(node)
	case verdict.NonNull, verdict.Narrowing, verdict.Key, verdict.Cast:
		return ir.Container(node), spelling(node)
	case verdict.Init:
		if node.Parent.Kind == ast.KindPropertyDeclaration && node.Parent.Name() == node && node.Parent.Initializer() == nil {
			return node.Parent.Parent, ""
		}
	}
	return nil, ""
}

// isFixedPosition reports whether an index is a number, or that far from a list's end.
func isFixedPosition(index, list *ast.Node) bool {
	if index.Kind == ast.KindBinaryExpression && index.AsBinaryExpression().OperatorToken.Kind == ast.KindMinusToken && spelling(index.AsBinaryExpression().Left) == spelling(list)+".length" {
		index = index.AsBinaryExpression().Right
	}
	return index.Kind == ast.KindNumericLiteral
}

func spelling(node *ast.Node) string {
	return strings.Join(strings.Fields(ast.GetSourceFileOfNode(node).Text()[node.Pos():node.End()]), "")
}
