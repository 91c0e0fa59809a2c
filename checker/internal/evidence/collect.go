package evidence

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

// testsAround returns what may be the tests of the unit that holds a node. They are found by syntax, since few are ever asked about
// and types are dear.
func (f *Finder) testsAround(node *ast.Node) []test {
	unit := ir.Unit(node)
	tests, known := f.tests[unit]
	if known {
		return tests
	}
	c := &collector{Finder: f, aliases: map[string]string{}, descriptions: map[string]*ast.Node{}}
	var visit ast.Visitor
	visit = func(node *ast.Node) bool {
		if node != unit && (ast.IsFunctionLikeDeclaration(node) && node.Kind != ast.KindConstructor || ast.IsClassLike(node)) && ir.IsUnit(node) || ast.IsTypeNode(node) {
			return false
		}
		c.collect(node)
		return node.ForEachChild(visit)
	}
	visit(unit)
	f.tests[unit] = c.found
	return c.found
}

// collector gathers the tests of one unit.
type collector struct {
	*Finder
	found []test
	// aliases makes a test of `const n = xs.length` one of `xs.length`.
	aliases map[string]string
	// descriptions holds the calls of variables such as `const kind = kindOf(x)`, a comparison of which may classify `x`.
	descriptions map[string]*ast.Node
}

// add records a test. Its condition may be nil.
func (c *collector) add(node *ast.Node, m manner, condition func() bool) {
	reference := referenceOf(node)
	if reference == "" {
		return
	}
	c.found = append(c.found, test{reference, m, node, condition})
	if other := c.aliases[reference]; other != "" && m != assigned {
		c.found = append(c.found, test{other, m, node, condition})
	}
	if call := c.descriptions[reference]; call != nil && m == compared && isComparedForEquality(node) {
		c.found = append(c.found, test{referenceOf(call.Arguments()[0]), classified, node, func() bool { return c.describes(call) && (condition == nil || condition()) }})
	}
}

func (c *collector) compare(operand *ast.Node, condition func() bool) {
	if operand == nil {
		return
	}
	if operand = ir.Innermost(operand); ast.IsBinaryExpression(operand) {
		c.compare(operand.AsBinaryExpression().Left, condition)
		c.compare(operand.AsBinaryExpression().Right, condition)
	}
	c.add(operand, compared, condition)
}

// collect records what one node tests or sets.
func (c *collector) collect(node *ast.Node) {
	switch node.Kind {
	case ast.KindIfStatement, ast.KindWhileStatement, ast.KindDoStatement, ast.KindSwitchStatement, ast.KindTypeOfExpression:
		c.compare(node.Expression(), nil)
	case ast.KindForStatement:
		c.compare(node.AsForStatement().Condition, nil)
	case ast.KindConditionalExpression:
		c.compare(node.AsConditionalExpression().Condition, nil)
	case ast.KindPrefixUnaryExpression:
		if unary := node.AsPrefixUnaryExpression(); unary.Operator == ast.KindExclamationToken {
			c.compare(unary.Operand, nil)
		}
	case ast.KindBinaryExpression:
		c.binary(node)
	case ast.KindNonNullExpression:
		c.add(node, asserted, nil)
	case ast.KindCallExpression:
		c.call(node)
	case ast.KindVariableDeclaration:
		c.variable(node)
	}
}

func (c *collector) binary(node *ast.Node) {
	binary := node.AsBinaryExpression()
	switch operator := binary.OperatorToken.Kind; operator {
	case ast.KindInKeyword:
		c.add(binary.Left, asked, nil)
		c.add(binary.Right, asked, nil)
	case ast.KindAmpersandAmpersandToken, ast.KindBarBarToken:
		c.compare(binary.Left, nil)
	case ast.KindPlusToken, ast.KindMinusToken, ast.KindAsteriskToken:
		// A long sum would be walked once for each of its terms.
	default:
		if ast.IsAssignmentOperator(operator) {
			c.add(binary.Left, assigned, nil)
		} else {
			c.compare(node, func() bool { return c.Types.Kinds(c.Types.Of(node)) == scalar.Boolean })
		}
	}
}

