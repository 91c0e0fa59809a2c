package hazards

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// demandOn says what an operation takes an expression for, or returns "" if any value will do.
// Reading a member is not counted: it gives another `any`, which is checked where it is used.
func demandOn(node *ast.Node) string {
	for isWrapper(node.Parent) {
		node = node.Parent
	}
	switch parent := node.Parent; parent.Kind {
	case ast.KindCallExpression, ast.KindNewExpression:
		if parent.Expression() == node && node.Kind != ast.KindSuperKeyword && node.Kind != ast.KindImportKeyword {
			return "a function"
		}
	case ast.KindForOfStatement, ast.KindSpreadElement:
		if parent.Expression() == node {
			return "an iterable"
		}
	case ast.KindBinaryExpression:
		switch operator(parent) {
		case ast.KindMinusToken, ast.KindAsteriskToken, ast.KindSlashToken, ast.KindPercentToken, ast.KindAsteriskAsteriskToken,
			ast.KindMinusEqualsToken, ast.KindAsteriskEqualsToken, ast.KindSlashEqualsToken:
			return "a number"
		case ast.KindPlusEqualsToken, ast.KindPlusToken:
			return addend
		}
	}
	return ""
}

const addend = "a number to add"

func (c *Checker) acceptsAny(t *checker.Type) bool {
	if t == nil || t.Flags()&(checker.TypeFlagsAnyOrUnknown|checker.TypeFlagsVoid) != 0 {
		return true
	}
	if t.IsUnion() {
		return c.types.IsTypeAssignableTo(c.types.GetUnknownType(), t) || slices.ContainsFunc(t.Types(), func(part *checker.Type) bool { return isAny(c.core(part)) })
	}
	return c.libraryType(t) == "Promise" && c.core(t).Flags()&(checker.TypeFlagsAnyOrUnknown|checker.TypeFlagsVoid) != 0
}

// checkAny checks an expression whose declared type is `any`.
func (c *Checker) checkAny(node *ast.Node, to slot) {
	wanted := demandOn(node)
	if wanted == addend {
		// A sum with an `any` is an `any`, or a string, and harms only the place that it is stored in.
		parent := outermost(node).Parent
		if operator(parent) == ast.KindPlusToken {
			to = c.slotOf(parent)
		} else {
			to = slot{view: view{typ: c.typeOf(left(parent))}}
		}
		if wanted = ""; to.typ == nil || to.typ.Flags()&checker.TypeFlagsNumberLike == 0 {
			return
		}
	}
	if ast.IsAccessExpression(outermostWrapper(node).Parent) && wanted == "" {
		return
	}
	// A cast is the rule `cast`'s to prove.
	if wanted == "" && (c.acceptsAny(to.typ) || to.spread || isCast(outermostWrapper(node).Parent) || inCastLiteral(node)) || c.isExcused(node) {
		return
	}
	actual := c.testedType(node)
	if actual == c.types.GetErrorType() {
		return
	}
	if !isAny(actual) && (wanted != "" || c.types.IsTypeAssignableTo(actual, to.typ)) {
		c.prove(verdict.Any, node)
		return
	}
	if wanted == "" {
		if ast.IsCallOrNewExpression(node) && isAny(c.testedType(unwrap(node.Expression()))) {
			return // reported at the callee
		}
		wanted = c.describe(view{typ: to.typ})
	}
	c.fail(verdict.Any, node, fmt.Sprintf("%s is `any`, and is used as %s without a test", quote(node), wanted),
		"give it the type `unknown`, and test it first with `typeof`, `instanceof` or a type guard", note(to.declaration, "this declaration makes the demand"))
}

func outermostWrapper(node *ast.Node) *ast.Node {
	for passesOn(node) {
		node = node.Parent
	}
	return node
}

func inCastLiteral(node *ast.Node) bool {
	switch parent := outermostWrapper(node).Parent; parent.Kind {
	case ast.KindPropertyAssignment, ast.KindShorthandPropertyAssignment:
		return isCast(outermostWrapper(parent.Parent).Parent)
	case ast.KindArrayLiteralExpression:
		return isCast(outermostWrapper(parent).Parent)
	}
	return false
}

// isExcused reports whether an `any` is only tsc's way of saying that it does not look.
func (c *Checker) isExcused(node *ast.Node) bool {
	if ast.IsCallExpression(node) && c.libraryName(node) == "Object.create" {
		return true
	}
	// The rule `overload` gives an implementation's parameters the types of each overload.
	for ast.IsAccessExpression(node) || ast.IsCallExpression(node) || isWrapper(node) {
		node = node.Expression()
	}
	if !ast.IsIdentifier(node) {
		return false
	}
	declaration := c.declarationOf(node)
	if declaration == nil {
		return node.Text() == "arguments" && isOverloaded(thisOwnerOf(node))
	}
	if declaration.Kind == ast.KindVariableDeclaration && ast.IsFunctionLike(ownerOf(declaration)) && declaration.Type() == nil {
		return isOverloaded(ownerOf(declaration)) && declaration.Initializer() != nil && declaration.Initializer().End() <= node.Pos() &&
			slices.ContainsFunc(append(branches(declaration.Initializer()), declaration.Initializer()), c.isExcused)
	}
	return declaration.Kind == ast.KindParameter && isOverloaded(declaration.Parent)
}

