package sites

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// A read that may miss, a narrowing that may be stale and a spread that may overwrite are excused where the context takes whatever
// they may give. They keep tsc's type there, which is then not proven.
// So wherever a rule goes by that type and not by the context's, the excuse is withdrawn.

// Relying returns a finder for which an expression must have the type that tsc gives it, whatever its context allows.
func (g *Finder) Relying(node *ast.Node) *Finder {
	relying := New(g.Program, g.Types, g.Specs, g.Effects, g.file, g.enabled)
	relying.relied, relying.excusing = node, g
	return relying
}

// isUnaffected reports whether a function has the same plan with and without Relying.
func (g *Finder) isUnaffected(function *ast.Node) bool {
	unit := ir.Unit(g.relied)
	return ir.IsBeside(function, unit, ir.PartOf(unit, g.relied))
}

// isReliedOn reports whether some rule takes an expression, or a literal or closure that holds it, by its own type.
func (g *Finder) isReliedOn(node *ast.Node) bool {
	if g.showsOwnResult(node) {
		return true
	}
	for isPart := ast.IsObjectLiteralExpression(node); node != nil; node, isPart = wholeOf(node), true {
		node = ir.Carrier(node)
		switch parent := node.Parent; {
		case node == g.relied:
			g.Withdrew = true
			return true
		case parent.Kind == ast.KindReturnStatement:
			// The rule `overload` has the value itself, unless that is awaited.
			if function := ast.GetContainingFunction(node); function != nil && (isPart || ast.HasSyntacticModifier(function, ast.ModifierFlagsAsync)) && g.promisesMore(function) {
				return true
			}
		case parent.Kind == ast.KindCallExpression && parent.Expression() != node:
			callee := parent.Expression()
			if contract := g.Effects.ContractAt(parent); contract != nil && contract.Changed == "this" && len(contract.Keeps) > 0 && ast.IsAccessExpression(callee) {
				return g.isUntypedStore(callee.Expression()) || g.mixesMembers(g.Types.Subject(callee))
			}
			return g.isOverloadedCallback(callee, slices.Index(parent.Arguments(), node))
		case ast.IsAssignmentExpression(parent, false) && ast.IsAccessExpression(parent.AsBinaryExpression().Left):
			target := parent.AsBinaryExpression().Left
			return g.isUntypedStore(target.Expression()) || ir.KeyOf(target) != nil && g.Types.Traits(g.Types.Of(ir.KeyOf(target))).Literals == nil && g.mixesMembers(g.Types.Subject(target))
		case parent.Kind == ast.KindPropertyAssignment && g.hasOpenKey(parent) && g.mixesMembers(g.Types.GetContextualType(parent.Parent, 0)):
			return true
		}
	}
	return false
}

// showsOwnResult reports whether an expression is in the result of a closure that may be called by its inferred type, and not by its context's.
func (g *Finder) showsOwnResult(node *ast.Node) bool {
	for inClosure := false; node != nil; node = wholeOf(node) {
		if ast.IsFunctionExpressionOrArrowFunction(node) {
			if inClosure = true; node.Type() != nil {
				return false
			}
		}
		carrier := ir.Carrier(node)
		for ; node != carrier; node = node.Parent {
			if inClosure && node.Parent.Kind == ast.KindSatisfiesExpression {
				return true
			}
		}
		parent := node.Parent
		isAssigned := ast.IsAssignmentExpression(parent, false)
		if inClosure && (isAssigned && parenthesized(parent).Parent.Kind != ast.KindExpressionStatement || (isAssigned || parent.Kind == ast.KindVariableDeclaration) && g.isChoice(node)) {
			return true
		}
		// A literal's method has no node between its result and the literal.
		inClosure = inClosure || parent.Kind == ast.KindReturnStatement
	}
	return false
}

// isChoice reports whether the context of an expression has several objects, among which assigning it picks some.
func (g *Finder) isChoice(node *ast.Node) bool {
	return len(g.values.Types.Objects(g.Types.GetContextualType(node, 0))) > 1
}

// wholeOf returns the literal that an expression is a part of, or the closure that returns it, or nil.
func wholeOf(node *ast.Node) *ast.Node {
	switch parent := node.Parent; parent.Kind {
	case ast.KindArrayLiteralExpression, ast.KindArrowFunction:
		return parent
	case ast.KindPropertyAssignment, ast.KindShorthandPropertyAssignment:
		return parent.Parent
	case ast.KindReturnStatement:
		function := ast.GetContainingFunction(node)
		switch {
		case function == nil || function.Type() != nil:
		case ast.IsFunctionExpressionOrArrowFunction(function):
			return function
		case function.Parent.Kind == ast.KindObjectLiteralExpression:
			return function.Parent
		}
	}
	return nil
}

// overloadsOf returns the signatures that a function's body stands for, if there are any but its own.
func (g *Finder) overloadsOf(function *ast.Node) []*ast.Node {
	if function.Symbol() == nil || len(function.Symbol().Declarations) < 2 || !ast.IsFunctionLike(function) {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(g.Overloads(g.Program.Func(function))), func(overload *ast.Node) bool { return overload == nil })
}

// promisesMore reports whether one of a function's overloads has a narrower result than its body.
func (g *Finder) promisesMore(function *ast.Node) bool {
	result := func(function *ast.Node) *typing.Type {
		return g.values.Types.Awaited(g.Types.GetReturnTypeOfSignature(g.Types.GetSignatureFromDeclaration(function)))
	}
	return slices.ContainsFunc(g.overloadsOf(function), func(overload *ast.Node) bool { return !g.fits(result(function), result(overload)) })
}

