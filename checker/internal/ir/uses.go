package ir

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// Innermost strips parentheses, casts and `!` from an expression.
func Innermost(node *ast.Node) *ast.Node {
	for isWrapper(node) {
		node = node.Expression()
	}
	return node
}

// Outermost returns the largest expression that is node within parentheses, casts and `!`.
func Outermost(node *ast.Node) *ast.Node {
	for node.Parent != nil && isWrapper(node.Parent) {
		node = node.Parent
	}
	return node
}

func isWrapper(node *ast.Node) bool {
	switch node.Kind {
	case ast.KindParenthesizedExpression, ast.KindAsExpression, ast.KindTypeAssertionExpression,
		ast.KindNonNullExpression, ast.KindSatisfiesExpression:
		return true
	}
	return false
}

// Use is what becomes of an expression's value, as far as undefined is concerned.
type Use uint8

// The uses.
const (
	// Consumed values must not be undefined.
	Consumed Use = iota
	// Tested values are only compared, defaulted or dropped.
	Tested
	// Asserted values are the operand of `!`.
	Asserted
	// Passed values take a type from their context, which decides.
	Passed
	// Stored values go into a variable that has no written type.
	Stored
)

// UseOf classifies the use of an expression or of an element of an array pattern. The node that
// it returns is the expression with a contextual type if Passed, and the variable's name if Stored.
func UseOf(node *ast.Node) (Use, *ast.Node) {
	switch {
	case node.Kind == ast.KindBindingElement:
		return useOfBinding(node)
	case node.Parent.Kind == ast.KindArrayLiteralExpression && ast.IsAssignmentTarget(node.Parent):
		if node.Kind == ast.KindBinaryExpression {
			return Tested, nil
		}
		return Consumed, nil
	}
	switch node = Carrier(node); node.Parent.Kind {
	case ast.KindNonNullExpression:
		return Asserted, nil
	case ast.KindAsExpression, ast.KindTypeAssertionExpression:
		return Passed, node
	case ast.KindConditionalExpression:
		return Tested, nil
	case ast.KindBinaryExpression:
		return useAsOperand(node.Parent.AsBinaryExpression(), node)
	}
	return useByParent(node, node.Parent)
}

// Carrier returns the largest expression that is undefined because node is, as `(ok ? a[i] : b)` may be for `a[i]`.
func Carrier(node *ast.Node) *ast.Node {
	for ; ; node = node.Parent {
		switch parent := node.Parent; parent.Kind {
		case ast.KindParenthesizedExpression, ast.KindSatisfiesExpression, ast.KindAwaitExpression:
		case ast.KindAsExpression, ast.KindTypeAssertionExpression:
			// Only the last cast of a chain says what the value is taken for.
			if !ast.IsAssertionExpression(ast.WalkUpParenthesizedExpressions(parent.Parent)) && !ast.IsConstAssertion(parent) {
				return node
			}
		case ast.KindConditionalExpression:
			if parent.AsConditionalExpression().Condition == node {
				return node
			}
		case ast.KindBinaryExpression:
			binary := parent.AsBinaryExpression()
			// Undefined on the left of `&&` is the result.
			if !ast.IsLogicalOrCoalescingBinaryExpression(parent) && !ast.IsCommaExpression(parent) || binary.Left == node && binary.OperatorToken.Kind != ast.KindAmpersandAmpersandToken {
				return node
			}
		default:
			return node
		}
	}
}

func useOfBinding(element *ast.Node) (Use, *ast.Node) {
	switch {
	case element.Initializer() != nil:
		return Tested, nil
	case element.Name().Kind == ast.KindIdentifier:
		return Stored, element.Name()
	}
	return Consumed, nil
}

func useAsOperand(binary *ast.BinaryExpression, operand *ast.Node) (Use, *ast.Node) {
	isLeft := binary.Left == operand
	switch binary.OperatorToken.Kind {
	case ast.KindEqualsEqualsToken, ast.KindEqualsEqualsEqualsToken, ast.KindExclamationEqualsToken, ast.KindExclamationEqualsEqualsToken:
		return Tested, nil
	case ast.KindBarBarToken, ast.KindQuestionQuestionToken, ast.KindCommaToken:
		return Tested, nil
	case ast.KindInstanceOfKeyword:
		if isLeft {
			return Tested, nil
		}
	case ast.KindEqualsToken, ast.KindQuestionQuestionEqualsToken, ast.KindBarBarEqualsToken, ast.KindAmpersandAmpersandEqualsToken:
		if isLeft {
			return Tested, nil
		}
		if use, _ := UseOf(binary.AsNode()); use != Tested {
			return Consumed, nil
		}
		if binary.Left.Kind == ast.KindIdentifier {
			return Stored, binary.Left
		}
		if ast.IsAccessExpression(binary.Left) {
			return Passed, operand
		}
	}
	return Consumed, nil
}

