package trial

import (
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/core"
	"github.com/microsoft/typescript-go/rsc/parser"
)

// Parse parses a TypeScript module.
func Parse(source string) *ast.SourceFile {
	return parser.ParseSourceFile(ast.SourceFileParseOptions{FileName: "/program.ts", Path: "/program.ts"}, source, core.ScriptKindTS)
}

// watched makes a program end, and keep to what proofs assume: loops and functions call __tick,
// and the results of + - * go through __exact. It is done after checking, so the prover sees neither.
func watched(source string) string { return watch(source, true) }

// Metered makes each iteration of a loop call __tick. Lines keep their numbers.
func Metered(source string) string { return watch(source, false) }

func watch(source string, all bool) string {
	var out strings.Builder
	copied := 0
	insert := func(at int, text string) {
		out.WriteString(source[copied:at] + text)
		copied = at
	}
	var visit ast.Visitor
	visit = func(node *ast.Node) bool {
		before, after := "", ""
		switch parent := node.Parent; {
		case ast.IsFunctionDeclaration(node) && node.Name() != nil && strings.HasPrefix(node.Name().Text(), "__rsc_"):
			return false // the run-time checks use no fuel
		case ast.IsIterationStatement(parent, false) && parent.Statement() == node:
			before, after = " { __tick();", " }"
		case all && node.Kind == ast.KindBlock && ast.IsFunctionLike(parent):
			insert(node.StatementList().Pos(), " __tick();")
		case all && mayOverflow(node):
			before, after = " __exact(", ")"
		}
		if before != "" {
			insert(node.Pos(), before)
		}
		node.ForEachChild(visit)
		if after != "" {
			insert(node.End(), after)
		}
		return false
	}
	Parse(source).AsNode().ForEachChild(visit)
	return out.String() + source[copied:]
}

func mayOverflow(node *ast.Node) bool {
	var operator ast.Kind
	switch node.Kind {
	case ast.KindBinaryExpression:
		operator = node.AsBinaryExpression().OperatorToken.Kind
	case ast.KindPrefixUnaryExpression:
		operator = node.AsPrefixUnaryExpression().Operator
	case ast.KindPostfixUnaryExpression:
		operator = node.AsPostfixUnaryExpression().Operator
	}
	switch operator {
	case ast.KindPlusToken, ast.KindMinusToken, ast.KindAsteriskToken, ast.KindPlusPlusToken, ast.KindMinusMinusToken,
		ast.KindPlusEqualsToken, ast.KindMinusEqualsToken, ast.KindAsteriskEqualsToken:
		return true
	}
	return false
}
