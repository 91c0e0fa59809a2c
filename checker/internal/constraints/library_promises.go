package constraints

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

func promiseModels() map[string]model {
	return map[string]model{"promise": (*libraryCall).newPromise, "gather": (*libraryCall).gather}
}

// newPromise runs the executor once. What that throws only rejects the promise.
func (c *libraryCall) newPromise() *value {
	f := c.callback()
	if f == nil || c.probing > 0 {
		return c.byClauses()
	}
	run := func() {
		c.escape(c.invokeCallback([]*value{c.unknown(c.callbackParameterType(0)), c.unknown(c.callbackParameterType(1))}))
	}
	if f.own != nil && f.own.closure != nil && onlyAssigns(f.own.closure.fn) {
		run()
	} else {
		thrown := c.guarded(run)
		c.st, _ = c.join(c.st, thrown)
		c.mayThrow()
	}
	return c.makeResult()
}

// onlyAssigns reports whether a function does nothing but copy variables, and so cannot throw.
func onlyAssigns(fn *ir.Func) bool {
	only := true
	ir.Walk(fn.Body, func(in *ir.Instr) {
		switch in.Op {
		case ir.Param, ir.Declare, ir.Load, ir.Store, ir.Const, ir.Return:
		default:
			only = false
		}
	})
	return only
}

// gather is Promise.all. Where it is awaited at once, nobody else sees the array of results.
func (c *libraryCall) gather() *value {
	promise, source, t := c.byClauses(), c.argument(0), c.argumentType(0)
	if c.node.Parent.Kind != ast.KindAwaitExpression || c.shapeOf(source, t) != typing.Array {
		return promise
	}
	return promise.with(func(e *extras) { e.gathered = c.length(source, t) })
}
