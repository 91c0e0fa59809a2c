package symbols

import "github.com/microsoft/typescript-go/rsc/ast"

// DeclaredName returns the name by which an annotation refers to a declaration, or "" if it has none.
func DeclaredName(node *ast.Node) string {
	switch name := node.Name(); {
	case node.Kind == ast.KindConstructor || node.Kind == ast.KindConstructSignature:
		return "constructor"
	case name == nil && ast.HasSyntacticModifier(node, ast.ModifierFlagsDefault):
		return "default"
	case name == nil || ast.IsBindingPattern(name):
		return ""
	default:
		text, _ := ast.TryGetTextOfPropertyName(name)
		return text
	}
}

// FunctionOf returns the function that a declaration is, or is initialized with.
func FunctionOf(node *ast.Node) *ast.Node {
	if node == nil || ast.IsFunctionLike(node) {
		return node
	}
	switch node.Kind {
	case ast.KindVariableDeclaration, ast.KindPropertyDeclaration, ast.KindPropertyAssignment:
		if value := node.Initializer(); value != nil && ast.IsFunctionExpressionOrArrowFunction(ast.SkipParentheses(value)) {
			return ast.SkipParentheses(value)
		}
	}
	return nil
}

// IsField reports whether a node declares a property of a class or interface that holds a value.
func IsField(node *ast.Node) bool {
	return node.Kind == ast.KindPropertyDeclaration || node.Kind == ast.KindPropertySignature || IsParameterProperty(node)
}

// IsParameterProperty reports whether a node is a constructor's parameter that declares a field too.
func IsParameterProperty(node *ast.Node) bool {
	return node.Kind == ast.KindParameter && ast.IsParameterPropertyDeclaration(node, node.Parent)
}

// IsMethod reports whether a node declares a method or an accessor.
func IsMethod(node *ast.Node) bool {
	return ast.IsMethodOrAccessor(node) || node.Kind == ast.KindMethodSignature
}

// OverloadsOf returns the signatures without a body that are declared with a function.
func OverloadsOf(function *ast.Node) (signatures []*ast.Node) {
	function.Parent.ForEachChild(func(other *ast.Node) bool {
		if other.Kind == function.Kind && other.Body() == nil && DeclaredName(other) == DeclaredName(function) && ast.IsStatic(other) == ast.IsStatic(function) {
			signatures = append(signatures, other)
		}
		return false
	})
	return signatures
}

// ReferenceName returns the name in a node that refers to a type, or nil for any other node.
func ReferenceName(node *ast.Node) *ast.Node {
	switch node.Kind {
	case ast.KindTypeReference:
		return node.AsTypeReferenceNode().TypeName
	case ast.KindExpressionWithTypeArguments:
		if ast.IsEntityNameExpression(node.Expression()) {
			return node.Expression()
		}
	case ast.KindImportType:
		if imported := node.AsImportTypeNode(); !imported.IsTypeOf {
			return imported.Qualifier
		}
	}
	return nil
}

// SpelledName returns the `f` of `f` or `x.f`, or nil for any other expression.
func SpelledName(callee *ast.Node) *ast.Node {
	switch callee.Kind {
	case ast.KindIdentifier:
		return callee
	case ast.KindPropertyAccessExpression:
		return callee.Name()
	}
	return nil
}
