package sites

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
)

// IsLemma reports whether a function has a refined result, and does nothing but compute it.
func (g *Finder) IsLemma(function *ast.Node) bool {
	return ast.IsFunctionLike(function) && g.Specs.Signature(function).Result.IsRefined() && g.isEffectFreeFunction(function, []*ast.Node{})
}

// isEffectFreeFunction reports whether a call that returns leaves no trace. One that throws or prints does.
func (g *Finder) isEffectFreeFunction(function *ast.Node, callers []*ast.Node) bool {
	for _, caller := range callers {
		if caller == function {
			return true
		}
	}
	fn := g.Program.Func(function)
	free := len(callers) < maxLemmaDepth && !fn.Async && !fn.Generator && g.Effects.Summary(function).IsPure()
	ir.Walk(fn.Body, func(in *ir.Instr) {
		switch {
		case !free:
		case in.Op == ir.Throw, in.Op == ir.New, in.Op == ir.Closure:
			free = false
		case in.Op == ir.Call:
			callee := g.Effects.Callee(in)
			free = callee.Prelude != "" || isHarmless(callee.Contract) ||
				len(callee.Functions) == 1 && g.isEffectFreeFunction(callee.Functions[0], append(callers, function))
		}
	})
	return free
}

// IsEffectFree reports whether evaluating an expression can be left out.
func (g *Finder) IsEffectFree(node *ast.Node) bool {
	switch node.Kind {
	case ast.KindCallExpression:
		if function := g.Effects.FunctionAt(node); !isHarmless(g.Effects.ContractAt(node)) && (function == nil || !g.isEffectFreeFunction(function, nil)) {
			return false
		}
	case ast.KindPropertyAccessExpression:
		if g.Types.IsAccessor(g.Types.Property(node, "")) {
			return false
		}
	case ast.KindElementAccessExpression:
		if g.Types.HasAccessors(g.Types.Subject(node)) {
			return false
		}
	case ast.KindNewExpression, ast.KindAwaitExpression, ast.KindYieldExpression, ast.KindDeleteExpression, ast.KindTaggedTemplateExpression,
		ast.KindSpreadElement, ast.KindSpreadAssignment, ast.KindClassExpression, ast.KindJsxElement, ast.KindJsxSelfClosingElement, ast.KindJsxFragment:
		return false
	}
	if ast.IsExpression(node) && ast.IsAssignmentTarget(node) {
		return false
	}
	return !node.ForEachChild(func(child *ast.Node) bool { return !g.IsEffectFree(child) })
}

// isHarmless reports whether a library function only computes.
func isHarmless(c *library.Contract) bool {
	if c == nil || c.Changed != "" || c.Iterates != "" || c.Callback != "" || c.Model == "test" || c.Model == "exec" || c.Model == "match" {
		return false
	}
	return slices.Contains([]string{"Math", "NumberConstructor", "String", "Array", "ReadonlyArray", "TypedArray", "ArrayConstructor", "Map", "ReadonlyMap", "Set", "ReadonlySet"}, c.Owner)
}

// maxLemmaDepth bounds the chain of calls that is followed to see that a function has no effect.
const maxLemmaDepth = 3
