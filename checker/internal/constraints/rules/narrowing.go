package rules

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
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

// widestType is DeclaredType, but also looks past a guard on the object that is read.
func (x *Rules) widestType(read *ir.Instr) *typing.Type {
	if property := x.sites.Plan(x.Frame.Func).Unguarded[read]; property != nil {
		return x.Types.GetTypeOfSymbol(property)
	}
	return x.sites.DeclaredType(read)
}

// HasReference reports whether an instruction reads or writes something that tsc may narrow.
func (x *Rules) HasReference(in *ir.Instr) bool {
	return x.sites.Plan(x.Frame.Func).References[in] != nil
}

// Remember notes the value that a reference was last seen to have.
func (x *Rules) Remember(in *ir.Instr, v *symbolic.Value) {
	if !x.Checking() {
		return
	}
	references := x.sites.Plan(x.Frame.Func).References
	r := references[in]
	if r == nil {
		return
	}
	// tsc narrows by an assignment as if a read could not miss, nor its own narrowing be stale.
	if source := in.Source; source != nil && in.Op != ir.Unpack {
		fits := x.Has(v, x.Types.Kinds(x.Types.Of(source)))
		if copied := references[in.Args[len(in.Args)-1]]; copied != nil && x.State.Slot(x.SlotOf(x.Frame, copied)) != nil {
			fits = x.B.And(fits, x.Same(v, x.State.Slot(x.SlotOf(x.Frame, copied))))
		}
		if fits != x.B.True {
			v = x.Choose(fits, v, x.Unknown(nil))
		}
	}
	x.State.SetSlot(x.SlotOf(x.Frame, r), v)
}

// CheckNarrowing checks that a read whose type tsc has narrowed gives the value that was tested, or another that fits.
func (x *Rules) CheckNarrowing(in *ir.Instr, v *symbolic.Value) *symbolic.Value {
	if x.State == nil || !x.Checking() {
		return v
	}
	r := x.sites.Plan(x.Frame.Func).References[in]
	if r == nil {
		return v
	}
	last := x.State.Slot(x.SlotOf(x.Frame, r))
	isNarrowed := x.sites.Plan(x.Frame.Func).Unguarded[in] != nil || x.sites.IsNarrowed(in)
	// A pattern, a shorthand member and the left of `??=` do not show what tsc still believes of the reference.
	if !isNarrowed && (last == nil || !sites.IsInPattern(in) && !ir.IsWritten(in.Node) && !ast.IsShorthandPropertyAssignment(in.Node.Parent)) {
		x.Remember(in, v)
		return v
	}
	unchanged := x.B.False
	if last != nil && !r.Distrusted {
		unchanged = x.Same(v, last)
	}
	if !isNarrowed || !sites.IsInPattern(in) && (x.sites.IsCopied(in.Node, x.widestType(in)) || x.sites.Tolerates(in.Node, x.widestType(in))) {
		// Later reads cannot count on this one, unless it gave what was tested.
		x.Remember(in, x.Choose(unchanged, v, x.Unknown(nil)))
		return v
	}
	narrowed := x.sites.FlowType(in)
	if accepted := x.acceptedType(in); accepted != nil {
		claim := obligations.Claim{Problem: obligations.StillNarrowed, Subject: in.Node, Type: narrowed, Value: v.Value}
		x.record.RequireBuilt(obligations.Site{Rule: verdict.Narrowing, Node: in.Node}, claim, func(*obligations.Claim) *logic.Term {
			return x.B.Or(unchanged, x.members.Is(v, x.widestType(in), accepted, 0))
		})
		x.Remember(in, x.Choose(unchanged, v, x.Unknown(nil)))
		return v
	}
	x.record.RequireBuilt(obligations.Site{Rule: verdict.Narrowing, Node: in.Node}, obligations.Claim{Problem: obligations.StillNarrowed, Subject: in.Node, Type: narrowed, Value: v.Value}, func(*obligations.Claim) *logic.Term {
		if unchanged == x.B.True {
			return unchanged
		}
		return x.B.Or(unchanged, x.members.Is(v, x.widestType(in), narrowed, 0))
	})
	if sites.IsInPattern(in) {
		x.Remember(in, x.Choose(unchanged, v, x.Unknown(nil)))
		return x.asType(v, narrowed)
	}
	if unchanged != x.B.True || x.Types.Kinds(narrowed) != scalar.Any {
		v = x.asType(v, narrowed)
	}
	x.Remember(in, v)
	return v
}

