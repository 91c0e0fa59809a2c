package substitute

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// The annotations, less their first character, which may be `@` or `#`.
const (
	pure          = "__PURE__"
	noSideEffects = "__NO_SIDE_EFFECTS__"
)

// dropCall removes a call that the build may remove, and reports whether it did.
func (f *fileFinder) dropCall(call *ast.Node) bool {
	callee := Innermost(call.Expression())
	name := f.name(callee)
	isConsole := IsConsoleMethod(name) || ast.IsElementAccessExpression(callee) && f.name(callee.Expression()) == "console"
	switch {
	// Logging changes nothing that a proof knows of, but `console.assert` may be declared to narrow.
	case isConsole && !strings.HasPrefix(name, "console.assert") && !slices.ContainsFunc(call.Arguments(), f.matters):
		return false
	case isConsole && f.DropConsole && ast.IsCallExpression(call):
		f.replace(f.start(call), call.End(), "void 0 as void", "the build drops this call, with its arguments")
		return true
	case !isUnused(call) || !slices.Contains(f.Pure, name) && !f.isAnnotatedPure(call):
		return false
	}
	// The arguments still run: `f(a(), 1)` becomes `void [a()]`.
	from, text, cause := f.start(call), "void [", "the build may drop this call, which is marked pure"
	for _, argument := range call.Arguments() {
		if f.matters(argument) {
			f.replace(from, f.start(argument), text, cause)
			f.visit(argument)
			from, text, cause = argument.End(), ", ", ""
		}
	}
	f.replace(from, call.End(), strings.TrimSuffix(text, ", ")+"]", cause)
	return true
}

// matters reports whether evaluating an expression may have an effect, or meet an obligation.
func (f *fileFinder) matters(node *ast.Node) bool {
	switch node.Kind {
	case ast.KindArrowFunction, ast.KindFunctionExpression, ast.KindMethodDeclaration:
		return false
	case ast.KindPropertyAccessExpression:
		if symbol := f.Types().GetSymbolAtLocation(node); symbol != nil && symbol.Flags&ast.SymbolFlagsAccessor != 0 {
			return true
		}
	case ast.KindBinaryExpression:
		if ast.IsAssignmentExpression(node, false) {
			return true
		}
	case ast.KindParenthesizedExpression, ast.KindTemplateExpression, ast.KindTemplateSpan, ast.KindConditionalExpression,
		ast.KindArrayLiteralExpression, ast.KindObjectLiteralExpression, ast.KindPropertyAssignment,
		ast.KindShorthandPropertyAssignment, ast.KindTypeOfExpression:
	default:
		return !ast.IsTokenKind(node.Kind)
	}
	return node.ForEachChild(f.matters)
}

// isUnused reports whether nothing reads an expression's value.
func isUnused(node *ast.Node) bool {
	node = Outermost(node)
	switch parent := node.Parent; parent.Kind {
	case ast.KindExpressionStatement, ast.KindVoidExpression:
		return true
	case ast.KindForStatement:
		return parent.AsForStatement().Condition != node
	case ast.KindConditionalExpression:
		return parent.AsConditionalExpression().Condition != node && isUnused(parent)
	case ast.KindBinaryExpression:
		binary := parent.AsBinaryExpression()
		if binary.Left == node {
			return ast.IsCommaExpression(parent)
		}
		return !ast.IsAssignmentExpression(parent, false) && isUnused(parent)
	case ast.KindVariableDeclaration:
		return parent.Type() == nil && ast.IsIdentifier(parent.Name()) && parent.Parent.Parent.Parent.Kind == ast.KindSourceFile &&
			ast.GetCombinedModifierFlags(parent)&ast.ModifierFlagsExport == 0 && !isMentioned(parent.Name(), parent.Parent.Parent.Parent)
	}
	return false
}

// isMentioned reports whether another identifier within a node is spelled like a name.
func isMentioned(name, within *ast.Node) bool {
	if ast.IsIdentifier(within) {
		return within != name && within.Text() == name.Text()
	}
	return within.ForEachChild(func(child *ast.Node) bool { return isMentioned(name, child) })
}

func (f *fileFinder) isAnnotatedPure(call *ast.Node) bool {
	if f.Annotations && hasComment(call, pure) {
		return true
	}
	callee := Innermost(call.Expression())
	// A member is looked up only in a namespace, since that of a value needs its type.
	if _, root := dottedName(callee); !f.hasPureFunctions || root == nil || root != callee && !f.isNamespace(root) {
		return false
	}
	symbol := f.Types().GetSymbolAtLocation(callee)
	return symbol != nil && slices.ContainsFunc(f.Types().SkipAlias(symbol).Declarations, func(declaration *ast.Node) bool {
		if ast.IsVariableDeclaration(declaration) && declaration.Initializer() != nil {
			return hasComment(declaration.Parent.Parent, noSideEffects) || hasComment(declaration.Initializer(), noSideEffects)
		}
		return hasComment(declaration, noSideEffects)
	})
}

func (f *fileFinder) isNamespace(name *ast.Node) bool {
	symbol := f.Types().GetSymbolAtLocation(name)
	return symbol != nil && f.Types().SkipAlias(symbol).Flags&ast.SymbolFlagsValueModule != 0
}

func hasComment(node *ast.Node, word string) bool {
	text := ast.GetSourceFileOfNode(node).Text()
	return strings.Contains(leadingTrivia(text, node), word)
}
