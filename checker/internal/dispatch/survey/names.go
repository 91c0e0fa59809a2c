package survey

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// Names that no member has.
const (
	AnyName = "\x00any"
	// DescriptorName lists the literals that describe an accessor, such as `{ get() { ... }, enumerable: true }`.
	DescriptorName = "\x00descriptor"
)

// ImplicitNames are the methods that operators and the library call without naming them.
var ImplicitNames = []string{"valueOf", "toString", "toLocaleString", "toJSON", "Symbol.toPrimitive", "Symbol.hasInstance"}

// MemberName returns the name that a member spells, or AnyName.
func MemberName(member *ast.Node) string { return keyName(member.Name()) }

// keyName returns the name that a member's name or a key spells, such as "size" or "Symbol.iterator", or AnyName.
func keyName(key *ast.Node) string {
	switch {
	case key == nil:
	case key.Kind == ast.KindComputedPropertyName:
		return keyName(key.Expression())
	case ast.IsStringLiteralLike(key), ast.IsNumericLiteral(key), ast.IsMemberName(key) && key.Parent.Name() == key:
		return key.Text()
	case key.Kind == ast.KindPropertyAccessExpression && ir.IsNamed(key.Expression(), "Symbol"):
		return "Symbol." + key.Name().Text()
	}
	return AnyName
}

// IsGlobalObject reports whether a node is a name of the global object.
func IsGlobalObject(node *ast.Node) bool {
	return ir.IsNamed(node, "globalThis", "window", "self", "global")
}

func isPrototype(node *ast.Node) bool {
	return node.Kind == ast.KindPropertyAccessExpression && node.Name().Text() == "prototype"
}

// FunctionOf returns the function that a member is, or that its initializer spells out, or nil.
func FunctionOf(member *ast.Node) *ast.Node {
	if member.Kind == ast.KindPropertyAssignment || member.Kind == ast.KindPropertyDeclaration && member.Initializer() != nil {
		member = ir.Innermost(member.Initializer())
	}
	if member.Body() == nil {
		return nil
	}
	return member
}

// firstName returns the first name in a node, by which the cache knows the types around it.
func firstName(node *ast.Node) (name *ast.Node) {
	var visit ast.Visitor
	visit = func(node *ast.Node) bool {
		if ast.IsIdentifier(node) {
			name = node
		}
		return name != nil || node.ForEachChild(visit)
	}
	if !visit(node) {
		return node
	}
	return name
}

// Implementation returns the function that a member of the given kind is, or that a readonly field holds.
func Implementation(member *ast.Node, kind ast.Kind) *ast.Node {
	switch {
	case member.Kind == kind && member.Body() != nil:
		return member
	case member.Kind == ast.KindPropertyDeclaration && kind == ast.KindMethodDeclaration && ast.IsStatic(member) &&
		member.Initializer() != nil && member.Initializer().Kind == ast.KindArrowFunction:
		return member.Initializer()
	}
	return nil
}

// TestsArguments reports whether a class's constructor may throw by itself.
func TestsArguments(class *ast.Node) bool {
	var throws ast.Visitor
	throws = func(node *ast.Node) bool { return node.Kind == ast.KindThrowStatement || node.ForEachChild(throws) }
	constructor := ast.FindConstructorDeclaration(class)
	return constructor != nil && throws(constructor)
}
