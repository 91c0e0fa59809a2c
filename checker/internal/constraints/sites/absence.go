package sites

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Handling is what the code does about a read that finds nothing.
type Handling uint8

const (
	Unhandled Handling = iota
	// Handled reads are tested or defaulted, or go where undefined is allowed.
	Handled
	// Asserted reads are left to the `!` that follows.
	Asserted
	// Guarded reads go into a variable that is tested, and must be before each use.
	Guarded
)

// HandlingOf classifies the use of an expression or pattern element.
func (g *Finder) HandlingOf(node *ast.Node) Handling {
	use, target := ir.UseOf(node)
	if use == ir.Stored || use == ir.Passed {
		// An assignment's value goes on to a test, as in `(row = rows[i])?.name`.
		if assignment := ir.Carrier(node).Parent; ast.IsAssignmentExpression(assignment, false) && g.handlingOfTest(assignment) != Handled {
			return Unhandled
		}
	}
	switch use {
	case ir.Tested:
		return g.handlingOfTest(node)
	case ir.Asserted:
		return Asserted
	case ir.Passed:
		if typing.AcceptsUndefined(g.contextOf(target)) || g.isReturnedAsOptional(target) && !g.isReliedOn(target) {
			return Handled
		}
	case ir.Consumed:
		if g.isKeyOfTest(node) {
			return Handled
		}
	case ir.Stored:
		v := g.VariableNamed(target)
		switch {
		case v == nil:
		case g.DeclaresUndefined(v):
			// tsc narrows a union on assignment, and then no longer asks for a test.
			if g.Types.Declared(v.Declaration).IsUnion() && !v.Usage().Shared && !v.Usage().Exported && (!v.Module || !v.Usage().Captured) {
				return Guarded
			}
			return Handled
		case g.isTested(v):
			return Guarded
		}
	}
	return Unhandled
}

// contextOf returns the type that an expression's context gives it, or nil if the expression keeps its own.
func (g *Finder) contextOf(node *ast.Node) *typing.Type {
	if expected := g.Types.Expected(node); expected != nil && !g.isInferredFrom(node) && !g.isReliedOn(node) && !g.keepsOwnType(node, expected, typing.AcceptsUndefined) {
		return expected
	}
	return nil
}

// ExpectedOf returns the type of the parameter or result that an expression goes straight to, or nil.
func (g *Finder) ExpectedOf(node *ast.Node) *typing.Type {
	if use, target := ir.UseOf(node); use == ir.Passed && target == parenthesized(node) && !ast.IsAssertionExpression(target.Parent) {
		return g.contextOf(target)
	}
	return nil
}

// isReturnedAsOptional reports whether a function with no written result returns an expression, alone or as the only
// member of a literal, where its other results have undefined.
func (g *Finder) isReturnedAsOptional(node *ast.Node) bool {
	result := node
	if ast.IsObjectLiteralElement(node.Parent) && len(node.Parent.Parent.Properties()) == 1 {
		result = node.Parent.Parent
	}
	if result.Parent.Kind != ast.KindReturnStatement {
		return false
	}
	function := ast.GetContainingFunction(result)
	if function == nil || function.Type() != nil || ast.GetFunctionFlags(function) != ast.FunctionFlagsNormal || ast.IsAccessor(function) {
		return false
	}
	return slices.ContainsFunc(g.Types.GetReturnTypeOfSignature(g.Types.GetSignatureFromDeclaration(function)).Distributed(), func(member *typing.Type) bool {
		if result == node {
			return member.Flags()&checker.TypeFlagsUndefined != 0
		}
		return member.Flags()&checker.TypeFlagsObject != 0 && len(g.Types.GetPropertiesOfType(member)) == 1 && typing.AcceptsUndefined(g.typeOfPart(member, result, node))
	})
}