// acceptedType returns the members of a read's declared type that its use would take, where tsc has left
// only null, undefined or nothing. It does so for a variable that only callbacks assign.
func (x *Rules) acceptedType(in *ir.Instr) *typing.Type {
	declared, narrowed := x.widestType(in), x.Types.Of(in.Node)
	if declared == nil || sites.IsInPattern(in) || !declared.IsUnion() || x.Types.Kinds(narrowed).Meets(scalar.Any&^scalar.Nullish) && narrowed.Flags()&checker.TypeFlagsNever == 0 {
		return nil
	}
	expected := x.sites.ExpectedOf(in.Node)
	if expected == nil {
		return nil
	}
	return x.Types.Union(slices.DeleteFunc(slices.Clone(declared.Types()), func(member *typing.Type) bool { return !x.Types.Proves(member, expected) }))
}

// RequireStepped checks that `++` or `+=` leaves a value among the literals of its type.
func (x *Rules) RequireStepped(in *ir.Instr, stored *symbolic.Value) {
	if !x.Checking() {
		return
	}
	if t := x.sites.SteppedLiterals(in); t != nil {
		x.record.RequireBuilt(obligations.Site{Rule: verdict.Narrowing, Node: ir.Outermost(in.Node).Parent}, obligations.Claim{Problem: obligations.StillNarrowed, Subject: in.Node, Type: t, Value: stored.Value},
			func(*obligations.Claim) *logic.Term { return x.members.Is(stored, nil, t, 0) })
	}
}

// RequireStillGuarded checks that an object which is used whole still has the properties that a guard found in it.
func (x *Rules) RequireStillGuarded(in *ir.Instr, v *symbolic.Value) {
	if !x.Checking() {
		return
	}
	if declared := x.sites.Plan(x.Frame.Func).Vouched[in]; declared != nil {
		claim := obligations.Claim{Problem: obligations.StillNarrowed, Subject: in.Node, Type: x.Types.Of(in.Node), Value: v.Value}
		x.record.RequireBuilt(obligations.Site{Rule: verdict.Narrowing, Node: in.Node}, claim, func(*obligations.Claim) *logic.Term {
			return x.members.Is(v, declared, claim.Type, 0)
		})
	}
}

// ReadNarrowed checks a read that tsc narrows, and returns its value with as much doubt as that narrowing deserves.
func (x *Rules) ReadNarrowed(in *ir.Instr, v *symbolic.Value) *symbolic.Value {
	if x.State == nil || in.Node == nil {
		return v
	}
	x.assumeHeard(in, v)
	x.RequireStillGuarded(in, v)
	if v = x.CheckNarrowing(in, v); x.Checking() && x.sites.Misleads(in) {
		return x.Doubting(v, x.B.False)
	}
	if !ir.IsValueNode(in.Node) {
		return v
	}
	return x.members.Vouched(v, in.Node)
}

// assumeHeard learns the type that a member of an event has in a listener.
func (x *Rules) assumeHeard(in *ir.Instr, v *symbolic.Value) {
	if in.Op != ir.GetField || !x.Checking() || ast.GetSourceFileOfNode(in.Node) != x.File {
		return
	}
	if t := x.sites.HeardType(in.Node); t != nil && v.Kinds.Meets(x.Types.Kinds(t)) {
		heard := x.B.BoolVar("heard")
		x.Assume(x.B.And(heard, x.Has(v, x.Types.Kinds(t))))
		x.members.NoteTest(v, membership.TypeTest{Passed: heard, Type: t})
	}
}

// ReadFiltered reads a property to which only a guard that `filter` called gives a narrower type. It returns nil for any other.
func (x *Rules) ReadFiltered(in *ir.Instr, object *symbolic.Value) *symbolic.Value {
	if !x.Checking() || x.sites.Plan(x.Frame.Func).Filters == nil || x.HasReference(in) {
		return nil
	}
	seen := x.Types.Subject(in.Node)
	for _, property := range x.sites.NarrowedProperties(x.sites.Plan(x.Frame.Func).Filters[seen], seen) {
		if property.Name != in.Name {
			continue
		}
		v, narrowed := x.Member(object, property, in.Name), x.Types.GetTypeOfSymbol(x.Types.Member(seen, in.Name))
		if use, _ := ir.UseOf(in.Node); use == ir.Asserted || use == ir.Tested {
			return v
		}
		claim := obligations.Claim{Problem: obligations.StillNarrowed, Subject: in.Node, Type: narrowed, Value: v.Value}
		x.record.RequireBuilt(obligations.Site{Rule: verdict.Narrowing, Node: in.Node}, claim, func(*obligations.Claim) *logic.Term {
			return x.members.Is(v, x.Types.GetTypeOfSymbol(property), narrowed, 0)
		})
		return x.asType(v, narrowed)
	}
	return nil
}
