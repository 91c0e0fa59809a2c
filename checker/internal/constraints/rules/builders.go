package rules

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/heap"
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// An object that is cast before it is filled needs no more than its keys: tsc checks each value that is written.

// startsWell returns the formula that the members which a literal already has fit a type.
func (x *Rules) startsWell(literal *symbolic.Value, own, target *typing.Type) *logic.Term {
	if literal.Own == nil || literal.Own.Names == nil {
		return x.B.False
	}
	goal := x.B.True
	for _, name := range literal.Own.Names {
		if wanted := x.Types.Member(target, name); wanted != nil {
			v, t := x.ReadNamed(literal, own, name)
			goal = x.B.And(goal, x.hasType(v, t, x.Types.GetTypeOfSymbol(wanted)))
		}
	}
	return goal
}

// isFinished holds once a use has needed the whole object. From then on it has its type, as any other object does.
func (x *Rules) isFinished(cast *ast.Node, object *symbolic.Value) *logic.Term {
	return x.Predicate("finished", cast, object.Payload)
}

func (x *Rules) isFilled(cast *ast.Node, object, key *symbolic.Value) *logic.Term {
	return x.B.Or(x.isFinished(cast, object), x.HasKey(object, key))
}

// requireFinished checks that an object has all its members where it is used as a whole.
func (x *Rules) requireFinished(cast, use *ast.Node, object *symbolic.Value) {
	if x.Knows(x.isFinished(cast, object)) {
		return
	}
	for _, name := range x.Types.RequiredNames(x.Types.Of(cast)) {
		x.requireAtUse(cast, obligations.Claim{Problem: obligations.HasKey, Subject: use, Name: name}, func() *logic.Term { return x.isFilled(cast, object, x.Text(name)) })
	}
	x.Assume(x.isFinished(cast, object))
}

// ReadUnfinished makes a read, which may be of an object that is still being filled.
func (x *Rules) ReadUnfinished(in *ir.Instr, read func(*ir.Instr) *symbolic.Value) *symbolic.Value {
	cast := x.sites.BuilderOf(in.Args[0])
	if cast == nil || !ast.IsAccessExpression(in.Node) || x.State == nil {
		return read(in)
	}
	key := x.Text(in.Name)
	if in.Op == ir.GetIndex {
		key = x.Arg(in, 1)
	}
	object := x.Arg(in, 0)
	if x.sites.ToleratesUnset(in) {
		// Only what is already known may decide this branch: a later use must not make it dead.
		return x.Either(x.B.Or(x.B.Bool(x.Knows(x.isFinished(cast, object))), x.HasKey(object, key)), func() *symbolic.Value { return read(in) }, x.Undefined)
	}
	x.requireAtUse(cast, obligations.Claim{Problem: obligations.HasKey, Subject: in.Node, Name: in.Name}, func() *logic.Term {
		all := x.B.True
		for _, name := range x.Types.RequiredNames(x.Types.Of(cast)) {
			all = x.B.And(all, x.HasKey(object, x.Text(name)))
		}
		return x.B.Or(x.isFilled(cast, object, key), all)
	})
	return read(in)
}

// requireListed checks that the list from which a call makes a record holds each of the record's keys, and goes on doing so.
func (x *Rules) requireListed(cast *ast.Node, call *ir.Instr) {
	list, t := x.Arg(call, 1), x.Types.Subject(call.Node.Expression())
	step := call.Node.Arguments()[0]
	isOutOfReach := list.Own != nil && list.Own.EscapedAt == 0 && list.Own.Site == call.Args[1].Node && len(step.Parameters()) <= 2 && !ir.TakesRest(step)
	stays := list.View != nil && list.View.Kept >= escape.ContentKept || isOutOfReach || x.Effects.Summary(step).IsPure()
	for _, name := range x.Types.RequiredNames(x.Types.Of(cast)) {
		x.requireAtUse(cast, obligations.Claim{Problem: obligations.HasKey, Subject: call.Node, Name: name}, func() *logic.Term {
			n, constant := x.Length(list, t).Const()
			if !stays || !constant || n > heap.MaxConstants || x.ShapeOf(list, t) != typing.Array {
				return x.B.False
			}
			options := make([]*logic.Term, n)
			for i := range n {
				options[i] = x.Same(x.Element(list, t, x.Integer(x.B.Int(i))), x.Text(name))
			}
			return x.B.Or(options...)
		})
	}
}
