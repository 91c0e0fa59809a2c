package ir

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// IsNamed reports whether a node is an identifier with one of some names.
func IsNamed(node *ast.Node, names ...string) bool {
	return ast.IsIdentifier(node) && slices.Contains(names, node.Text())
}

// MembersOf returns the members of a class, an object type or an object literal.
func MembersOf(object *ast.Node) []*ast.Node {
	if object.Kind == ast.KindObjectLiteralExpression {
		return object.Properties()
	}
	return object.Members()
}

// IsPrivate reports whether only its own class can name a member.
func IsPrivate(member *ast.Node) bool {
	return ast.HasSyntacticModifier(member, ast.ModifierFlagsPrivate) || member.Name() != nil && member.Name().Kind == ast.KindPrivateIdentifier
}

// IsExported reports whether a use of a name is in `export { name }` or `export default name`.
func IsExported(reference *ast.Node) bool {
	return reference.Parent.Kind == ast.KindExportSpecifier || reference.Parent.Kind == ast.KindExportAssignment
}
