package frontend

import (
	"fmt"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/nesting"
)

// MaxNesting bounds the depth of a syntax tree, in which each link of a chain of operators, calls or
// `else if`s is a level. Every stage recurses over the tree, and Go cannot recover from a full stack.
const MaxNesting = nesting.Max

func tooDeep(offset int) *refusal {
	return &refusal{offset, fmt.Sprintf("this file was not checked: the code here nests deeper than the limit of %d levels", MaxNesting)}
}

func startOf(file *ast.SourceFile, node *ast.Node) int {
	return scanner.SkipTrivia(file.Text(), node.Pos())
}

// tooDeepToCheck returns the first node that lies deeper than MaxNesting, or nil.
func tooDeepToCheck(file *ast.SourceFile) (found *ast.Node) {
	depth := 0
	var visit ast.Visitor
	visit = func(node *ast.Node) bool {
		if depth++; depth > MaxNesting {
			found = node
			return true
		}
		stop := node.ForEachChild(visit)
		depth--
		return stop
	}
	file.AsNode().ForEachChild(visit)
	return found
}
