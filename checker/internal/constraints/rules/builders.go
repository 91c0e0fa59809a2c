package rules

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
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
	found := x.isFilled(cast, x.Arg(in, 0), key)
	if x.sites.ToleratesUnset(in) {
		return x.Either(found, func() *symbolic.Value { return read(in) }, x.Undefined)
	}
	x.requireAtUse(cast, obligations.Claim{Problem: obligations.HasKey, Subject: in.Node, Name: in.Name}, func() *logic.Term { return found })
	return read(in)
}