// isKeyOfTest reports whether an expression is the key of a dictionary's member that is only tested or ordered.
// As a key, undefined is one more that is missing.
func (g *Finder) isKeyOfTest(node *ast.Node) bool {
	read := node.Parent
	if read.Kind != ast.KindElementAccessExpression || ir.KeyOf(read) != node || ir.IsWritten(read) {
		return false
	}
	t, test := g.Types.Subject(read), parenthesized(read).Parent
	return !typing.IsTop(t) && g.Types.Traits(t).Shape == typing.Other && g.Types.GetStringIndexType(t) != nil && len(g.Types.GetPropertiesOfType(t)) == 0 &&
		(g.isOnlyTested(read) || test.Kind == ast.KindBinaryExpression && isOrdering(test.AsBinaryExpression().OperatorToken.Kind))
}

// isInferredFrom reports whether an expression is the result of a callback whose type argument is
// inferred. Its context then shows `unknown`, though the caller gets the expression's own type.
func (g *Finder) isInferredFrom(node *ast.Node) bool {
	if node.Parent.Kind != ast.KindReturnStatement && node.Parent.Kind != ast.KindArrowFunction {
		return false
	}
	function := ast.GetContainingFunction(node)
	if function == nil || function.Type() != nil {
		return false
	}
	expected := g.Types.GetContextualType(function, 0)
	if expected == nil {
		return true
	}
	signatures := g.Types.GetCallSignatures(g.Types.GetNonNullableType(expected))
	return len(signatures) != 1 || !typing.AcceptsUndefined(g.Types.GetReturnTypeOfSignature(signatures[0]))
}

// VariableNamed returns the variable that a name declares or refers to, or nil.
func (g *Finder) VariableNamed(name *ast.Node) *ir.Var {
	if ast.IsDeclarationName(name) && name.Parent.Kind != ast.KindShorthandPropertyAssignment {
		return g.Program.Declared(g.Program.DeclarationOf(name.Parent.Symbol()))
	}
	return g.Program.Variable(name)
}

// DeclaresUndefined reports whether a variable's type allows undefined. One whose type tsc infers as it goes does not.
func (g *Finder) DeclaresUndefined(v *ir.Var) bool {
	declaration := v.Declaration
	evolves := declaration.Kind == ast.KindVariableDeclaration && declaration.Type() == nil && typing.IsAny(g.Types.Declared(declaration)) &&
		(declaration.Initializer() == nil || !typing.IsAny(g.Types.Of(declaration.Initializer())))
	return !evolves && typing.AcceptsUndefined(g.Types.Declared(declaration))
}

// isTested reports whether a local variable is ever tested or goes where undefined may, and all its uses can be followed.
func (g *Finder) isTested(v *ir.Var) bool {
	usage := v.Usage()
	if usage.Exported || usage.Captured && (usage.Reassigned || v.Module) {
		return false
	}
	return slices.ContainsFunc(usage.References, func(reference *ast.Node) bool {
		use, _ := ir.UseOf(reference)
		return (ir.IsTested(reference) || use == ir.Asserted || use == ir.Passed && g.goesWhereOptional(reference)) && !ir.IsWritten(reference)
	})
}

// goesWhereOptional reports whether an expression is passed to a place whose type spells out undefined or null.
func (g *Finder) goesWhereOptional(node *ast.Node) bool {
	expected := g.ExpectedOf(node)
	return !typing.IsTop(expected) && (typing.AcceptsUndefined(expected) || expected.IsUnion() && g.Types.IsTypeAssignableTo(g.Types.GetNullType(), expected)) || g.isReturnedAsOptional(node)
}

