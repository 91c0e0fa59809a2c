package constraints

import (
	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/liquid"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Sighting is a value that the code uses in a watched range.
type Sighting struct {
	obligations.Shown
	// Length is set for a string or list.
	Length *logic.Term
	Path   *liquid.Path
	// Start and End are where it is read.
	Start, End int
}

// Watch executes a unit, and returns the values of the variables and properties that it reads in a range.
func (g *Generator) Watch(unit *ast.Node, span verdict.Span) []Sighting {
	g.watch = &span
	return g.sightings[g.Executed(unit)]
}

func (x *executor) sight(in *ir.Instr, v *symbolic.Value) {
	if !x.Checking() || in.Node == nil || in.Op != ir.Load && in.Op != ir.GetField && in.Op != ir.Param {
		return
	}
	node := in.Node
	if in.Op == ir.Param {
		node = node.Name()
	}
	if node.End() <= x.generator.watch.Start || scanner.GetTokenPosOfNode(node, x.File, false) >= x.generator.watch.End || v.Kinds == scalar.Function {
		return
	}
	x.Probe(x.State, func() {
		seen := Sighting{Shown: obligations.Shown{Text: ir.TextOf(node), Value: v.Value}, Start: scanner.GetTokenPosOfNode(node, x.File, false), End: node.End()}
		if t := x.Types.Of(node); x.ShapeOf(v, t).Is(typing.Array|typing.Typed|typing.String) && !v.Kinds.Meets(scalar.Nullish) {
			seen.Length = x.Length(v, t)
		}
		seen.Path = x.State.Path.Facts()
		x.record.Commit(func(r *obligations.Result) { x.generator.sightings[r] = append(x.generator.sightings[r], seen) })
	})
}
