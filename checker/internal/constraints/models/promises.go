package models

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

func promiseModels() map[string]model {
	return map[string]model{"promise": (*libraryCall).newPromise, "gather": (*libraryCall).gather}
}

// newPromise runs the executor once. What that throws only rejects the promise.
func (c *libraryCall) newPromise() *symbolic.Value {
	f := c.callback()
	if f == nil || c.Probing > 0 {
		return c.byClauses()
	}
	run := func() {
		c.Escape(c.invokeCallback([]*symbolic.Value{c.resolver(), c.Unknown(c.callbackParameterType(1))}))
	}
	if f.Own != nil && f.Own.Closure != nil && onlyAssigns(f.Own.Closure.Func) {
		run()
	} else {
		thrown := c.Guarded(run)
		c.State, _ = c.Join(c.State, thrown)
		c.MayThrow()
	}
	return c.makeResult()
}

// resolver returns the `resolve` of a new promise, which demands the refinement that is written for the promise's value.
func (c *libraryCall) resolver() *symbolic.Value {
	resolve := c.Unknown(c.callbackParameterType(0))
	if !c.Annotated || !c.Written || len(c.Node.TypeArguments()) != 1 {
		return resolve
	}
	takes := rtype.Taking("value", c.Specs.FromNode(c.Node.TypeArguments()[0]))
	return c.refine.AssumeRefined(resolve, symbolic.Refined{Type: takes, Scope: &symbolic.Scope{Frame: c.Frame, Lasting: true}})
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
func (c *libraryCall) gather() *symbolic.Value {
	promise, source, t := c.byClauses(), c.argument(0), c.argumentType(0)
	if c.Node.Parent.Kind != ast.KindAwaitExpression || c.ShapeOf(source, t) != typing.Array {
		return promise
	}
	return promise.With(func(e *symbolic.Extras) { e.Gathered = c.Length(source, t) })
}