// MissSources returns the sites of the reads that a variable guards.
func (g *Finder) MissSources(v *ir.Var) []*ast.Node {
	if v.Declaration == nil {
		return nil
	}
	sources, known := g.misses[v]
	if known {
		return sources
	}
	g.misses[v] = nil // variables may be assigned to each other
	var inherited []*ast.Node
	var visit func(*ast.Node) bool
	visit = func(node *ast.Node) bool {
		switch {
		case node.Kind == ast.KindIdentifier:
			if !ast.IsIdentifierName(node) && !ast.IsDeclarationName(node) && g.storedIn(node) == v {
				if other := g.Program.Variable(node); other != nil && !other.Module && other != v && g.HandlingOf(node) == Guarded {
					inherited = append(inherited, g.MissSources(other)...)
				}
			}
		case ast.IsAccessExpression(node), node.Kind == ast.KindBindingElement, node.Kind == ast.KindCallExpression:
			if g.storedIn(node) == v && (node.Kind != ast.KindCallExpression || g.lookupIn(node) != nil) {
				sources = append(sources, node)
			}
			return ast.IsOptionalChain(node) && visit(node.Expression())
		}
		return !ast.IsFunctionLike(node) && !ast.IsTypeNode(node) && node.ForEachChild(visit)
	}
	switch declaration := v.Declaration; declaration.Kind {
	case ast.KindBindingElement:
		visit(declaration)
	case ast.KindVariableDeclaration:
		if declaration.Initializer() != nil {
			visit(declaration.Initializer())
		}
	}
	if v.Usage().Reassigned {
		for _, reference := range v.Usage().References {
			if ast.IsAssignmentExpression(reference.Parent, false) && reference.Parent.AsBinaryExpression().Left == reference {
				visit(reference.Parent.AsBinaryExpression().Right)
			}
		}
		for _, declaration := range v.Declaration.Symbol().Declarations {
			if declaration != v.Declaration && declaration.Kind == ast.KindVariableDeclaration && declaration.Initializer() != nil {
				visit(declaration.Initializer())
			} else if declaration != v.Declaration && declaration.Kind == ast.KindBindingElement {
				visit(declaration)
			}
		}
	}
	sources = slices.DeleteFunc(sources, func(node *ast.Node) bool {
		return node.Kind == ast.KindPropertyAccessExpression && isWholeMember(g.Types.Property(node, "")) || g.HandlingOf(node) != Guarded
	})
	sources = append(sources, inherited...)
	g.misses[v] = sources
	return sources
}

// keepsOwnType reports whether an expression's context only seems to allow what a test of types accepts: a default, `satisfies`,
// or an array whose type tsc infers from what is put in it.
func (g *Finder) keepsOwnType(node *ast.Node, expected *typing.Type, accepts func(*typing.Type) bool) bool {
	parent := node.Parent
	for ast.IsObjectLiteralElement(parent) && parent.Body() == nil || ast.IsObjectLiteralExpression(parent) || ast.IsArrayLiteralExpression(parent) {
		parent = parent.Parent
	}
	var list *ast.Node
	switch {
	case parent.Kind == ast.KindSatisfiesExpression:
		return true
	case parent.Kind == ast.KindParameter:
		return !typing.IsTop(expected)
	case parent != node.Parent && parent.Kind == ast.KindVariableDeclaration && ast.IsBindingPattern(parent.Name()):
		return true // each variable is narrowed by its part
	case parent != node.Parent && g.isNarrowedByLiteral(parent, node, accepts):
		return true
	case parent.Kind == ast.KindCallExpression && ast.IsAccessExpression(parent.Expression()):
		list = parent.Expression().Expression()
	case ast.IsAssignmentExpression(parent, true) && ast.IsAccessExpression(parent.AsBinaryExpression().Left):
		list = parent.AsBinaryExpression().Left.Expression()
	default:
		return false
	}
	return g.evolves(list)
}

// evolves reports whether an expression is an array whose type tsc infers from what is put in it.
func (g *Finder) evolves(list *ast.Node) bool {
	v := g.Effects.VariableAt(list)
	if v == nil || v.Declaration.Kind != ast.KindVariableDeclaration || v.Declaration.Type() != nil {
		return false
	}
	first := v.Declaration.Initializer()
	return first != nil && ast.IsEmptyArrayLiteral(first) || conversions.IsAuto(v.Declaration) && g.Types.IsArrayType(g.Types.Of(list)) && typing.IsAny(g.Types.Element(g.Types.Of(list), -1))
}

