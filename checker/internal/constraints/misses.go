package constraints

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// handling is what the code does about a read that finds nothing.
type handling uint8

const (
	unhandled handling = iota
	// handled reads are tested or defaulted, or go where undefined is allowed.
	handled
	// asserted reads are left to the `!` that follows.
	asserted
	// guarded reads go into a variable that is tested, and must be before each use.
	guarded
)

// handlingOf classifies the use of an expression or pattern element.
func (g *Generator) handlingOf(node *ast.Node) handling {
	use, target := ir.UseOf(node)
	switch use {
	case ir.Tested:
		return handled
	case ir.Asserted:
		return asserted
	case ir.Passed:
		if expected := g.Types.GetContextualType(target, 0); typing.AcceptsUndefined(expected) && !g.isInferredFrom(target) && !g.keepsOwnType(target, expected) {
			return handled
		}
	case ir.Stored:
		v := g.variableNamed(target)
		switch {
		case v == nil:
		case g.declaresUndefined(v):
			// tsc narrows a union on assignment, and then no longer asks for a test.
			if g.Types.Declared(v.Declaration).IsUnion() && !v.Usage().Shared && !v.Usage().Exported && (!v.Module || !v.Usage().Captured) {
				return guarded
			}
			return handled
		case g.isTested(v):
			return guarded
		}
	}
	return unhandled
}

// isInferredFrom reports whether an expression is the result of a callback whose type argument is
// inferred. Its context then shows `unknown`, though the caller gets the expression's own type.
func (g *Generator) isInferredFrom(node *ast.Node) bool {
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

func (g *Generator) variableNamed(name *ast.Node) *ir.Var {
	if ast.IsDeclarationName(name) && name.Parent.Kind != ast.KindShorthandPropertyAssignment {
		return g.Program.Declared(g.Program.DeclarationOf(name.Parent.Symbol()))
	}
	return g.Program.Variable(name)
}

// declaresUndefined reports whether a variable's type allows undefined. One whose type tsc infers as it goes does not.
func (g *Generator) declaresUndefined(v *ir.Var) bool {
	declaration := v.Declaration
	evolves := declaration.Kind == ast.KindVariableDeclaration && declaration.Type() == nil && typing.IsAny(g.Types.Declared(declaration)) &&
		(declaration.Initializer() == nil || !typing.IsAny(g.Types.Of(declaration.Initializer())))
	return !evolves && typing.AcceptsUndefined(g.Types.Declared(declaration))
}

// isTested reports whether a local variable is ever tested, and all its uses can be followed.
func (g *Generator) isTested(v *ir.Var) bool {
	usage := v.Usage()
	if usage.Exported || usage.Captured && (usage.Reassigned || v.Module) {
		return false
	}
	return slices.ContainsFunc(usage.References, func(reference *ast.Node) bool {
		use, _ := ir.UseOf(reference)
		return (ir.IsTested(reference) || use == ir.Asserted) && !ir.IsWritten(reference)
	})
}

// fallibleRead checks a read that finds something only where a formula holds.
func (x *executor) fallibleRead(in *ir.Instr, rule verdict.Rule, found *logic.Term, claim Claim, holes bool, read func() *value) *value {
	site := Site{rule, in.Node}
	how := x.handlingOf(in.Node)
	if how == handled && x.isUntyped(in.Node) && !ir.IsTested(in.Node) {
		// Under an overload, `any` stands for a real type, which does not allow undefined.
		how = unhandled
	}
	if how == unhandled {
		x.prove(site, found, claim)
		if found == x.b.False {
			return x.unknown(x.Types.Of(in.Node))
		}
		if (x.checking() || x.believing()) && x.enabled(rule) {
			return read()
		}
		// The read is not proven here, so only its type is believed.
		return x.readWhere(found, read, func() *value { return x.unknown(x.Types.Of(in.Node)) })
	}
	if x.checking() && (how != handled || !ir.IsWritten(in.Node) || rule != verdict.Bounds) {
		x.require(site, found, claim)
		x.commit(func(r *Result) {
			o := r.obligation(site)
			o.Handled, o.Guarded, o.Asserted = how == handled, how == guarded, how == asserted
		})
	}
	if holes && x.testsForHole(in.Node, how) {
		found = x.b.And(found, x.b.BoolVar("filled"))
	}
	return x.readWhere(found, read, x.undefined)
}

// testsForHole reports whether the code looks for a missing element. The branch for that must not count as dead.
func (x *executor) testsForHole(node *ast.Node, how handling) bool {
	switch use, target := ir.UseOf(node); {
	case ir.IsTested(node):
		parent := ast.WalkUpParenthesizedExpressions(node.Parent)
		if ast.IsOptionalChain(parent) {
			return false
		}
		if parent.Kind != ast.KindBinaryExpression || ast.IsLogicalOrCoalescingBinaryExpression(parent) || ast.IsAssignmentOperator(parent.AsBinaryExpression().OperatorToken.Kind) {
			return true
		}
		binary := parent.AsBinaryExpression()
		return x.Types.Kinds(x.Types.Of(binary.Left)).Within(scalar.Nullish) || x.Types.Kinds(x.Types.Of(binary.Right)).Within(scalar.Nullish)
	case use == ir.Stored:
		return how == guarded && slices.ContainsFunc(x.variableNamed(target).Usage().References, func(reference *ast.Node) bool {
			return ir.IsTested(reference) && !ir.IsWritten(reference) && x.testsForHole(reference, handled)
		})
	}
	return false
}

func (x *executor) readWhere(found *logic.Term, read, otherwise func() *value) *value {
	if found == x.b.False {
		return otherwise()
	}
	var v *value
	if x.where(found, func() { v = read() }); found == x.b.True {
		return v
	}
	return x.choose(found, v, otherwise())
}

// missSources returns the sites of the reads that a variable guards.
func (g *Generator) missSources(v *ir.Var) []*ast.Node {
	if v.Declaration == nil {
		return nil
	}
	sources, known := g.misses[v]
	if known {
		return sources
	}
	var visit func(*ast.Node) bool
	visit = func(node *ast.Node) bool {
		if ast.IsAccessExpression(node) || node.Kind == ast.KindBindingElement {
			if use, target := ir.UseOf(node); use == ir.Stored && g.variableNamed(target) == v {
				sources = append(sources, node)
			}
			return false
		}
		return !ast.IsFunctionLike(node) && node.ForEachChild(visit)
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
		return node.Kind == ast.KindPropertyAccessExpression && g.Types.Property(node, "") != nil || g.handlingOf(node) != guarded
	})
	g.misses[v] = sources
	return sources
}

