package escape

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// MaxRenamings bounds a chain of constants that name each other.
const MaxRenamings = 8

// Callees returns the known functions that a call runs.
func (a *Analysis) Callees(call *ir.Value) []*ast.Node {
	if op := a.Operation(call); len(op.Calls) > 0 && op.Calls[0].IsDirect() {
		functions, _ := a.effects.Targets(&op.Calls[0])
		return functions
	}
	return nil
}

// Exits returns a function's `return` instructions.
func (a *Analysis) Exits(function *ast.Node) (exits []*ir.Value) {
	a.effects.Consult(function)
	for v := range a.values.Graph(function).Values {
		if v.Op == ir.Return {
			exits = append(exits, v)
		}
	}
	return exits
}

// Named returns the value that another casts, or that a constant was given.
func (a *Analysis) Named(v *ir.Value) *ir.Value {
	v = ir.Uncast(v)
	for range MaxRenamings {
		if held := a.Constant(v); v.Op == ir.Load && !v.IsTemporary() && held != nil && held.Op != ir.Param {
			v = ir.Uncast(held)
		}
	}
	return v
}
