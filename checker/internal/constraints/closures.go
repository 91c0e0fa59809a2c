package constraints

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

func (x *executor) makeClosure(in *ir.Instr) *symbolic.Value {
	if ir.IsUnit(in.Node) {
		return x.functionValue(in.Node)
	}
	if slices.Contains(x.focus, in.Node) {
		// It is checked at its calls, as a unit is.
		x.Escape(x.Frame.This)
		return x.functionValue(in.Node)
	}
	v := x.Allocate(in.Node, scalar.Function, 0, nil)
	c := &symbolic.Closure{Func: x.Program.Func(in.Node), Frame: x.Frame, Creation: x.State.Fork(), Time: v.Own.Time, Checked: x.Checking(), Believed: x.Believing()}
	v.Own.Closure, x.closures = c, append(x.closures, c)
	c.Value = v
	return v
}

func (x *executor) self(in *ir.Instr) *symbolic.Value {
	if v := x.Frame.Closure.Value; v != nil {
		return v
	}
	return x.Unknown(x.Types.Of(in.Node))
}

func (x *executor) functionValue(node *ast.Node) *symbolic.Value {
	identity := x.Apply(symbolic.FunctionKey{Name: "function", About: node}, logic.Int, x.B.Int(0))
	return &symbolic.Value{Value: x.Enc.Of(scalar.Function, identity), Born: 1, Extras: &symbolic.Extras{Function: node}}
}