// requireTested checks a use of a variable that may hold the result of a read that missed.
func (x *executor) requireTested(in *ir.Instr, v *value) {
	if !v.Kinds.Meets(scalar.Undefined) {
		return
	}
	sources := x.missSources(in.Var)
	if len(sources) == 0 || x.declaresUndefined(in.Var) && typing.AcceptsUndefined(x.Types.Of(in.Node)) {
		return
	}
	if how := x.handlingOf(in.Node); how == handled || how == asserted {
		return
	}
	check := x.newCheck(x.b.Not(x.has(v, scalar.Undefined)), Claim{Problem: IsPresent, Subject: in.Node, At: in.Node})
	x.commit(func(r *Result) {
		for _, source := range sources {
			for _, rule := range []verdict.Rule{verdict.Bounds, verdict.Key} {
				if o := r.Find(Site{rule, source}); o != nil {
					o.Uses = append(o.Uses, check)
				}
			}
		}
	})
}

func (x *executor) nonNull(in *ir.Instr) *value {
	v := x.arg(in, 0)
	if in.Name == "target" {
		return v
	}
	claim := Claim{Problem: IsPresent, Subject: in.Node.Expression(), Value: v.Value}
	x.prove(Site{verdict.NonNull, in.Node}, x.b.Not(x.has(v, scalar.Nullish)), claim)
	if v.Kinds.Within(scalar.Nullish) {
		return x.unknown(x.Types.Of(in.Node))
	}
	return x.restricted(v, scalar.Any&^scalar.Nullish)
}

// keepsOwnType reports whether an expression's context only seems to allow undefined: a default, `satisfies`,
// or an array whose type tsc infers from what is put in it.
func (g *Generator) keepsOwnType(node *ast.Node, expected *typing.Type) bool {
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
	case parent != node.Parent && g.isNarrowedByLiteral(parent, node):
		return true
	case parent.Kind == ast.KindCallExpression && ast.IsAccessExpression(parent.Expression()):
		list = parent.Expression().Expression()
	case ast.IsAssignmentExpression(parent, true) && ast.IsAccessExpression(parent.AsBinaryExpression().Left):
		list = parent.AsBinaryExpression().Left.Expression()
	default:
		return false
	}
	v := g.Effects.VariableAt(list)
	return v != nil && v.Declaration.Kind == ast.KindVariableDeclaration && v.Declaration.Type() == nil &&
		v.Declaration.Initializer() != nil && ast.IsEmptyArrayLiteral(v.Declaration.Initializer())
}

// isNarrowedByLiteral reports whether a declaration or assignment narrows its target to a member of a union
// in which a part of the assigned literal may not be undefined.
func (g *Generator) isNarrowedByLiteral(assignment, part *ast.Node) bool {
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
		return g.Types.IsTypeAssignableTo(g.Types.Of(literal), member) && typing.AcceptsUndefined(g.typeOfPart(member, literal, part))
	})
}

// typeOfPart returns the type that a literal's type gives an expression within the literal, or nil.
func (g *Generator) typeOfPart(t *typing.Type, literal, part *ast.Node) *typing.Type {
	if part == literal {
		return t
	}
	holder := part.Parent
	if holder.Kind == ast.KindArrayLiteralExpression {
		return g.Types.Element(g.typeOfPart(t, literal, holder), slices.Index(holder.Elements(), part))
	}
	if t = g.typeOfPart(t, literal, holder.Parent); t == nil {
		return nil
	}
	if name := holder.Name(); name != nil && name.Kind != ast.KindComputedPropertyName && g.Types.Member(t, name.Text()) != nil {
		return g.Types.GetTypeOfSymbol(g.Types.Member(t, name.Text()))
	}
	return g.Types.GetStringIndexType(g.Types.Apparent(t))
}
