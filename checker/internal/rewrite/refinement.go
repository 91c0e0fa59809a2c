package rewrite

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// checkRefinement tests a value against the type that its context demands.
func (r *rewriter) checkRefinement(site *verdict.Site) bool {
	node := site.Node
	if !ast.IsExpression(node) {
		return false
	}
	if target := updated(node); target != nil {
		if declared, _ := r.declaredType(target); declared.IsRefined() {
			return r.checkUpdated(site, target)
		}
	}
	if ast.IsAssertionExpression(node) && r.Specs.FromNode(node.Type()).IsRefined() {
		// The site may be about the cast or about its context, and only the context is tested below.
		if !r.checkCast(site, node) || r.Audit {
			return false
		}
	}
	for ast.IsParenthesizedExpression(node.Parent) {
		node = node.Parent
	}
	t := r.newTester(node)
	switch parent := node.Parent; parent.Kind {
	case ast.KindAsExpression, ast.KindTypeAssertionExpression:
		return r.checkCast(site, parent)
	case ast.KindCallExpression, ast.KindNewExpression:
		return r.checkArgument(site, t, node)
	case ast.KindReturnStatement, ast.KindArrowFunction:
		return r.checkResult(site, t, node)
	case ast.KindVariableDeclaration, ast.KindPropertyDeclaration:
		return parent.Initializer() == node && r.checkInvariant(site, t, node, r.Specs.Declared(parent))
	case ast.KindBinaryExpression:
		if assignment := parent.AsBinaryExpression(); assignment.OperatorToken.Kind == ast.KindEqualsToken && assignment.Right == node {
			declared, this := r.declaredType(assignment.Left)
			if this == "this" || isQuiet(node) && !assigns(node, this) {
				t.this = this
			}
			return r.checkInvariant(site, t, node, declared)
		}
	}
	return false
}

// updated returns the target of a compound assignment or increment, or nil.
func updated(node *ast.Node) *ast.Node {
	var target *ast.Node
	switch node.Kind {
	case ast.KindPrefixUnaryExpression:
		target = node.AsPrefixUnaryExpression().Operand
	case ast.KindPostfixUnaryExpression:
		target = node.AsPostfixUnaryExpression().Operand
	case ast.KindBinaryExpression:
		target = node.AsBinaryExpression().Left
	}
	if target == nil || writer(target) != node {
		return nil
	}
	return target
}

// checkUpdated tests the new value of `x += y` or `x++`, where nothing else takes the result.
func (r *rewriter) checkUpdated(site *verdict.Site, target *ast.Node) bool {
	node := site.Node
	if !ast.IsExpressionStatement(node.Parent) && !ast.IsForStatement(node.Parent) {
		return false
	}
	t := r.newTester(node)
	declared, this := r.declaredType(target)
	t.this = this
	subject := t.value
	if node.Kind == ast.KindPostfixUnaryExpression {
		subject = binary(subject, map[ast.Kind]string{ast.KindPlusPlusToken: "+", ast.KindMinusMinusToken: "-"}[node.AsPostfixUnaryExpression().Operator], "1")
	}
	t.partial = declared.MentionsLength() || !r.isNumber(target)
	return r.checkValue(site, node, t, t.ofRefinement(declared, subject), violation(declared))
}

// checkInvariant tests a value that is stored. A length must also stay as it is, which no test can show.
func (r *rewriter) checkInvariant(site *verdict.Site, t *tester, node *ast.Node, declared *rtype.Type) bool {
	if !declared.IsRefined() {
		return false
	}
	t.partial = declared.MentionsLength() && r.Types.IsArrayType(r.Types.GetNonNullableType(r.Types.GetTypeAtLocation(node)))
	return r.checkValue(site, node, t, t.ofRefinement(declared, t.value), violation(declared))
}

func violation(refined *rtype.Type) string { return "the value is not of type " + refined.Text }

// declaredType returns the invariant of a variable, field or element, and the name of the object that has the field.
func (r *rewriter) declaredType(node *ast.Node) (declared *rtype.Type, this string) {
	node = ast.SkipParentheses(node)
	switch node.Kind {
	case ast.KindElementAccessExpression:
		if array, this := r.declaredType(node.Expression()); array != nil {
			return array.Element, this
		}
	case ast.KindIdentifier:
		if symbol := r.Types.GetSymbolAtLocation(node); symbol != nil {
			return r.Specs.Declared(r.Types.GetExportSymbolOfSymbol(r.Types.SkipAlias(symbol)).ValueDeclaration), ""
		}
	case ast.KindPropertyAccessExpression:
		// A field of a union has several declarations.
		if symbol := r.Types.GetSymbolAtLocation(node); symbol != nil && len(symbol.Declarations) == 1 {
			if isName(node.Expression()) {
				this = r.source(node.Expression())
			}
			return r.Specs.Declared(symbol.Declarations[0]), this
		}
	}
	return nil, ""
}

