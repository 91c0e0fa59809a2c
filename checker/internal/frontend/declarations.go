package frontend

import (
	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/tspath"

	"github.com/rsc-verify/rsc/checker/internal/disk"
)

// HoldsCode reports whether a file that is in no program is named like a declaration, but holds code.
func (p *Parser) HoldsCode(path string, content disk.Content) bool {
	return p.parse(ast.SourceFileParseOptions{FileName: path, Path: tspath.Path(path)}, content).code != nil
}

// codeIn returns the first thing that a bundler would run in a declaration file, such as `chart.d.helpers.ts`, or nil.
func codeIn(file *ast.SourceFile) (found *ast.Node) {
	if !file.IsDeclarationFile {
		return nil
	}
	var visit ast.Visitor
	visit = func(node *ast.Node) bool {
		// In `class A extends f()`, the base counts as a type.
		isType := ast.IsTypeNode(node) && node.Kind != ast.KindExpressionWithTypeArguments
		if isType || ast.IsInterfaceDeclaration(node) || ast.HasSyntacticModifier(node, ast.ModifierFlagsAmbient) {
			return false
		}
		if runs(node) {
			found = node
			return true
		}
		return node.ForEachChild(visit)
	}
	file.AsNode().ForEachChild(visit)
	return found
}

// runs is false of the few values that a declaration may spell: `const n = -1`, `const e = E.A` and `export default name`.
func runs(node *ast.Node) bool {
	switch node.Kind {
	case ast.KindVariableDeclaration, ast.KindPropertyDeclaration:
		return node.Initializer() != nil && (node.Type() != nil || !isConstant(node.Initializer()))
	case ast.KindExportAssignment:
		return !isConstant(node.Expression())
	case ast.KindCallExpression, ast.KindNewExpression, ast.KindAsExpression, ast.KindTypeAssertionExpression, ast.KindNonNullExpression,
		ast.KindElementAccessExpression, ast.KindBlock, ast.KindDecorator:
		return true
	case ast.KindVariableStatement, ast.KindEmptyStatement:
		return false
	}
	return ast.IsStatementButNotDeclaration(node)
}

func isConstant(node *ast.Node) bool {
	if ast.IsPrefixUnaryExpression(node) {
		node = node.AsPrefixUnaryExpression().Operand
	}
	return ast.IsLiteralExpression(node) || ast.IsBooleanLiteral(node) || ast.IsEntityNameExpression(node)
}
