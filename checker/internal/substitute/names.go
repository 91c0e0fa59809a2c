package substitute

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
)

// IsTransparent reports whether a node leaves only its operand in the compiled code, as `(a)`, `a!` and `a as T` do.
func IsTransparent(node *ast.Node) bool {
	return ast.IsParenthesizedExpression(node) || ast.IsNonNullExpression(node) ||
		ast.IsAssertionExpression(node) || ast.IsSatisfiesExpression(node) || node.Kind == ast.KindExpressionWithTypeArguments
}

// Innermost skips the transparent nodes within an expression.
func Innermost(node *ast.Node) *ast.Node {
	for IsTransparent(node) {
		node = node.Expression()
	}
	return node
}

// Outermost skips the transparent nodes around an expression.
func Outermost(node *ast.Node) *ast.Node {
	for IsTransparent(node.Parent) {
		node = node.Parent
	}
	return node
}

// dottedName spells an expression such as `(process as P).env!["HOME"]`, and returns the node that it starts from.
// The name is empty for any other expression.
func dottedName(node *ast.Node) (name string, root *ast.Node) {
	var member string
	switch node = Innermost(node); node.Kind {
	case ast.KindIdentifier:
		return node.Text(), node
	case ast.KindMetaProperty:
		if node.AsMetaProperty().KeywordToken == ast.KindImportKeyword {
			return "import." + node.Name().Text(), node
		}
	case ast.KindPropertyAccessExpression:
		member = node.Name().Text()
	case ast.KindElementAccessExpression:
		if key := Innermost(node.AsElementAccessExpression().ArgumentExpression); ast.IsStringLiteralLike(key) {
			member = key.Text()
		}
	}
	if member == "" {
		return "", nil
	}
	if name, root = dottedName(node.Expression()); name == "" {
		return "", nil
	}
	return name + "." + member, root
}

// GlobalName returns the dotted name by which a bundler knows an expression, or "".
// A bundler sees one file at a time and skips `declare`, so a name is global unless the file itself binds it.
func GlobalName(types *checker.Checker, node *ast.Node) string {
	name, root := dottedName(node)
	if name == "" || !ast.IsIdentifier(root) {
		return name
	}
	symbol := types.ResolveName(root.Text(), root, ast.SymbolFlagsValue|ast.SymbolFlagsExportValue|ast.SymbolFlagsAlias, false)
	if symbol != nil && slices.ContainsFunc(symbol.Declarations, func(declaration *ast.Node) bool {
		return declaration.Flags&ast.NodeFlagsAmbient == 0 && !isType(declaration) && ast.GetSourceFileOfNode(declaration) == ast.GetSourceFileOfNode(root)
	}) {
		return ""
	}
	return name
}

func isType(declaration *ast.Node) bool {
	return ast.IsInterfaceDeclaration(declaration) || ast.IsTypeAliasDeclaration(declaration) || ast.IsTypeOnlyImportOrExportDeclaration(declaration)
}

// IsConsoleMethod reports whether dropping `console` removes the calls of a name.
func IsConsoleMethod(name string) bool {
	parts := strings.Split(name, ".")
	return parts[0] == "console" && (len(parts) == 2 || len(parts) == 3 && (parts[2] == "call" || parts[2] == "apply"))
}

// IsRead reports whether an identifier stands for a value in code that is compiled.
func IsRead(identifier *ast.Node) bool {
	parent := identifier.Parent
	switch {
	case identifier.Flags&ast.NodeFlagsAmbient != 0, ast.IsPartOfTypeQuery(identifier):
		return false
	case ast.IsShorthandPropertyAssignment(parent):
		return true
	}
	return parent.Name() != identifier && ast.IsExpressionNode(identifier) && ast.FindAncestor(identifier, ast.IsPartOfTypeNode) == nil
}