// checkArgument tests an argument once all of them are evaluated, since a precondition may relate several.
func (r *rewriter) checkArgument(site *verdict.Site, t *tester, argument *ast.Node) bool {
	call := argument.Parent
	arguments := call.Arguments()
	position := slices.Index(arguments, argument)
	declaration := r.Types.GetResolvedSignature(call).Declaration()
	if position < 0 || declaration == nil || slices.ContainsFunc(arguments, ast.IsSpreadElement) {
		return false
	}
	parameters := r.Specs.Signature(declaration).Params
	if len(parameters) == 0 {
		return false
	}
	parameter := parameters[min(position, len(parameters)-1)]
	demand := parameter.Type
	if parameter.Rest && demand != nil {
		t.partial = len(demand.Predicates) > 0
		demand = demand.Element
	}
	if !demand.IsRefined() {
		return false
	}

	t.parameters = map[*rtype.Param]string{}
	for i, p := range parameters {
		// A default may replace what is passed.
		if !p.Rest && (p.Declaration == nil || p.Declaration.Initializer() == nil || r.isGiven(arguments, i)) {
			t.parameters[p] = fmt.Sprintf("%s[%d]", t.value, i)
		}
	}
	if callee := innermost(call.Expression()); ast.IsCallExpression(call) && ast.IsAccessExpression(callee) && isName(callee.Expression()) {
		if name := r.source(callee.Expression()); !assigns(call, name) && r.isStable(callee.Expression()) {
			t.this = name
		}
	}
	t.partial = t.partial || r.refinesTypeParameters(call, demand)
	subject := fmt.Sprintf("%s[%d]", t.value, position)
	code := t.ofRefinement(demand, subject)
	if parameter.Optional {
		code = or(typeOf(subject, "undefined"), code)
	}
	if !t.isUseful(site, code) {
		return false
	}
	r.wrappers = append(r.wrappers, wrapper{
		start: r.start(arguments[0]), end: arguments[len(arguments)-1].End(), layer: outerLayer,
		open:  "..." + r.open(valueHelper) + "[",
		close: fmt.Sprintf("], (%s) => %s, %s)", t.value, code, r.label(site, parameter.Name+" is not of type "+demand.Text, !t.partial)),
	})
	return !t.partial
}

func (r *rewriter) isGiven(arguments []*ast.Node, i int) bool {
	return i < len(arguments) && !r.mayBeUndefined(r.Types.GetTypeAtLocation(arguments[i]))
}

// isStable reports whether a name keeps its value while other code runs.
func (r *rewriter) isStable(name *ast.Node) bool {
	if !ast.IsIdentifier(name) {
		return true
	}
	symbol := r.Types.GetSymbolAtLocation(name)
	if symbol == nil {
		return false
	}
	declaration := r.Types.SkipAlias(symbol).ValueDeclaration
	return declaration != nil && (ast.IsVarConst(declaration) ||
		ast.GetSourceFileOfNode(declaration) == r.File && !assigns(ast.GetEnclosingBlockScopeContainer(declaration), name.Text()))
}

// refinesTypeParameters reports whether a call may demand more of an argument than its parameter's type says,
// as `xs.push(x)` does when xs is a nat[].
func (r *rewriter) refinesTypeParameters(call *ast.Node, demand *rtype.Type) bool {
	own := r.Types.GetResolvedSignature(call).Declaration()
	found := demand.Parameter != nil && (demand.Parameter.Parent != own || len(call.TypeArguments()) > 0)
	demand.Parts(func(part *rtype.Type) { found = found || r.refinesTypeParameters(call, part) })
	return found
}

func (r *rewriter) checkResult(site *verdict.Site, t *tester, node *ast.Node) bool {
	function := ast.FindAncestor(node.Parent, ast.IsFunctionLike)
	if function == nil || ast.GetFunctionFlags(function) != ast.FunctionFlagsNormal {
		return false
	}
	signature := r.Specs.Signature(function)
	if !signature.Result.IsRefined() {
		return false
	}
	if !ast.IsArrowFunction(function) || ast.IsPropertyDeclaration(function.Parent) {
		t.this = "this"
	}
	t.parameters = map[*rtype.Param]string{}
	for _, p := range signature.Params {
		// A postcondition speaks of the value on entry.
		if p.Declaration != nil && ast.IsIdentifier(p.Declaration.Name()) && !assigns(function, p.Declaration.Name().Text()) {
			if name, ok := t.nameOf(p.Declaration.Symbol()); ok {
				t.parameters[p] = name
			}
		}
	}
	t.partial = r.hasOtherContracts(function)
	return r.checkValue(site, node, t, t.ofRefinement(signature.Result, t.value), "the result is not of type "+signature.Result.Text)
}

// hasOtherContracts reports whether a function may also answer to an overload, an overridden method or its context.
func (r *rewriter) hasOtherContracts(function *ast.Node) bool {
	switch {
	case ast.IsFunctionExpressionOrArrowFunction(function):
		return r.Types.GetContextualType(function, 0) != nil
	case ast.IsObjectLiteralExpression(function.Parent):
		return r.Types.GetContextualType(function.Parent, 0) != nil
	case ast.IsClassElement(function) && slices.ContainsFunc(r.Specs.Overridden(function), func(member *ast.Node) bool {
		return !ast.IsFunctionLike(member) || r.Specs.Signature(member).Result.IsRefined()
	}):
		return true
	}
	return len(function.Symbol().Declarations) > 1
}

// assigns reports whether anything within a node writes to a variable of this name.
func assigns(node *ast.Node, name string) bool {
	if ast.IsIdentifier(node) {
		return node.Text() == name && writer(node) != nil
	}
	return node.ForEachChild(func(child *ast.Node) bool { return assigns(child, name) })
}