func isOverloaded(function *ast.Node) bool {
	return ast.IsFunctionLike(function) && function.Symbol() != nil && !ast.IsAccessor(function) &&
		slices.ContainsFunc(function.Symbol().Declarations, func(other *ast.Node) bool { return other != function && other.Kind == function.Kind })
}

// testedType returns the type of an `any` after the tests on the way to it. tsc narrows a variable,
// but not the members of one that is `any`.
func (c *Checker) testedType(node *ast.Node) *checker.Type {
	t := c.types.GetTypeAtLocation(node)
	if !isAny(t) {
		return t
	}
	if ast.IsCallExpression(node) {
		if signature := c.onlySignature(c.testedType(unwrap(node.Expression()))); signature != nil && len(signature.TypeParameters()) == 0 {
			return c.types.GetReturnTypeOfSignature(signature)
		}
		return t
	}
	if root := ast.GetLeftmostAccessExpression(node); root.FlowNodeData() != nil && (ast.IsIdentifier(node) || ast.IsAccessExpression(node)) {
		search := testSearch{Checker: c, subject: node, seen: map[*ast.FlowNode]*checker.Type{}}
		if tested := search.before(root.FlowNodeData().FlowNode); tested != nil && tested != c.types.GetNeverType() {
			return tested
		}
	}
	if ast.IsAccessExpression(node) && isAny(c.typeOf(node.Expression())) {
		if object := c.testedType(unwrap(node.Expression())); !isAny(object) {
			if property := c.types.GetPropertyOfType(c.types.GetApparentType(object), keyOf(node)); property != nil {
				return c.types.GetTypeOfSymbol(property)
			}
		}
	}
	return t
}

// testSearch walks tsc's flow graph backwards, for tests that every way to an expression passes.
type testSearch struct {
	*Checker
	subject *ast.Node
	seen    map[*ast.FlowNode]*checker.Type
}

func (s *testSearch) before(flow *ast.FlowNode) *checker.Type {
	for ; flow != nil; flow = flow.Antecedent {
		switch {
		case flow.Flags&ast.FlowFlagsUnreachable != 0:
			return s.types.GetNeverType()
		case flow.Flags&ast.FlowFlagsLabel != 0:
			return s.joined(flow)
		case flow.Flags&ast.FlowFlagsAssignment != 0 && s.changedBy(flow.Node):
			return nil
		case flow.Flags&ast.FlowFlagsCondition != 0:
			if t := s.implied(flow.Node, flow.Flags&ast.FlowFlagsTrueCondition != 0); t != nil {
				return t
			}
		}
	}
	return nil
}

func (s *testSearch) joined(label *ast.FlowNode) *checker.Type {
	if t, ok := s.seen[label]; ok || len(s.seen) > maxSteps/100 {
		return t
	}
	s.seen[label] = s.types.GetNeverType()
	var types []*checker.Type
	for list := label.Antecedents; list != nil; list = list.Next {
		t := s.before(list.Flow)
		if t == nil {
			s.seen[label] = nil
			return nil
		}
		types = append(types, t)
	}
	s.seen[label] = s.types.GetUnionType(types)
	return s.seen[label]
}

func (s *testSearch) changedBy(target *ast.Node) bool {
	if isVariable(target) {
		target = target.Name()
	}
	for part := s.subject; ; part = unwrap(part.Expression()) {
		if s.sameReference(part, target) {
			return true
		}
		if !ast.IsAccessExpression(part) {
			return false
		}
	}
}

func (c *Checker) sameReference(a, b *ast.Node) bool {
	switch a, b = unwrap(a), unwrap(b); {
	case a.Kind != b.Kind:
		return false
	case a.Kind == ast.KindElementAccessExpression:
		return spelled(a).Text == spelled(b).Text
	case a.Kind == ast.KindPropertyAccessExpression:
		return keyOf(a) == keyOf(b) && c.sameReference(a.Expression(), b.Expression())
	}
	return a.Kind == ast.KindThisKeyword || a.Kind == ast.KindIdentifier && a.Text() == b.Text() && c.declarationOf(a) == c.declarationOf(b)
}

