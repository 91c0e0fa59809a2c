package aliasing

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/pattern"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// The executor follows the groups of a match that a function has in hand. These rules are for matches inside other values.

func (k *Checker) checkHeldMatches(h handover, d views.Difference) {
	if d.Path != "" || d.Deep || len(h.results) > 0 {
		k.checkMatches(h.node)
	}
}

// checkMatches checks an expression whose matches go on as lists of strings.
func (k *Checker) checkMatches(node *ast.Node) {
	if k.mayLackGroups(node, 0) {
		k.Fail(verdict.Variance, node, finding.Quote(node)+" holds matches, whose groups are taken for strings, but one that took no part is undefined",
			"keep the type `RegExpMatchArray`, or give each group a default with `??`")
	}
}

// checkFlattenedMatches checks `matches.flat()`, and a `flatMap` that gives each match back.
func (k *Checker) checkFlattenedMatches(call *ir.Value) {
	name := k.Values.LibraryCallee(call)
	if name != "flat" && name != "flatMap" || !k.Types.IsMatch(k.Types.Element(k.Values.TypeOf(call.Arg(1)), -1)) {
		return
	}
	if name == "flat" || len(call.Arguments()) > 0 && k.returnsMatch(k.Values.TypeOf(call.Arg(2))) {
		k.checkMatches(finding.SyntaxOf(call, call.Arg(1)))
	}
}

func (k *Checker) returnsMatch(function *typing.Type) bool {
	signature := k.Types.OnlySignature(function)
	return signature != nil && k.Types.IsMatch(k.Types.GetReturnTypeOfSignature(signature))
}

// checkOtherGroups checks `const { first, ...others } = match.groups`.
func (k *Checker) checkOtherGroups(rest *ir.Value) {
	if source := rest.Node.Parent.Parent; k.Types.IsGroups(k.Values.TypeOf(rest.Arg(0))) && source.Kind == ast.KindVariableDeclaration && source.Initializer() != nil {
		k.checkMatches(source.Initializer())
	}
}

// mayLackGroups reports whether an expression may give a match that is not visibly of a pattern whose groups all take part.
func (k *Checker) mayLackGroups(node *ast.Node, depth int) bool {
	switch {
	case ast.IsTypeNode(node):
		return false
	case ast.IsCallExpression(node) && k.Effects.ContractAt(node) != nil && len(node.Arguments()) > 0:
		switch k.Effects.ContractAt(node).Model {
		case "exec":
			return hasOptionalGroup(k.patternOf(ir.ObjectOf(ir.Innermost(node.Expression()))))
		case "match", "matchAll":
			return hasOptionalGroup(k.patternOf(node.Arguments()[0]))
		}
	case ast.IsIdentifier(node) && ast.IsExpressionNode(node) && node.Parent.Name() != node:
		if initializer := k.constantValue(node); initializer != nil && depth < escape.MaxRenamings {
			// An empty list gets its matches elsewhere.
			return k.givesMatches(k.Types.Of(node)) && (ast.IsArrayLiteralExpression(initializer) && len(initializer.Elements()) == 0 || k.mayLackGroups(initializer, depth+1))
		}
		return k.givesMatches(k.Types.Of(node))
	case node.Kind == ast.KindPropertyAccessExpression && !k.Types.IsLibrary(typing.Declaration(k.Types.Property(node, ""))):
		return k.givesMatches(k.Types.Of(node))
	}
	return node.ForEachChild(func(child *ast.Node) bool { return k.mayLackGroups(child, depth) })
}

// givesMatches reports whether a type is, holds or returns a match.
func (k *Checker) givesMatches(t *typing.Type) bool {
	if signature := k.Types.OnlySignature(t); signature != nil {
		t = k.Types.GetReturnTypeOfSignature(signature)
	}
	return !typing.IsTop(t) && slices.ContainsFunc(append(k.Types.Held(t), t), func(held *typing.Type) bool {
		return k.Types.IsMatch(held) || k.Types.IsMatch(k.Types.Argument(held, 0))
	})
}

// constantValue returns the initializer of the `const` that an expression names, or nil.
func (k *Checker) constantValue(node *ast.Node) *ast.Node {
	if !ast.IsIdentifier(node) {
		return nil
	}
	v := k.Values.Variable(node)
	if v == nil || v.Declaration.Kind != ast.KindVariableDeclaration || v.Initializer() == nil {
		return nil
	}
	k.Effects.Consult(v.Declaration)
	return ir.Innermost(v.Initializer())
}

// patternOf returns the regular expression that an expression spells or names, or nil.
func (k *Checker) patternOf(node *ast.Node) *pattern.Pattern {
	if node != nil && k.constantValue(ir.Innermost(node)) != nil {
		node = k.constantValue(ir.Innermost(node))
	}
	if node == nil || node.Kind != ast.KindRegularExpressionLiteral {
		return nil
	}
	return pattern.Parse(node.Text())
}

func hasOptionalGroup(p *pattern.Pattern) bool {
	return p == nil || slices.ContainsFunc(p.Groups, func(group pattern.Group) bool { return !group.Required })
}
