package escape

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// staysHome reports whether no use of a value, in its own function or in a callee, is one that test refuses or one that outlives the call.
func (a *Analysis) staysHome(v *ir.Value, test func(Use) bool) bool {
	return len(a.ask(Sharing|Proof, func(t *trail) {
		a.from(v, "", Sharing|Proof).wait(func(u Use) {
			if u.Kind == forwarded || u.Kind != Written && a.leaves(u) == Exposed || !test(u) {
				u.Kind = Escaped
				t.add(u)
			}
		})
	})) == 0
}

// OnlyReads reports whether a function neither changes nor keeps the object that it gets at a position, whatever else it runs.
func (a *Analysis) OnlyReads(function *ast.Node, position int) bool {
	return !slices.ContainsFunc(a.parameters(function, effects.Argument{Position: position}, ""), func(ref effects.Ref) bool {
		return ref.Path != "" || !a.staysHome(ref.Value, func(u Use) bool { return u.Kind != Written && u.Kind != returned })
	})
}

// maxMakers bounds a chain of functions that return each other's results.
const maxMakers = 3

// ReturnsNew reports whether each array or collection that a function returns is one that nothing else refers to.
func (a *Analysis) ReturnsNew(function *ast.Node) bool { return a.returnsNew(function, 0) }

func (a *Analysis) returnsNew(function *ast.Node, depth int) bool {
	a.effects.Consult(function)
	fn := a.values.Graph(function)
	if fn.Async || fn.Generator || fn.IsConstructor() || depth > maxMakers {
		return false
	}
	for v := range fn.Values {
		if v.Op == ir.Return && slices.ContainsFunc(v.Arg(0).Sources(), func(source *ir.Value) bool { return !a.isNew(source, depth) }) {
			return false
		}
	}
	return true
}

func (a *Analysis) isNew(v *ir.Value, depth int) bool {
	if v.Op == ir.Load && !v.IsTemporary() && v.Var.Owner == v.Graph.Node && !v.Var.Module {
		made := a.Constant(v)
		return made != nil && depth <= maxMakers && !slices.ContainsFunc(made.Sources(), func(source *ir.Value) bool { return !a.isNew(source, depth+1) })
	}
	if v.Op == ir.Const {
		return true
	}
	op := a.Operation(v)
	if op.Same != nil {
		return a.isNew(op.Same, depth)
	}
	isMade := op.Fresh && !op.Unknown && v.Op != ir.RestParams && !slices.ContainsFunc(op.Calls, func(call effects.Invocation) bool { return call.IsDirect() })
	if functions := a.calleesOf(v); !isMade && (len(functions) == 0 || slices.ContainsFunc(functions, func(callee *ast.Node) bool { return !a.returnsNew(callee, depth+1) })) {
		return false
	}
	return a.staysHome(v, func(u Use) bool { return u.Kind != returned || u.Path == "" })
}

func (a *Analysis) calleesOf(v *ir.Value) []*ast.Node {
	if v.Op != ir.Call {
		return nil
	}
	return a.effects.Callee(v.Instr).Functions
}
