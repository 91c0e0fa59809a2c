package rules

import (
	"cmp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/sites"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// widestType is declaredType, but also looks past a guard on the object that is read.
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
	if x.Checking() {
		if r := x.sites.Plan(x.Frame.Func).References[in]; r != nil {
			if source := in.Source; source != nil && !v.Kinds.Within(x.Types.Kinds(x.Types.Of(source))) {
				// tsc narrows by the assignment as if a read could not miss, nor its own narrowing be stale.
				v = x.Choose(x.Has(v, x.Types.Kinds(x.Types.Of(source))), v, x.Unknown(nil))
			}
			x.State.SetSlot(x.SlotOf(x.Frame, r), v)
		}
	}
}

// checkNarrowing checks that a read whose type tsc has narrowed gives the value that was tested, or another that fits.
func (x *Rules) checkNarrowing(in *ir.Instr, v *symbolic.Value) *symbolic.Value {
	if !x.Checking() {
		return v
	}
	r := x.sites.Plan(x.Frame.Func).References[in]
	if r == nil {
		return v
	}
	last := x.State.Slot(x.SlotOf(x.Frame, r))
	if x.sites.Plan(x.Frame.Func).Unguarded[in] == nil && !x.sites.IsNarrowed(in) {
		x.Remember(in, v)
		return v
	}
	unchanged := x.B.False
	if last != nil && !r.Distrusted {
		unchanged = x.Same(v, last)
	}
	if !x.reliesOnNarrowing(in) {
		// Later reads cannot count on this one, unless it gave what was tested.
		x.Remember(in, x.Choose(unchanged, v, x.Unknown(nil)))
		return v
	}
	narrowed := x.Types.Of(in.Node)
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
	if declared == nil || !declared.IsUnion() || x.Types.Kinds(narrowed).Meets(scalar.Any&^scalar.Nullish) && narrowed.Flags()&checker.TypeFlagsNever == 0 {
		return nil
	}
	expected := x.sites.ExpectedOf(in.Node)
	if expected == nil {
		return nil
	}
	return x.Types.Union(slices.DeleteFunc(slices.Clone(declared.Types()), func(member *typing.Type) bool { return !x.Types.Proves(member, expected) }))
}

// reliesOnNarrowing reports whether a read's use would not accept its declared type.
func (x *Rules) reliesOnNarrowing(in *ir.Instr) bool {
	use, target := ir.UseOf(in.Node)
	if ir.IsTested(in.Node) {
		use = ir.Tested
	}
	parent := ir.Outermost(in.Node).Parent
	whole, dropped := x.sites.DroppedOutcome(cmp.Or(chainOf(in.Node), in.Node))
	switch {
	case in.Node.Kind == ast.KindBindingElement && in.Node.Initializer() != nil, whole != nil && x.sites.HandlingOfOutcome(whole, dropped) != sites.Handled:
		return true
	case parent.Kind == ast.KindTemplateSpan && parent.Parent.Parent.Kind != ast.KindTaggedTemplateExpression && x.Types.Of(parent.Parent) != x.Types.GetStringType():
		return true
	case use == ir.Tested && (x.sites.NarrowsComparand(in.Node) || x.Types.DecidesSwitch(in.Node)):
		return true
	case use == ir.Tested && !ir.IsWritten(in.Node) && parent.Kind != ast.KindSwitchStatement && x.sites.HandlingOf(in.Node) == sites.Unhandled &&
		x.Types.Kinds(x.widestType(in)).Meets(scalar.Nullish) && !x.Types.Kinds(x.Types.Of(in.Node)).Meets(scalar.Nullish):
		// tsc thinks that `a?.b` and `a && a.b` cannot stop at a.
		return true
	case typing.IsAny(x.widestType(in)) && use != ir.Tested && !ast.IsAssertionExpression(in.Node.Parent):
		return true
	case ir.IsWritten(in.Node) && use == ir.Tested, parent.Kind == ast.KindTemplateSpan, x.Types.Of(in.Node) == x.Types.GetNeverType() && use == ir.Tested:
		return false
	case use == ir.Tested || use == ir.Asserted:
		// The value of `a ?? b`, `a?.b` or `a!` still has the narrowed type, but for null and undefined.
		goesOn := use == ir.Asserted || ast.IsAccessExpression(parent) || parent.Kind == ast.KindCallExpression ||
			ast.IsLogicalOrCoalescingBinaryExpression(parent) && parent.AsBinaryExpression().OperatorToken.Kind != ast.KindAmpersandAmpersandToken && x.sites.HandlingOf(parent) != sites.Handled
		return goesOn && !x.Types.IsTypeAssignableTo(x.Types.GetNonNullableType(x.widestType(in)), x.Types.Of(in.Node))
	case use == ir.Stored:
		if v := x.sites.VariableNamed(target); v != nil && v.Declaration.Kind == ast.KindVariableDeclaration && v.Declaration.Type() != nil && !x.Types.Declared(v.Declaration).IsUnion() {
			return !x.Types.IsTypeAssignableTo(x.widestType(in), x.Types.Declared(v.Declaration))
		}
	case ast.IsAssertionExpression(in.Node.Parent) && x.sites.OperandType(in.Node) != x.Types.Of(in.Node):
		// The cast is judged on the declared type.
		return false
	case use == ir.Passed && !ast.IsAssertionExpression(in.Node.Parent):
		expected := x.Types.GetContextualType(target, 0)
		return expected == nil || !x.Types.IsTypeAssignableTo(x.widestType(in), expected)
	}
	return true
}

func chainOf(read *ast.Node) *ast.Node {
	if read.Kind == ast.KindBindingElement {
		return nil
	}
	return ir.ChainOf(read)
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

// ReadNarrowed checks a read that tsc narrows, and returns its value with as much doubt as that narrowing deserves.
func (x *Rules) ReadNarrowed(in *ir.Instr, v *symbolic.Value) *symbolic.Value {
	if x.State == nil || in.Node == nil {
		return v
	}
	if v = x.checkNarrowing(in, v); x.Checking() && x.sites.Misleads(in) {
		return x.Doubting(v, x.B.False)
	}
	if !ir.IsValueNode(in.Node) {
		return v
	}
	return x.members.Vouched(v, in.Node)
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
