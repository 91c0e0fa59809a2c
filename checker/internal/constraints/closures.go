package constraints

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

func (x *executor) makeClosure(in *ir.Instr) *value {
	if ir.IsUnit(in.Node) {
		return x.functionValue(in.Node)
	}
	v := x.allocate(in.Node, scalar.Function, 0, nil)
	c := &closure{fn: x.Program.Func(in.Node), frame: x.frame, creation: x.st.fork(), time: v.own.time, checked: x.checking(), believed: x.believing()}
	v.own.closure, x.closures = c, append(x.closures, c)
	c.value = v
	return v
}

func (x *executor) self(in *ir.Instr) *value {
	if v := x.frame.closure.value; v != nil {
		return v
	}
	return x.unknown(x.Types.Of(in.Node))
}

func (x *executor) functionValue(node *ast.Node) *value {
	identity := x.apply(functionKey{name: "function", about: node}, logic.Int, x.b.Int(0))
	return &value{Value: x.enc.Of(scalar.Function, identity), born: 1, extras: &extras{function: node}}
}

// release lets all that an escaping closure uses escape with it.
func (x *executor) release(c *closure) {
	c.released = true
	captured, this := x.Program.Captures(c.fn)
	if this {
		x.escape(c.frame.this)
	}
	for _, v := range captured {
		home, _ := x.home(c.frame, v)
		if home == nil {
			continue
		}
		if home.exposed == nil {
			home.exposed = map[*ir.Var]bool{}
		}
		home.exposed[v] = true
		x.escape(home.bindings[v].value)
	}
}