// isNarrowedByLiteral reports whether a declaration or assignment narrows its target to a member of a union
// whose type for a part of the assigned literal is not accepted.
func (g *Finder) isNarrowedByLiteral(assignment, part *ast.Node, accepts func(*typing.Type) bool) bool {
	var literal *ast.Node
	switch {
	case assignment.Kind == ast.KindVariableDeclaration:
		literal = assignment.Initializer()
	case ast.IsAssignmentExpression(assignment, true):
		literal = assignment.AsBinaryExpression().Right
	default:
		return false
	}
	declared := g.Types.GetContextualType(literal, 0)
	if declared == nil || !declared.IsUnion() {
		return false
	}
	return !slices.ContainsFunc(declared.Types(), func(member *typing.Type) bool {
		return g.Types.IsTypeAssignableTo(g.Types.Of(literal), member) && accepts(g.typeOfPart(member, literal, part))
	})
}

// typeOfPart returns the type that a literal's type gives an expression within the literal, or nil.
func (g *Finder) typeOfPart(t *typing.Type, literal, part *ast.Node) *typing.Type {
	if part == literal {
		return t
	}
	storage := part.Parent
	if storage.Kind == ast.KindArrayLiteralExpression {
		return g.Types.Element(g.typeOfPart(t, literal, storage), slices.Index(storage.Elements(), part))
	}
	if t = g.typeOfPart(t, literal, storage.Parent); t == nil {
		return nil
	}
	if name := storage.Name(); name != nil && name.Kind != ast.KindComputedPropertyName && g.Types.Member(t, name.Text()) != nil {
		return g.Types.GetTypeOfSymbol(g.Types.Member(t, name.Text()))
	}
	return g.Types.GetStringIndexType(g.Types.Apparent(t))
}

func (g *Finder) handlingOfTest(node *ast.Node) Handling {
	if chain := g.unexpectedStop(node); chain != nil && !g.toleratesUndefined(chain) {
		return g.HandlingOf(chain)
	}
	if whole, dropped := g.droppedOutcome(node); whole != nil {
		return g.handlingOfOutcome(whole, dropped)
	}
	if node.Kind == ast.KindBindingElement {
		return Handled
	}
	node = ir.Carrier(node)
	switch parent := node.Parent; {
	case g.Types.DecidesSwitch(node) && (parent.Kind != ast.KindTypeOfExpression || !typing.AcceptsUndefined(g.Types.Of(node))):
		return Unhandled
	case (comparands(node) != nil || parent.Kind == ast.KindCaseClause) && g.rulesOutMember(node):
		return Unhandled
	case parent.Kind == ast.KindPrefixUnaryExpression, ast.IsBinaryExpression(parent) && parent.AsBinaryExpression().OperatorToken.Kind == ast.KindAmpersandAmpersandEqualsToken:
		// To tsc, `!rows[0]` is `false`, and `rows[0] &&= row` a Row.
		if !g.Tolerates(node, g.Types.GetUndefinedType()) {
			return Unhandled
		}
	}
	return Handled
}

// rulesOutMember reports whether a comparison takes a read for the only value of its type, and so for what the other side is not.
func (g *Finder) rulesOutMember(read *ast.Node) bool {
	if g.Types.Of(read).Flags()&checker.TypeFlagsUnit == 0 || typing.AcceptsUndefined(g.Types.Of(read)) {
		return false
	}
	return read.Parent.Kind == ast.KindCaseClause || slices.ContainsFunc(comparands(read), func(other *ast.Node) bool {
		return g.Types.Constraint(g.Types.Of(other)).IsUnion()
	})
}