// implied returns the type that the subject has when a test comes out as given, or nil.
func (s *testSearch) implied(test *ast.Node, outcome bool) *checker.Type {
	switch test = unwrap(test); operator(test) {
	case ast.KindExclamationEqualsEqualsToken, ast.KindExclamationEqualsToken:
		outcome = !outcome
		fallthrough
	case ast.KindEqualsEqualsEqualsToken, ast.KindEqualsEqualsToken:
		a, b := unwrap(left(test)), unwrap(right(test))
		if ast.IsLiteralExpression(a) {
			a, b = b, a
		}
		strict := operator(test) == ast.KindEqualsEqualsEqualsToken || operator(test) == ast.KindExclamationEqualsEqualsToken
		if outcome && a.Kind == ast.KindTypeOfExpression && s.sameReference(a.Expression(), s.subject) && ast.IsStringLiteralLike(b) {
			return s.typeOfTag(b.Text())
		}
		if outcome && strict && s.sameReference(a, s.subject) && !isAny(s.typeOf(b)) {
			return s.typeOf(b)
		}
	case ast.KindInstanceOfKeyword:
		if outcome && s.sameReference(left(test), s.subject) {
			return s.types.GetTypeOfPropertyOfType(s.typeOf(right(test)), "prototype")
		}
	default:
		if test.Kind == ast.KindPrefixUnaryExpression && test.AsPrefixUnaryExpression().Operator == ast.KindExclamationToken {
			return s.implied(test.AsPrefixUnaryExpression().Operand, !outcome)
		}
		if outcome && ast.IsCallExpression(test) {
			return s.guarded(test)
		}
	}
	return nil
}

func (s *testSearch) guarded(call *ast.Node) *checker.Type {
	i := slices.IndexFunc(call.Arguments(), func(argument *ast.Node) bool { return s.sameReference(argument, s.subject) })
	if i < 0 {
		return nil
	}
	if name := s.libraryName(call); name == "Number.isInteger" || name == "Number.isFinite" || name == "Number.isSafeInteger" {
		return s.types.GetNumberType()
	}
	if predicate := s.types.GetTypePredicateOfSignature(s.types.GetResolvedSignature(call)); predicate != nil && int(predicate.ParameterIndex()) == i {
		return predicate.Type()
	}
	return nil
}

func (c *Checker) typeOfTag(tag string) *checker.Type {
	switch tag {
	case "string":
		return c.types.GetStringType()
	case "number":
		return c.types.GetNumberType()
	case "boolean":
		return c.types.GetBooleanType()
	case "bigint":
		return c.types.GetBigIntType()
	case "undefined":
		return c.types.GetUndefinedType()
	case "function":
		return c.types.GetDeclaredTypeOfSymbol(c.types.GetGlobalSymbol("Function", ast.SymbolFlagsType, nil))
	}
	return nil
}

// checkAnyInside checks a collection of `any` that is taken for one of something more specific.
func (c *Checker) checkAnyInside(v conversion, g gap) {
	if isCast(outermostWrapper(v.node).Parent) || c.startsEmpty(v.node, 0) || c.isExcused(v.node) {
		return
	}
	c.fail(verdict.Any, v.node, fmt.Sprintf("the elements of %s are `any`, and are used as %s without a test", quote(v.node), c.describe(view{typ: g.to.typ})),
		"test each element, as with `every` and a type guard, or give the collection its type where it is made", note(v.to.declaration, "this declaration makes the demand"))
}

// startsEmpty reports whether a collection's elements are `any` only because it was made without any.
func (c *Checker) startsEmpty(node *ast.Node, depth int) bool {
	node = unwrap(node)
	if declaration := c.declarationOf(node); ast.IsIdentifier(node) && isVariable(declaration) && declaration.Type() == nil && declaration.Initializer() != nil {
		return depth < maxAliases && (ast.IsEmptyArrayLiteral(declaration.Initializer()) || c.startsEmpty(declaration.Initializer(), depth+1)) &&
			c.storesOnlyTyped(declaration)
	}
	if !ast.IsCallOrNewExpression(node) {
		return false
	}
	switch c.libraryName(node) {
	case "new.Array", "Array.call", "new.Map", "new.Set", "new.WeakMap":
		return !slices.ContainsFunc(node.Arguments(), func(argument *ast.Node) bool { return !isPrimitive(c.typeOf(argument)) })
	case ".fill":
		return len(node.Arguments()) > 0 && !isAny(c.typeOf(node.Arguments()[0])) && c.startsEmpty(receiverOf(node), depth)
	}
	return false
}

func (c *Checker) storesOnlyTyped(variable *ast.Node) bool {
	uses := c.explore(tracking{}, func(t *trail) { t.uses = slices.Clone(t.variable(variable, variable, "")) })
	return !slices.ContainsFunc(uses, func(u use) bool {
		return u.kind == written && u.value != nil && u.value != u.cause && isAny(c.types.GetTypeAtLocation(u.value))
	})
}
