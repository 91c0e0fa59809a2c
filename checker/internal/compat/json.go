package compat

import (
	"iter"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// properties yields the properties of a JSON file at every depth, each before those within it.
func properties(file *ast.SourceFile) iter.Seq[*ast.Node] {
	return func(yield func(*ast.Node) bool) {
		var visit ast.Visitor
		visit = func(node *ast.Node) bool {
			return ast.IsPropertyAssignment(node) && ast.IsStringLiteral(node.Name()) && !yield(node) || node.ForEachChild(visit)
		}
		visit(file.AsNode())
	}
}
