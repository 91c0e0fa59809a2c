package sites

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// These go by names alone, since they only decide which callees are worth executing.

// SetsAsserted reports whether a function assigns a field or shared variable of a name that the file puts `!` after:
//
//	this.connect();
//	this.socket!.send(text);
func (g *Finder) SetsAsserted(fn *ir.Func) bool {
	if g.asserted == nil {
		g.asserted = map[string]bool{}
		for _, site := range g.Program.Index(g.file).Sites {
			if site.Kind != ast.KindNonNullExpression {
				continue
			}
			if operand := site.Expression(); operand.Kind == ast.KindPropertyAccessExpression {
				g.asserted[ir.PropertyName(operand.Name())] = true
			} else if ast.IsIdentifier(operand) {
				g.asserted[operand.Text()] = true
			}
		}
	}
	return slices.ContainsFunc(g.Plan(fn).Assigns, func(name string) bool { return g.asserted[name] })
}

// IsInPattern reports whether an expression is joined into the source of a `new RegExp`.
func (g *Finder) IsInPattern(part *ast.Node) bool {
	whole := ast.FindAncestor(part.Parent, func(node *ast.Node) bool {
		return node.Kind != ast.KindTemplateSpan && node.Kind != ast.KindTemplateExpression && node.Kind != ast.KindBinaryExpression
	})
	return whole != nil && ast.IsCallOrNewExpression(whole) && ast.IsIdentifier(whole.Expression()) && whole.Expression().Text() == "RegExp"
}
