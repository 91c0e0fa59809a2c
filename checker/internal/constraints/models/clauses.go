package models

import (
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

func (c *libraryCall) scope(result *symbolic.Value) *symbolic.Scope {
	s := &symbolic.Scope{Self: result, This: c.This, Library: c, Names: map[string]*symbolic.Value{}}
	for position, name := range c.contract.Params {
		if !c.contract.Rest || position < len(c.contract.Params)-1 {
			s.Names[name] = c.argument(position)
		}
	}
	return s
}

// Evaluate evaluates the functions that only contracts use.
func (c *libraryCall) Evaluate(e *rtype.Expr, s *symbolic.Scope) (result *symbolic.Value) {
	b := c.B
	switch e.Text {
	case "old":
		c.Assume(c.Learned(func() {
			c.State.Heap = c.before
			result = c.refine.Expr(e.Args[0], s)
		}))
		return result
	case "count":
		return c.Integer(c.count(c.restItems()))
	case "width":
		return c.Integer(b.Int(c.elementWidth()))
	case "only":
		return c.Choose(b.Eq(c.count(c.restItems()), b.Int(1)), c.argument(len(c.contract.Params)-1), c.Undefined())
	}
	args := make([]*symbolic.Value, len(e.Args))
	for i, arg := range e.Args {
		args[i] = c.refine.Expr(arg, s)
	}
	v := args[0]
	switch e.Text {
	case "min":
		return symbolic.Plain(c.Enc.Min(c.Enc.ToNumber(v.Value), c.Enc.ToNumber(args[1].Value)))
	case "max":
		return symbolic.Plain(c.Enc.Max(c.Enc.ToNumber(v.Value), c.Enc.ToNumber(args[1].Value)))
	case "pow":
		return c.Binary("**", symbolic.Plain(c.Enc.ToNumber(v.Value)), args[1])
	case "trunc":
		return symbolic.Plain(c.Enc.Trunc(c.Enc.ToNumber(v.Value)))
	case "isFinite":
		return c.Boolean(c.Has(v, scalar.Finite))
	case "isPosition":
		return c.Boolean(c.Has(v, scalar.Int|scalar.Undefined))
	case "position":
		n, zero := args[1].Payload, b.Int(0)
		fromEnd := b.Add(n, v.Payload)
		clamped := b.Ite(b.Lt(v.Payload, zero), b.Ite(b.Lt(fromEnd, zero), zero, fromEnd), b.Ite(b.Lt(n, v.Payload), n, v.Payload))
		return c.Integer(b.Ite(c.Has(v, scalar.Undefined), args[2].Payload, clamped))
	case "contains":
		return c.Boolean(c.Finds(symbolic.Anywhere, v, args[1]))
	case "holds":
		return c.Boolean(c.Holds(v, args[1]))
	case "isList":
		return c.Boolean(b.And(c.Has(v, scalar.Object), b.Bool(c.ShapeOf(v, c.TypeOf(v)).Is(typing.Array|typing.Typed))))
	case "isBuffer":
		return c.Boolean(b.Bool(c.Effects.IsBuffer(c.TypeOf(v))))
	}
	panic("library.txt uses the unknown function " + e.Text)
}
