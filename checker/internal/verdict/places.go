package verdict

import (
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"
)

// SpanOf returns a node's range, less the comments and space before it.
func SpanOf(node *ast.Node) Span {
	file := ast.GetSourceFileOfNode(node)
	return Span{File: file, Start: min(scanner.SkipTrivia(file.Text(), node.Pos()), node.End()), End: node.End()}
}

const longestQuote = 48

// Quote returns code as a message shows it: on one line, shortened, and in backticks.
func Quote(text string) string {
	short := []rune(strings.Join(strings.Fields(text), " "))
	if len(short) > longestQuote {
		short = append(short[:longestQuote-3], []rune("...")...)
	}
	return "`" + string(short) + "`"
}
