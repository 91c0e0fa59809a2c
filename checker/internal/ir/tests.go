package ir

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// ShowsDefined reports whether a condition's having some outcome shows that a constant, given by its references, is not undefined.
func ShowsDefined(condition *ast.Node, outcome bool, references []*ast.Node) bool {
	isConstant := func(node *ast.Node) bool { return slices.Contains(references, ast.SkipParentheses(node)) }
	switch condition = ast.SkipParentheses(condition); condition.Kind {
	case ast.KindPrefixUnaryExpression:
		unary := condition.AsPrefixUnaryExpression()
		return unary.Operator == ast.KindExclamationToken && ShowsDefined(unary.Operand, !outcome, references)
	case ast.KindBinaryExpression:
		binary := condition.AsBinaryExpression()
		left, right, operator := binary.Left, binary.Right, binary.OperatorToken.Kind
		switch operator {
		case ast.KindAmpersandAmpersandToken, ast.KindBarBarToken:
			if outcome == (operator == ast.KindAmpersandAmpersandToken) {
				return ShowsDefined(left, outcome, references) || ShowsDefined(right, outcome, references)
			}
			return ShowsDefined(left, outcome, references) && ShowsDefined(right, outcome, references)
		case ast.KindEqualsEqualsToken, ast.KindEqualsEqualsEqualsToken, ast.KindExclamationEqualsToken, ast.KindExclamationEqualsEqualsToken:
			isEqual := outcome == (operator == ast.KindEqualsEqualsToken || operator == ast.KindEqualsEqualsEqualsToken)
			if left.Kind == ast.KindTypeOfExpression && right.Kind == ast.KindStringLiteral {
				return isConstant(left.Expression()) && isEqual != (right.Text() == "undefined")
			}
			isLoose := operator == ast.KindEqualsEqualsToken || operator == ast.KindExclamationEqualsToken
			return isConstant(left) && !isEqual && (ast.IsIdentifier(right) && right.Text() == "undefined" || isLoose && right.Kind == ast.KindNullKeyword)
		}
		return operator == ast.KindInstanceOfKeyword && outcome && isConstant(left)
	}
	return outcome && isConstant(condition)
}

// IsBehindTest reports whether one of a constant's references is only reached once a test has shown that it is not undefined.
func IsBehindTest(reference *ast.Node, references []*ast.Node) bool {
	for node := reference; node.Parent != nil && node.Kind != ast.KindFunctionDeclaration; node = node.Parent {
		var condition *ast.Node
		var outcome bool
		switch parent := node.Parent; {
		case parent.Kind == ast.KindIfStatement:
			condition, outcome = parent.Expression(), node == parent.AsIfStatement().ThenStatement
		case parent.Kind == ast.KindConditionalExpression:
			condition, outcome = parent.AsConditionalExpression().Condition, node == parent.AsConditionalExpression().WhenTrue
		case ast.IsLogicalOrCoalescingBinaryExpression(parent) && parent.AsBinaryExpression().OperatorToken.Kind != ast.KindQuestionQuestionToken:
			condition, outcome = parent.AsBinaryExpression().Left, parent.AsBinaryExpression().OperatorToken.Kind == ast.KindAmpersandAmpersandToken
		case parent.Kind == ast.KindBlock:
			if slices.ContainsFunc(parent.Statements(), func(earlier *ast.Node) bool {
				return earlier.End() <= node.Pos() && earlier.Kind == ast.KindIfStatement && leaves(earlier.AsIfStatement().ThenStatement) && ShowsDefined(earlier.Expression(), false, references)
			}) {
				return true
			}
		}
		if condition != nil && condition != node && ShowsDefined(condition, outcome, references) {
			return true
		}
	}
	return false
}

// leaves reports whether a statement plainly never goes on to the next.
func leaves(statement *ast.Node) bool {
	if statement.Kind == ast.KindBlock {
		return slices.ContainsFunc(statement.Statements(), leaves)
	}
	return statement.Kind == ast.KindReturnStatement || statement.Kind == ast.KindThrowStatement || statement.Kind == ast.KindContinueStatement ||
		statement.Kind == ast.KindBreakStatement && statement.Label() == nil
}
