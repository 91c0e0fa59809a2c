package rewrite

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/substitute"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// A bundler knows some code by its syntax, which a check around a part of it would hide:
// `process.env!.API` for a define, `require!("./a")`, `typeof (missing as string)`.

// specialCallees are the global functions whose calls every bundler looks for.
var specialCallees = []string{"require", "require.resolve", "module.require", "eval"}

// checkRecognized deals with a site within code that the bundler must still recognize. It reports whether
// the site is such, and whether it then needs no error.
func (r *rewriter) checkRecognized(site *verdict.Site) (recognized, complete bool) {
	node := site.Node
	isCast := site.Rule == verdict.Cast && ast.IsAssertionExpression(node)
	switch {
	case site.Rule == verdict.Bounds && ast.IsElementAccessExpression(node):
		_, defined := r.Build.Define[substitute.GlobalName(r.Types, node.Expression())]
		return defined && isMidChain(node.Expression()), false
	case !isCast && (site.Rule != verdict.NonNull || !ast.IsNonNullExpression(node)):
		return r.isInSpecifier(node), false
	}
	name := substitute.GlobalName(r.Types, node)
	if value, ok := substitute.Defined(r.Build.Define, name); ok {
		// With no check, the bundler can still tell which branches are dead.
		if !isCast && value.IsPresent() || isCast && !r.Specs.FromNode(node.Type()).IsRefined() && value.Fits(r.Types, r.Types.GetTypeFromTypeNode(node.Type())) {
			return true, true
		}
	}
	if name == "" || outermost(node).Parent.Kind != ast.KindTypeOfExpression || !ast.IsIdentifier(innermost(node)) {
		whole := r.recognizedName(node)
		if whole == nil {
			return r.isInSpecifier(node), false
		}
		// The operand is not in the bundle. What the cast promises of the whole name is.
		if isCast {
			t := r.newTester(node)
			typ := r.Types.GetTypeAtLocation(whole)
			if r.Specs.FromNode(node.Type()).IsRefined() || !r.checkValue(site, whole, t, t.ofType(typ, t.value), "the value is not of type "+r.Types.TypeToString(typ)) {
				return true, false
			}
		}
	}
	r.skipped = append(r.skipped, node)
	return true, true
}

// recognizedName returns the dotted name that a check of a node would split, if the bundler looks for that name.
func (r *rewriter) recognizedName(node *ast.Node) *ast.Node {
	for whole := outermost(node); ; whole = outermost(whole.Parent) {
		name := substitute.GlobalName(r.Types, whole)
		if name == "" {
			return nil
		}
		_, defined := r.Build.Define[name]
		// A check can go around a whole defined name, unless it would have to take that apart.
		if defined && (whole != outermost(node) || isMethodCallee(whole) || isMidChain(node.Expression())) {
			return whole
		}
		if ast.IsCallOrNewExpression(whole.Parent) && whole.Parent.Expression() == whole &&
			(slices.Contains(specialCallees, name) || slices.Contains(r.Build.Pure, name) || r.Build.DropConsole && substitute.IsConsoleMethod(name)) {
			return whole
		}
		if !ast.IsAccessExpression(whole.Parent) || whole.Parent.Expression() != whole {
			return nil
		}
	}
}

// isInSpecifier reports whether a node holds some of the text by which a bundler finds the module of an `import()` or `require()`.
func (r *rewriter) isInSpecifier(node *ast.Node) bool {
	if !startsWithText(node) {
		return false
	}
	for node = outermost(node); ast.IsConditionalExpression(node.Parent) || ast.IsBinaryExpression(node.Parent); {
		node = outermost(node.Parent)
	}
	call := node.Parent
	return ast.IsImportCall(call) || ast.IsCallExpression(call) && slices.Contains(specialCallees, substitute.GlobalName(r.Types, call.Expression()))
}

func startsWithText(node *ast.Node) bool {
	switch node = innermost(node); node.Kind {
	case ast.KindBinaryExpression:
		return startsWithText(node.AsBinaryExpression().Left)
	case ast.KindConditionalExpression:
		return startsWithText(node.AsConditionalExpression().WhenTrue) || startsWithText(node.AsConditionalExpression().WhenFalse)
	}
	return ast.IsStringLiteralLike(node) || node.Kind == ast.KindTemplateExpression
}

// mayRestOnSkipped reports whether a site's proof may have assumed an obligation that got no check.
func (r *rewriter) mayRestOnSkipped(site *verdict.Site) bool {
	if len(r.skipped) == 0 || site.Rule != verdict.NonNull && (site.Rule != verdict.Cast || substitute.GlobalName(r.Types, site.Node) == "") {
		return false
	}
	return slices.ContainsFunc(r.skipped, func(skipped *ast.Node) bool {
		scope := ast.FindAncestor(skipped, func(node *ast.Node) bool { return ast.IsFunctionLike(node) || ast.IsSourceFile(node) })
		return skipped.End() <= site.Node.Pos() && scope.Contains(site.Node)
	})
}

// mangledKey spells a property's name so that a bundler that renames properties renames it too.
func mangledKey(name string) string { return "/* @__KEY__ */ " + quote(name) }
