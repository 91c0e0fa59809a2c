package rules

import (
	"strings"

	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/constraints/membership"
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/sites"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Cast checks a cast, and returns its operand as a value of the target type.
func (x *Rules) Cast(in *ir.Instr) *symbolic.Value {
	v, target := x.Arg(in, 0), x.Types.GetTypeFromTypeNode(in.Node.Type())
	operand := x.sites.CastOperand(in.Node)
	var source *typing.Type
	written := symbolic.Refined{Type: nil, Scope: &symbolic.Scope{Frame: x.Frame}}
	if x.Annotated {
		written.Type = x.Specs.FromNode(in.Node.Type())
	}
	switch {
	case typing.IsTop(target) && !written.Matters():
		x.record.Waive(obligations.Site{Rule: verdict.Cast, Node: in.Node})
		return v
	case in.Name == "target":
		source, target = target, x.Types.Of(operand)
	case x.Checking():
		source = x.sites.OperandType(operand)
	}
	x.record.RequireBuilt(obligations.Site{Rule: verdict.Cast, Node: in.Node}, obligations.Claim{Problem: obligations.HasType, Subject: operand, Type: target, Value: v.Value, Strict: true}, func(claim *obligations.Claim) *logic.Term {
		goal := x.B.And(x.hasType(v, source, target), x.spellsNumbers(in.Args[0], target))
		if written.Matters() {
			claim.Refinement = written.Type
			goal = x.B.And(goal, x.refine.Satisfies(v, written, source, claim, 0))
		}
		return x.B.And(goal, x.B.Bool(!x.Annotated || written.Type != nil && written.Type.Function != nil || !x.refine.LosesPrecondition(source, target)))
	})
	if in.Name == "target" {
		return v
	}
	if x.sites.RelianceOn(in.Node) != sites.Whole {
		return x.castInPart(in, v, source, target)
	}
	return x.refine.AssumeRefined(x.asType(v, target).Trusted(), written)
}

// spellsNumbers returns the formula that a template puts only finite numbers where a type asks for `${number}`.
func (x *Rules) spellsNumbers(template *ir.Instr, target *typing.Type) *logic.Term {
	goal := x.B.True
	for _, position := range x.sites.SpelledNumbers(template) {
		if strings.Contains(x.Types.FullName(target), "${number}") {
			goal = x.B.And(goal, x.B.Not(x.Has(x.Arg(template, position), scalar.NaN|scalar.Infinite)))
		}
	}
	return goal
}

// asType returns a value as it is once a cast has been believed. A value that plainly cannot have the
// type gives way to one that does, since believing it would make all later code dead.
func (x *Rules) asType(v *symbolic.Value, t *typing.Type) *symbolic.Value {
	traits := x.Types.Traits(t)
	if typing.IsTop(t) || t.Flags()&checker.TypeFlagsNever != 0 {
		return v
	}
	if !v.Kinds.Meets(traits.Kinds) {
		x.Escape(v)
		return x.Unknown(t)
	}
	if v.Kinds.Meets(scalar.Number) && traits.Kinds.Meets(scalar.Number) && traits.Literals == nil {
		traits = &typing.Traits{Kinds: traits.Kinds | scalar.Number, Shape: traits.Shape}
	}
	if x.Checking() {
		x.Assume(x.Has(v, traits.Kinds))
		if fact := x.LiteralFact(v, traits); fact != x.B.False {
			x.Assume(fact)
		}
	}
	v = x.Restricted(v, traits.Kinds)
	if x.Checking() && traits.MinLength > 0 && v.Own == nil && v.Kinds == scalar.Object {
		x.Assume(x.B.Le(x.B.Int(int64(traits.MinLength)), x.Length(v, t)))
	}
	if x.Checking() && !x.Types.Proves(v.Type, t) {
		// A second cast of the value is not reported again.
		believed := x.B.BoolVar("cast")
		x.Assume(believed)
		x.members.NoteTest(v, membership.TypeTest{Passed: believed, Type: t})
		if x.sites.Plan(x.Frame.Func).Filters != nil {
			x.members.AssumeProperties(v, membership.TypeTest{Passed: believed, Type: t, Over: v.Type})
		}
	}
	return v
}

// hasType returns the formula that a cast's operand has the target type. A read that missed gives undefined, whatever tsc says.
func (x *Rules) hasType(v *symbolic.Value, source, target *typing.Type) *logic.Term {
	goal := x.members.Is(v, source, target, 0)
	if !(x.Types.Kinds(source) | x.Types.Kinds(target)).Meets(scalar.Undefined) {
		return x.B.And(goal, x.B.Not(x.Has(v, scalar.Undefined)))
	}
	return goal
}
