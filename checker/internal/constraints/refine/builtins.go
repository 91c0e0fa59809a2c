package refine

import (
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/library"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/pattern"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// readState reads a part of an object for a predicate. If that part may change, it is read as it was when
// the predicate was proven, and is unknown where that time has passed.
func (x *Refiner) readState(e *rtype.Expr, object *symbolic.Value, s *symbolic.Scope, read func() *symbolic.Value) (v *symbolic.Value) {
	switch {
	case x.State == nil:
		return x.Undefined()
	case !e.Momentary, s.Now, object.Frozen >= symbolic.FrozenShallowly, s.Heap == nil && !s.Lasting:
		return read()
	case s.Heap == nil || x.State.Heap.Time > s.Heap.Time:
		return x.Unknown(nil)
	}
	x.Assume(x.Learned(func() {
		x.State.Heap = s.Heap
		v = read()
	}))
	return v
}

func (x *Refiner) item(e *rtype.Expr, s *symbolic.Scope) *symbolic.Value {
	list, index := x.Expr(e.Args[0], s), x.Literal(e.Number)
	if x.ShapeOf(list, list.Type) != typing.Array {
		return x.Unknown(nil)
	}
	return x.readState(e, list, s, func() *symbolic.Value {
		return x.ReadWhere(x.InRange(index, x.Length(list, list.Type)), func() *symbolic.Value { return x.Element(list, list.Type, index) }, x.Undefined)
	})
}

var (
	roundings = map[string]func(*scalar.Encoder, scalar.Value) scalar.Value{
		"Math.abs": (*scalar.Encoder).Abs, "Math.floor": (*scalar.Encoder).Floor, "Math.ceil": (*scalar.Encoder).Ceil, "Math.trunc": (*scalar.Encoder).Trunc,
	}
	extremes   = map[string]func(*scalar.Encoder, scalar.Value, scalar.Value) scalar.Value{"Math.min": (*scalar.Encoder).Min, "Math.max": (*scalar.Encoder).Max}
	kindTests  = map[string]scalar.Kinds{"Number.isFinite": scalar.Finite, "Number.isNaN": scalar.NaN}
	placements = map[string]symbolic.Placement{"includes": symbolic.Anywhere, "startsWith": symbolic.AtStart, "endsWith": symbolic.AtEnd}
)

// numeric evaluates a function of Math or Number.
func (x *Refiner) numeric(e *rtype.Expr, s *symbolic.Scope) *symbolic.Value {
	first := x.Expr(e.Args[0], s)
	if kinds, isTest := kindTests[e.Text]; isTest {
		return x.Boolean(x.Has(first, kinds))
	}
	result := x.Enc.ToNumber(first.Value)
	if apply := roundings[e.Text]; apply != nil {
		return symbolic.Plain(apply(x.Enc, result))
	}
	for _, next := range e.Args[1:] {
		result = extremes[e.Text](x.Enc, result, x.Enc.ToNumber(x.Expr(next, s).Value))
	}
	return symbolic.Plain(result)
}

// method evaluates a test of a collection or a string. One of a string is false of any other value.
func (x *Refiner) method(e *rtype.Expr, s *symbolic.Scope) *symbolic.Value {
	argument := x.Expr(e.Args[1], s)
	if e.Text == "test" {
		return x.ofString(argument, func(text *symbolic.Value) *logic.Term { return x.Matches(pattern.Parse(e.Args[0].Text), text) })
	}
	receiver := x.Expr(e.Args[0], s)
	if e.Text == "has" {
		return x.readState(e, receiver, s, func() *symbolic.Value { return x.Boolean(x.HasMember(receiver, argument)) })
	}
	return x.ofString(receiver, func(text *symbolic.Value) *logic.Term {
		return x.Enc.Truthy(x.ofString(argument, func(part *symbolic.Value) *logic.Term { return x.Finds(placements[e.Text], text, part) }).Value)
	})
}

func (x *Refiner) ofString(v *symbolic.Value, test func(*symbolic.Value) *logic.Term) *symbolic.Value {
	passes := x.Has(v, scalar.String)
	if passes != x.B.False {
		x.Where(passes, func() { passes = x.B.And(passes, test(x.Restricted(v, scalar.String))) })
	}
	return x.Boolean(passes)
}

// AfterLibraryCall ties a test of a string to the predicate of the same name, and holds a result to its type arguments.
func (x *Refiner) AfterLibraryCall(call *symbolic.Call, contract *library.Contract, result *symbolic.Value) *symbolic.Value {
	if !x.Annotated || x.State == nil {
		return result
	}
	where, isTest := placements[contract.Name]
	if isTest && call.This.Kinds == scalar.String && len(call.Args) == 1 && call.Args[0].Kinds == scalar.String {
		x.Assume(x.B.Iff(x.Enc.Truthy(result.Value), x.Finds(where, call.This, call.Args[0])))
	}
	return x.requireInstance(call, result)
}