// isOverloadedCallback reports whether a callee is a parameter that takes `any` at a position, where an overload may say more.
func (g *Finder) isOverloadedCallback(callee *ast.Node, position int) bool {
	v := g.Effects.VariableAt(callee)
	if v == nil || v.Declaration.Kind != ast.KindParameter {
		return false
	}
	place := slices.Index(ir.Parameters(v.Declaration.Parent), v.Declaration)
	return slices.ContainsFunc(g.overloadsOf(v.Declaration.Parent), func(overload *ast.Node) bool {
		if place < 0 || place >= len(ir.Parameters(overload)) {
			return false
		}
		callback := g.values.Types.OnlySignature(g.Types.Declared(ir.Parameters(overload)[place]))
		return callback != nil && position < len(callback.Parameters()) && !typing.AcceptsUndefined(g.Types.GetTypeAtPosition(callback, position))
	})
}

// isUntypedStore reports whether an object is made with no type for what it holds, so that startsEmpty goes by what is put in it.
func (g *Finder) isUntypedStore(object *ast.Node) bool {
	object = ir.Innermost(object)
	if v := g.Effects.VariableAt(object); v != nil && v.Initializer() != nil && v.Declaration.Type() == nil && ast.GetSourceFileOfNode(v.Declaration) == g.file {
		object = ir.Innermost(v.Initializer())
	}
	if !ast.IsCallOrNewExpression(object) || len(object.TypeArguments()) > 0 {
		return false
	}
	switch contract := g.Effects.ContractAt(object); {
	case contract == nil:
		return false
	case contract.Model == "fill":
		return ast.IsAccessExpression(object.Expression()) && !ast.IsIdentifier(object.Expression().Expression()) && g.isUntypedStore(object.Expression().Expression())
	case contract.Model == "newArray", contract.Model == "newCollection":
		return typing.IsAny(g.Types.Argument(g.Types.Of(object), 0))
	default:
		return contract.Name == "create"
	}
}

// mixesMembers reports whether a type, which may be nil, has a named member or a position that must be there. A computed key may hit it.
func (g *Finder) mixesMembers(t *typing.Type) bool {
	return slices.ContainsFunc(g.values.Types.Objects(t), func(object *typing.Type) bool {
		if checker.IsTupleType(object) {
			return slices.ContainsFunc(g.Types.GetTypeArguments(object), typing.RulesOutUndefined)
		}
		return slices.ContainsFunc(g.values.Types.Fields(object), func(field *ast.Symbol) bool {
			return !ir.IsInDeclarationFile(typing.Declaration(field)) && typing.RulesOutUndefined(g.Types.GetTypeOfSymbol(field))
		})
	})
}

// MayBeExcused reports whether an expression, or a part of it, may be excused. It says no at a glance for most.
func (g *Finder) MayBeExcused(node *ast.Node) bool {
	switch node.Kind {
	case ast.KindIdentifier:
		v := g.Program.Variable(node)
		if v == nil || v.Declaration == nil {
			return false
		}
		return len(g.MissSources(v)) > 0 || (v.Usage().Reassigned || v.Declaration.Kind == ast.KindBindingElement || v.Declaration.Type() != nil && v.Initializer() != nil) && g.Types.Declared(v.Declaration) != g.Types.Of(node)
	case ast.KindPropertyAccessExpression:
		member := g.Types.Property(node, "")
		return !isWholeMember(member) || ast.IsOptionalChain(node) && g.MayBeExcused(node.Expression()) || g.Types.GetTypeOfSymbol(member) != g.Types.Of(node)
	case ast.KindElementAccessExpression:
		return true
	case ast.KindCallExpression:
		return ast.IsOptionalChain(node) && g.MayBeExcused(node.Expression()) || g.lookupIn(node) != nil || g.isLibraryCall(node, "assign")
	case ast.KindSpreadAssignment:
		return node.Parent.Properties()[0] != node
	case ast.KindPropertyAssignment:
		return g.MayBeExcused(node.Initializer())
	case ast.KindConditionalExpression:
		return g.MayBeExcused(node.AsConditionalExpression().WhenTrue) || g.MayBeExcused(node.AsConditionalExpression().WhenFalse)
	case ast.KindArrowFunction, ast.KindFunctionExpression, ast.KindMethodDeclaration:
		if body := node.Body(); node.Type() != nil || body == nil || body.Kind != ast.KindBlock {
			return node.Type() == nil && body != nil && g.MayBeExcused(body)
		}
		return ast.ForEachReturnStatement(node.Body(), func(exit *ast.Node) bool { return exit.Expression() != nil && g.MayBeExcused(exit.Expression()) })
	case ast.KindParenthesizedExpression, ast.KindAwaitExpression, ast.KindSatisfiesExpression:
		return g.MayBeExcused(node.Expression())
	case ast.KindObjectLiteralExpression, ast.KindArrayLiteralExpression, ast.KindShorthandPropertyAssignment:
		return node.ForEachChild(g.MayBeExcused)
	}
	return (ast.IsLogicalOrCoalescingBinaryExpression(node) || ast.IsCommaExpression(node)) && node.ForEachChild(g.MayBeExcused) || ast.IsConstAssertion(node) && g.MayBeExcused(node.Expression())
}
