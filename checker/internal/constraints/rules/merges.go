package rules

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/sites"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Built returns a new object or array, with its type in doubt unless its parts are seen to fit it.
func (x *Rules) Built(in *ir.Instr, built *symbolic.Value) *symbolic.Value {
	if x.State == nil {
		return built
	}
	merge := x.sites.MergeAt(in)
	confirmed := append(x.RequireMerged(in), x.B.Bool(!merge.Vague))
	for i, operand := range in.Args {
		if part := x.Arg(in, i); part != nil && in.IsLiteral() && part.Doubt == nil && part.Kinds.Meets(scalar.Undefined) && operand.Node != nil && operand.Op == ir.Load {
			// tsc may take a variable to be assigned when it is not.
			confirmed = append(confirmed, x.B.Or(x.B.Bool(typing.AcceptsUndefined(x.Types.Of(operand.Node))), x.B.Not(x.Has(part, scalar.Undefined))))
		} else if part != nil && part.Doubt != nil && (in.IsLiteral() || i >= 2 && len(merge.Conflicts) > 0) {
			t := x.Types.Of(operand.Node)
			if operand.Node == nil || operand.Op == ir.Spread {
				confirmed = append(confirmed, x.Sure(part))
			} else if !typing.IsTop(t) {
				confirmed = append(confirmed, x.members.Is(part, t, t, 0))
			}
		}
	}
	return x.Doubting(built, x.B.And(confirmed...))
}

// RequireMerged checks that no part of a merged object spoils a member. It returns the formula for each conflict, excused or not.
func (x *Rules) RequireMerged(in *ir.Instr) (formulas []*logic.Term) {
	for _, conflict := range x.sites.MergeAt(in).Conflicts {
		if x.State == nil {
			break
		}
		fits := x.fits(in, conflict)
		if formulas = append(formulas, fits); conflict.Matters() {
			claim := obligations.Claim{Problem: obligations.Merged, Subject: in.Args[conflict.Source].Node, Name: conflict.Name, Type: conflict.Wanted}
			if conflict.Key >= 0 {
				claim.Object = in.Args[conflict.Key].Node
			}
			site := obligations.Site{Rule: verdict.Variance, Node: in.Node}
			if ir.IsJSX(in.Node) {
				site.Node = claim.Subject.Parent
			}
			x.record.Require(site, fits, claim)
		}
	}
	return formulas
}

// fits returns the formula that a part of a merged object leaves a member with its type.
func (x *Rules) fits(in *ir.Instr, conflict sites.Conflict) *logic.Term {
	source, name := x.Arg(in, conflict.Source), x.Text(conflict.Name)
	if conflict.Absent {
		return x.Has(source, scalar.Reference)
	}
	if conflict.Key >= 0 {
		key := x.Arg(in, conflict.Key)
		names := x.B.Or(x.Same(key, name), x.B.And(x.B.Bool(ir.IsNumericKey(conflict.Name)), x.B.Not(x.Has(key, scalar.String))))
		var goal *logic.Term
		x.Where(names, func() { goal = x.members.Is(source, conflict.Given, conflict.Wanted, 0) })
		return x.B.Implies(names, goal)
	}
	// What follows a spread may mend the member, once it has been copied.
	mends := func(later *ir.Instr) bool {
		return later.Writes() || later.Op == ir.Call && slices.ContainsFunc(x.Effects.Callee(later).Functions, func(f *ast.Node) bool { return !x.Effects.Summary(f).IsPure() })
	}
	if in.Op == ir.Object && x.Frame.Func.RunsBetween(in.Args[conflict.Source], in, mends) {
		return x.B.False
	}
	var of func(object *symbolic.Value) *logic.Term
	of = func(object *symbolic.Value) (goal *logic.Term) {
		switch {
		case object.IsSmallChoice():
			return x.ByCase(object, of)
		case !object.Kinds.Meets(scalar.Reference):
			return x.B.True
		case conflict.Given == nil:
			return x.B.Bool(object.Own != nil && slices.Contains(object.Own.Names, conflict.Name))
		}
		has := x.B.And(x.Has(object, scalar.Reference), x.HasKey(object, name))
		x.Where(has, func() {
			member := x.Read(symbolic.Location{Region: effects.Property, Object: object, Name: conflict.Name, Type: conflict.Given})
			goal = x.members.Is(member, conflict.Given, conflict.Wanted, 0)
		})
		return x.B.Implies(has, goal)
	}
	return of(source)
}

// RequireRoom checks that a tuple can grow by what is put in front. Afterwards its type would contradict its length, which proves anything.
func (x *Rules) RequireRoom(in *ir.Instr) {
	// A method that is named in brackets has no contract, so what it does is not followed.
	if in.Op != ir.Call || in.Args[0].Name != "unshift" && in.Args[0].Op != ir.GetIndex {
		return
	}
	if t := x.sites.ChangedTuple(in); t != nil && (x.Types.Traits(t).MaxLength >= 0 || in.Args[0].Op == ir.GetIndex) {
		x.record.Require(obligations.Site{Rule: verdict.Variance, Node: in.Node}, x.B.False, obligations.Claim{Problem: obligations.FitsTuple, Subject: in.Args[1].Node, Type: t})
	}
}

