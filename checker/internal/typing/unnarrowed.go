package typing

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
	"github.com/microsoft/typescript-go/rsc/scanner"
)

// tsc finds the type of a name by walking back through its function, and remembers nothing. Asking about each
// expression of a long function is quadratic, so this file answers where narrowing plainly changes nothing.

// longFunction is the size, in bytes, from which that pays.
const longFunction = 4096

// unnarrowed returns the type of an expression in a long function, or nil if only tsc can tell.
// An operand of arithmetic is a number, whichever numbers a test has left.
func (ts *Types) unnarrowed(node *ast.Node) *Type {
	switch node.Kind {
	case ast.KindIdentifier, ast.KindPropertyAccessExpression, ast.KindElementAccessExpression, ast.KindBinaryExpression, ast.KindParenthesizedExpression:
	default:
		return nil
	}
	function := outermostFunction(node)
	if function == nil || function.End()-function.Pos() < longFunction {
		return nil
	}
	switch number := ts.GetNumberType(); {
	case node.Kind == ast.KindIdentifier && ast.IsExpressionNode(node):
		if t := ts.localType(node, function); t != nil && (t == number && isOperand(node) || !ts.isTestedIn(function, node.Text())) {
			return t
		}
	case ts.isPlainNumber(node):
		return number
	case node.Kind == ast.KindPropertyAccessExpression && ast.IsIdentifier(node.Expression()) && !ast.IsOptionalChain(node) && ts.unnarrowed(node.Expression()) != nil:
		if member := ts.Property(node, node.Name().Text()); member != nil && member.Flags&(ast.SymbolFlagsMethod|ast.SymbolFlagsOptional) == ast.SymbolFlagsMethod {
			return ts.GetTypeOfSymbol(member)
		}
	}
	return nil
}

func outermostFunction(node *ast.Node) (function *ast.Node) {
	for ; node != nil; node = node.Parent {
		if ast.IsFunctionLikeDeclaration(node) {
			function = node
		}
	}
	return function
}

func (ts *Types) isPlainNumber(node *ast.Node) bool {
	isNumber := func(operand *ast.Node) bool {
		return operand.Kind == ast.KindNumericLiteral || ts.Of(operand) == ts.GetNumberType()
	}
	switch node.Kind {
	case ast.KindParenthesizedExpression:
		return node.Expression().Kind == ast.KindBinaryExpression && isNumber(node.Expression())
	case ast.KindBinaryExpression:
		operation := node.AsBinaryExpression()
		return slices.Contains(arithmetic, operatorOf(node)) && isNumber(operation.Left) && isNumber(operation.Right)
	case ast.KindPropertyAccessExpression:
		return isOperand(node) && node.Name().Text() == "length" && !ast.IsOptionalChain(node) && ts.IsArrayType(ts.Of(node.Expression()))
	case ast.KindElementAccessExpression:
		if !isOperand(node) || ast.IsOptionalChain(node) || ts.program.Options().NoUncheckedIndexedAccess.IsTrue() {
			return false
		}
		list := ts.Of(node.Expression())
		return ts.IsArrayType(list) && ts.GetTypeArguments(list)[0] == ts.GetNumberType() && isNumber(node.AsElementAccessExpression().ArgumentExpression)
	}
	return false
}

var (
	arithmetic = []string{"+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>>"}
	orderings  = []string{"<", "<=", ">", ">="}
	updates    = []string{"+=", "-=", "*="}
)

func operatorOf(binary *ast.Node) string {
	return scanner.TokenToString(binary.AsBinaryExpression().OperatorToken.Kind)
}

// isOperand reports whether an expression's value only goes into arithmetic or an ordering.
func isOperand(node *ast.Node) bool {
	if node.Parent.Kind != ast.KindBinaryExpression {
		return false
	}
	operator := operatorOf(node.Parent)
	return slices.Contains(arithmetic, operator) || slices.Contains(orderings, operator) ||
		node == node.Parent.AsBinaryExpression().Right && slices.Contains(updates, operator)
}

// localType returns the declared type of a function's own variable, if no assignment can narrow it, or else nil.
func (ts *Types) localType(name, function *ast.Node) *Type {
	symbol := ts.GetResolvedSymbol(name)
	if symbol == nil || len(symbol.Declarations) != 1 {
		return nil
	}
	declaration := symbol.Declarations[0]
	if declaration.Kind != ast.KindVariableDeclaration && declaration.Kind != ast.KindParameter || outermostFunction(declaration) != function {
		return nil
	}
	// An inferred object type may be one that evolves, or that depends on another parameter.
	t := ts.GetTypeOfSymbol(symbol)
	if t == ts.GetNumberType() && declaration.Kind == ast.KindVariableDeclaration ||
		declaration.Type() != nil && t.Flags()&(checker.TypeFlagsNumber|checker.TypeFlagsObject) != 0 {
		return t
	}
	return nil
}

// isTestedIn reports whether a function uses a name in some way that may narrow it. Only that name's uses are
// looked at, since to look at a call is to type-check it.
func (ts *Types) isTestedIn(function *ast.Node, name string) bool {
	if ts.doubtful[function] == nil {
		ts.doubtful[function] = namesIn(function)
	}
	uses := ts.doubtful[function]
	for len(uses[name]) > 0 && !ts.mayNarrow(uses[name][0]) {
		uses[name] = uses[name][1:]
	}
	return len(uses[name]) > 0
}

func namesIn(function *ast.Node) map[string][]*ast.Node {
	uses := map[string][]*ast.Node{}
	var visit ast.Visitor
	visit = func(node *ast.Node) bool {
		if node.Kind == ast.KindIdentifier && ast.IsExpressionNode(node) {
			uses[node.Text()] = append(uses[node.Text()], node)
		}
		return node.ForEachChild(visit)
	}
	visit(function)
	return uses
}

// mayNarrow is for a name whose type is no union, so that a test of one of its members says nothing of it.
func (ts *Types) mayNarrow(name *ast.Node) bool {
	isGuard := func(call *ast.Node) bool {
		return call.Kind == ast.KindCallExpression && !ast.IsImportCall(call) && ts.GetTypePredicateOfSignature(ts.GetResolvedSignature(call)) != nil
	}
	switch parent := name.Parent; parent.Kind {
	case ast.KindReturnStatement, ast.KindPostfixUnaryExpression, ast.KindNewExpression:
		return false
	case ast.KindCallExpression:
		return isGuard(parent)
	case ast.KindPropertyAccessExpression, ast.KindElementAccessExpression:
		if parent.Expression() != name {
			return false
		}
		member := parent.Name()
		if parent.Kind == ast.KindElementAccessExpression {
			member = parent.AsElementAccessExpression().ArgumentExpression
		}
		user := ast.WalkUpParenthesizedExpressions(parent.Parent)
		return (ast.IsIdentifier(member) || ast.IsStringLiteralLike(member)) && member.Text() == "constructor" || ast.IsOptionalChain(parent) ||
			user.Kind == ast.KindNonNullExpression || isGuard(user)
	case ast.KindBinaryExpression:
		isAssignment := operatorOf(parent) == "=" || slices.Contains(updates, operatorOf(parent))
		return !isOperand(name) && (!isAssignment || parent.Parent.Kind != ast.KindExpressionStatement)
	}
	return true
}