func useByParent(node, parent *ast.Node) (Use, *ast.Node) {
	switch parent.Kind {
	case ast.KindSwitchStatement:
		// Without a default, tsc may take the cases for exhaustive, unless something follows them.
		clauses := parent.AsSwitchStatement().CaseBlock.AsCaseBlock().Clauses.Nodes
		isLast := !parent.Parent.CanHaveStatements() || parent.Parent.Statements()[len(parent.Parent.Statements())-1] == parent
		if !isLast || !ast.IsFunctionBlock(parent.Parent) || slices.ContainsFunc(clauses, ast.IsDefaultClause) {
			return Tested, nil
		}
	case ast.KindIfStatement, ast.KindWhileStatement, ast.KindDoStatement, ast.KindForStatement,
		ast.KindCaseClause, ast.KindTypeOfExpression, ast.KindVoidExpression, ast.KindExpressionStatement, ast.KindDeleteExpression:
		return Tested, nil
	case ast.KindPrefixUnaryExpression:
		if parent.AsPrefixUnaryExpression().Operator == ast.KindExclamationToken {
			return Tested, nil
		}
	case ast.KindPropertyAccessExpression, ast.KindElementAccessExpression, ast.KindCallExpression, ast.KindNewExpression:
		if parent.Expression() == node {
			if parent.Kind != ast.KindNewExpression && parent.QuestionDotToken() != nil {
				return Tested, nil
			}
		} else if ast.IsCallOrNewExpression(parent) {
			return Passed, node
		}
	case ast.KindVariableDeclaration:
		if parent.Name().Kind == ast.KindIdentifier {
			return Stored, parent.Name()
		}
	case ast.KindReturnStatement, ast.KindArrowFunction, ast.KindYieldExpression, ast.KindJsxExpression,
		ast.KindPropertyDeclaration, ast.KindParameter:
		return Passed, node
	case ast.KindArrayLiteralExpression, ast.KindPropertyAssignment, ast.KindShorthandPropertyAssignment:
		if !feedsPattern(parent) {
			return Passed, node
		}
	}
	return Consumed, nil
}

// feedsPattern reports whether a literal is destructured at once. The pattern lends it the type `any`,
// though its variables get the literal's own types.
func feedsPattern(literal *ast.Node) bool {
	for ; literal.Parent != nil && !ast.IsStatement(literal) && !ast.IsCallOrNewExpression(literal); literal = literal.Parent {
		if literal.Kind == ast.KindVariableDeclaration {
			return literal.Type() == nil && literal.Name().Kind != ast.KindIdentifier
		}
		if ast.IsAssignmentExpression(literal, true) {
			return !ast.IsAccessExpression(literal.AsBinaryExpression().Left)
		}
	}
	return false
}

// IsTested reports whether the code branches on an expression's value, whatever else becomes of it.
func IsTested(node *ast.Node) bool {
	if parent := ast.WalkUpParenthesizedExpressions(node.Parent); ast.IsLogicalOrCoalescingBinaryExpression(parent) && node.End() <= parent.AsBinaryExpression().Left.End() {
		return true
	}
	use, _ := UseOf(node)
	return use == Tested
}

// IsOfPrivateName reports whether an instruction names a `#private` member, which freezing leaves writable.
func IsOfPrivateName(v *Value) bool {
	return v.Node != nil && ast.IsPropertyAccessExpression(v.Node) && ast.IsPrivateIdentifier(v.Node.Name())
}

// IsRest reports whether a parameter is a rest parameter.
func IsRest(parameter *ast.Node) bool {
	return parameter.AsParameterDeclaration().DotDotDotToken != nil
}

// IsInDeclarationFile reports whether a node, which may be nil, is in a .d.ts file.
func IsInDeclarationFile(node *ast.Node) bool {
	return node != nil && ast.GetSourceFileOfNode(node).IsDeclarationFile
}