// RequireTuple checks that a tuple which an instruction has changed still has its type.
func (x *Rules) RequireTuple(in *ir.Instr) {
	t := x.sites.ChangedTuple(in)
	if t == nil {
		return
	}
	operand := 0
	if in.Op == ir.Call {
		operand = 1
	}
	b, traits, tuple := x.B, x.Types.Traits(t), x.Arg(in, operand)
	length := x.Length(tuple, t)
	goal := b.And(b.Le(b.Int(int64(traits.MinLength)), length), b.Or(b.Bool(traits.MaxLength < 0), b.Le(length, b.Int(int64(traits.MaxLength)))))
	if in.Op == ir.Call && in.Args[0].Name == "push" {
		// tsc lets it take the type of any position, and not just of those that it may fill.
		for _, item := range in.Node.Arguments() {
			for position := traits.MinLength; position <= x.Types.FixedElements(x.Types.Apparent(t)); position++ {
				wanted := x.Types.Element(t, position)
				if position == x.Types.FixedElements(x.Types.Apparent(t)) {
					if wanted = nil; traits.MaxLength < 0 && checker.IsTupleType(t) {
						wanted = x.Types.RestElement(t)
					}
				}
				goal = b.And(goal, b.Bool(wanted == nil || x.Types.IsTypeAssignableTo(x.Types.Of(item), wanted)))
			}
		}
	}
	if in.Op == ir.Call && in.Args[0].Name != "push" && in.Args[0].Name != "pop" {
		// Its elements may have changed places.
		for _, member := range x.Types.Tuples(x.Types.Apparent(t)) {
			for position := range x.Types.FixedElements(member) {
				goal = b.And(goal, b.Bool(x.Types.Proves(x.Types.Element(member, -1), x.Types.Element(member, position))))
			}
		}
	}
	x.record.Require(obligations.Site{Rule: verdict.Variance, Node: in.Node}, goal, obligations.Claim{Problem: obligations.FitsTuple, Subject: in.Args[operand].Node, Type: t})
}

// RequireNamedMembers checks that a write or `delete` under a computed key spares each named member that it would not suit.
func (x *Rules) RequireNamedMembers(in *ir.Instr) {
	if !x.Checking() {
		return
	}
	for _, member := range x.sites.EndangeredMembers(in) {
		key, wanted := x.Arg(in, 1), x.Types.GetTypeOfSymbol(member)
		goal := x.B.Not(x.B.Or(x.Same(key, x.Text(member.Name)), x.B.And(x.B.Bool(ir.IsNumericKey(member.Name)), x.B.Not(x.Has(key, scalar.String)))))
		if in.Op == ir.SetIndex {
			goal = x.B.Or(goal, x.members.Is(x.Arg(in, 2), x.sites.StoredType(in), wanted, 0))
		}
		x.record.Require(obligations.Site{Rule: verdict.Variance, Node: in.Node}, goal, obligations.Claim{Problem: obligations.Merged, Name: member.Name, Type: wanted, Object: ir.KeyOf(in.Node)})
	}
}

// RequirePosition checks that what is written to a tuple under a variable index fits each position that it may take.
func (x *Rules) RequirePosition(in *ir.Instr) {
	if t := x.Types.Subject(in.Node); t != nil && in.Args[1].Op != ir.Const && in.Source != nil && x.Types.Traits(t).Shape.Meets(typing.Array) {
		for _, tuple := range x.Types.Tuples(x.Types.Apparent(t)) {
			x.requirePositionIn(in, tuple)
		}
	}
}

func (x *Rules) requirePositionIn(in *ir.Instr, t *typing.Type) {
	given := x.Types.Of(in.Source)
	if fixed := x.Types.FixedElements(t); x.Types.Traits(t).MaxLength < 0 && !typing.IsAny(given) && !x.Types.IsTypeAssignableTo(given, x.Types.RestElement(t)) {
		claim := obligations.Claim{Problem: obligations.FitsTuple, Subject: in.Args[0].Node, Type: t}
		x.record.Require(obligations.Site{Rule: verdict.Variance, Node: in.Node}, x.InRange(x.Arg(in, 1), x.B.Int(int64(fixed))), claim)
	}
	for position := range x.Types.FixedElements(x.Types.Apparent(t)) {
		if wanted := x.Types.Element(t, position); !typing.IsAny(given) && wanted != x.Types.Element(t, -1) && !x.Types.IsTypeAssignableTo(given, wanted) {
			elsewhere := x.B.Not(x.Same(x.Arg(in, 1), x.Literal(float64(position))))
			claim := obligations.Claim{Problem: obligations.FitsTuple, Subject: in.Args[0].Node, Type: t}
			x.record.Require(obligations.Site{Rule: verdict.Variance, Node: in.Node}, x.B.Or(elsewhere, x.members.Is(x.Arg(in, 2), given, wanted, 0)), claim)
		}
	}
}
