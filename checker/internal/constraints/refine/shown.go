package refine

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
)

// shownBy returns the values that a refinement names, other than its own.
func (x *Refiner) shownBy(r symbolic.Refined, self *symbolic.Value) (shown []obligations.Shown) {
	if r.Type == nil {
		return nil
	}
	for _, predicate := range r.Type.Predicates {
		var visit func(e *rtype.Expr)
		visit = func(e *rtype.Expr) {
			switch e.Op {
			case rtype.Parameter, rtype.Variable, rtype.Field, rtype.Length:
				if e.Op == rtype.Length && e.Args[0].Op == rtype.Self {
					return
				}
				text := e.String()
				if v := x.Expr(e, r.Scope.WithSelf(self).Momentary()); v.Kinds.Within(scalar.Number) && !slices.ContainsFunc(shown, func(s obligations.Shown) bool { return s.Text == text }) {
					shown = append(shown, obligations.Shown{Text: text, Value: v.Value})
				}
			default:
				for _, arg := range e.Args {
					visit(arg)
				}
			}
		}
		x.Probe(x.State, func() { visit(predicate) })
	}
	return shown
}

// ShownIn returns the numeric variables and lengths that were just evaluated within an expression.
func (x *Refiner) ShownIn(expression *ast.Node) (shown []obligations.Shown) {
	if expression == nil {
		return nil
	}
	ir.Walk(x.Frame.Func.Body, func(in *ir.Instr) {
		if in.Op != ir.Load && in.Op != ir.GetField || in.Node == nil || in.Node.Pos() < expression.Pos() || in.Node.End() > expression.End() {
			return
		}
		text := ir.TextOf(in.Node)
		if v := x.Frame.Values[in.ID]; v != nil && v.Kinds.Within(scalar.Number) && !slices.ContainsFunc(shown, func(s obligations.Shown) bool { return s.Text == text }) {
			shown = append(shown, obligations.Shown{Text: text, Value: v.Value})
		}
	})
	return shown
}