func (c *collector) call(call *ast.Node) {
	if ast.IsImportCall(call) {
		return
	}
	receiver := ir.ObjectOf(ir.Innermost(call.Expression()))
	fills := func() bool {
		contract := c.Effects.ContractAt(call)
		return contract != nil && receiver != nil && (contract.Changed == "this" && len(contract.Keeps) > 0 || contract.Model == "keys")
	}
	asks := func() bool {
		return !fills() && (c.Types.Kinds(c.Types.Result(call)) == scalar.Boolean || c.Types.GetTypePredicateOfSignature(c.Types.GetResolvedSignature(call)) != nil)
	}
	if receiver != nil {
		c.add(receiver, filled, fills)
		c.add(receiver, asked, asks)
	}
	for _, argument := range call.Arguments() {
		c.add(argument, asked, asks)
		c.compare(argument, asks)
	}
	for _, field := range c.fieldsAsked(call) {
		c.found = append(c.found, test{"this." + field, compared, call, nil})
	}
}

func (c *collector) variable(declaration *ast.Node) {
	if !ast.IsIdentifier(declaration.Name()) || declaration.Initializer() == nil {
		return
	}
	c.aliases[declaration.Name().Text()] = referenceOf(leftmostTerm(declaration.Initializer()))
	if call := ir.Innermost(declaration.Initializer()); call.Kind == ast.KindCallExpression && !ast.IsImportCall(call) && len(call.Arguments()) == 1 {
		c.descriptions[declaration.Name().Text()] = call
		c.add(call.Arguments()[0], classified, func() bool { return c.describes(call) && c.asksForType(c.Effects.FunctionAt(call)) })
	}
}

// describes reports whether a call gives a text, and is not of the library.
func (f *Finder) describes(call *ast.Node) bool {
	return f.Effects.ContractAt(call) == nil && f.Types.Kinds(f.Types.Result(call)) == scalar.String
}

// asksForType reports whether a function, which may be nil, applies `typeof` to something.
func (f *Finder) asksForType(function *ast.Node) bool {
	if function == nil || function.Body() == nil {
		return false
	}
	f.Effects.Consult(function)
	for v := range f.Effects.Values.Graph(function).Values {
		if v.Op == ir.Unary && v.Name == "typeof" {
			return true
		}
	}
	return false
}

func isComparedForEquality(node *ast.Node) bool {
	parent := ir.Outermost(node).Parent
	return parent.Kind == ast.KindSwitchStatement || ast.IsBinaryExpression(parent) && !ast.IsLogicalOrCoalescingBinaryExpression(parent)
}

// fieldsAsked returns the fields that a call such as `this.isOpen()` looks at.
func (f *Finder) fieldsAsked(call *ast.Node) (names []string) {
	if len(call.Arguments()) > 0 {
		return nil
	}
	if receiver := ir.ObjectOf(call.Expression()); receiver == nil || receiver.Kind != ast.KindThisKeyword || f.Types.Kinds(f.Types.Result(call)) != scalar.Boolean {
		return nil
	}
	method := f.Types.GetResolvedSignature(call).Declaration()
	if method == nil || method.Body() == nil {
		return nil
	}
	f.Effects.Consult(method)
	for v := range f.Effects.Values.Graph(method).Values {
		if v.Op == ir.GetField && v.Args[0].Op == ir.This {
			names = append(names, v.Name)
		}
	}
	return names
}

// leftmostTerm returns the `a` of `a - 1`.
func leftmostTerm(node *ast.Node) *ast.Node {
	for node = ir.Innermost(node); ast.IsBinaryExpression(node); {
		node = ir.Innermost(node.AsBinaryExpression().Left)
	}
	return node
}
