package sites

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// Unaccounted holds a file's plans against an independent count, taken from its syntax. It returns the element reads,
// calls, JSX elements, casts and `!` that have no obligation, no reason and no execution, and the expressions whose
// conversion is not listed. Right plans leave none.
func (g *Finder) Unaccounted() (missing []*ast.Node) {
	accounted := map[*ast.Node]bool{}
	var account func(fn *ir.Func)
	account = func(fn *ir.Func) {
		executed := g.Plan(fn).HasObligations
		ir.Walk(fn.Body, func(in *ir.Instr) {
			if accounted[in.Node] = accounted[in.Node] || executed || g.Classify(in).Reason != ""; in.Op == ir.Closure {
				account(g.Program.Func(in.Node))
			}
		})
	}
	account(g.Program.Func(g.file.AsNode()))
	var visit func(*ast.Node) bool
	visit = func(node *ast.Node) bool {
		if node.Flags&ast.NodeFlagsAmbient != 0 || ast.IsPartOfTypeNode(node) {
			return false
		}
		if needsAccount(node) && !accounted[node] {
			missing = append(missing, node)
		}
		return node.ForEachChild(visit)
	}
	g.file.AsNode().ForEachChild(visit)
	return append(missing, g.values.Unaccounted(g.file)...)
}

func needsAccount(node *ast.Node) bool {
	switch node.Kind {
	case ast.KindElementAccessExpression, ast.KindCallExpression, ast.KindNewExpression, ast.KindTaggedTemplateExpression, ast.KindNonNullExpression:
		return true
	case ast.KindAsExpression, ast.KindTypeAssertionExpression:
		return !ast.IsConstAssertion(node)
	case ast.KindBindingElement:
		return node.Parent.Kind == ast.KindArrayBindingPattern && node.Name() != nil
	}
	return ir.IsJSX(node)
}