// toleratesUndefined reports whether a value is only compared, searched for or printed, which is what a `?.` is often
// written for. It also holds for the operand of a cast, which has to prove that the chain did not stop.
func (g *Finder) toleratesUndefined(chain *ast.Node) bool {
	if cast := ast.WalkUpParenthesizedExpressions(chain.Parent); ast.IsAssertionExpression(cast) && !ast.IsConstAssertion(cast) {
		return g.enabled(verdict.Cast)
	}
	switch parent := ir.Outermost(chain).Parent; parent.Kind {
	case ast.KindTemplateSpan:
		return g.spanTakes(parent, g.Types.GetUndefinedType())
	case ast.KindBinaryExpression:
		binary := parent.AsBinaryExpression()
		other := binary.Left
		if other == ir.Outermost(chain) {
			other = binary.Right
		}
		// Two chains that both stop add up to NaN.
		isText := g.Types.Kinds(g.Types.Of(other)) == scalar.String && !ast.IsOptionalChain(ir.Innermost(other))
		return isOrdering(binary.OperatorToken.Kind) || binary.OperatorToken.Kind == ast.KindPlusToken && isText
	case ast.KindCallExpression:
		contract := g.Effects.ContractAt(parent)
		return contract != nil && parent.Expression() != ir.Outermost(chain) && contract.Owner != "String" && (contract.Name == "includes" || contract.Name == "has")
	}
	return false
}

// spanTakes reports whether a part of a template may have a type: it is printed, or else the tag's parameter allows it.
func (g *Finder) spanTakes(span *ast.Node, t *typing.Type) bool {
	return span.Parent.Parent.Kind != ast.KindTaggedTemplateExpression || g.fits(t, g.Types.GetContextualType(span.Expression(), 0))
}

func isOrdering(operator ast.Kind) bool {
	return operator == ast.KindLessThanToken || operator == ast.KindLessThanEqualsToken || operator == ast.KindGreaterThanToken || operator == ast.KindGreaterThanEqualsToken
}

// unexpectedStop returns the optional chain that goes on from an expression, if its type does not say that it may stop:
// `rows[0]?.name` is a `string` to tsc.
func (g *Finder) unexpectedStop(node *ast.Node) *ast.Node {
	if node.Kind == ast.KindBindingElement {
		return nil
	}
	if chain := ir.ChainOf(ir.Carrier(node)); chain != nil && !typing.AcceptsUndefined(g.Types.Of(chain)) {
		return chain
	}
	return nil
}

// storedIn returns the variable with no written type that an expression's value goes to, or nil.
func (g *Finder) storedIn(node *ast.Node) *ir.Var {
	use, target := ir.UseOf(node)
	if use == ir.Stored {
		return g.VariableNamed(target)
	}
	if chain := g.unexpectedStop(node); use == ir.Tested && chain != nil {
		return g.storedIn(chain)
	}
	if use == ir.Tested {
		if whole, _ := g.droppedOutcome(node); whole != nil {
			return g.storedIn(whole)
		}
	}
	return nil
}

// PassesMisses reports whether a use of a variable hands what it guards to another that guards it too.
func (g *Finder) PassesMisses(v *ir.Var, use *ast.Node) bool {
	other := g.storedIn(use)
	return other != nil && !slices.ContainsFunc(g.MissSources(v), func(source *ast.Node) bool { return !slices.Contains(g.MissSources(other), source) })
}

// isDropped reports whether a tested value goes no further.
func isDropped(node *ast.Node) bool {
	parent := node.Parent
	return !ast.IsAccessExpression(parent) && !ast.IsCallOrNewExpression(parent) && !ast.IsLogicalOrCoalescingBinaryExpression(parent) &&
		!ast.IsAssignmentExpression(parent, false) && parent.Kind != ast.KindConditionalExpression && parent.Kind != ast.KindAwaitExpression &&
		!ast.IsCommaExpression(parent)
}
