package rules

import (
	"cmp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/sites"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// ReadList reads an element that may be out of range.
func (x *Rules) ReadList(in *ir.Instr, list *symbolic.Value, t *typing.Type, index *symbolic.Value, claim obligations.Claim) *symbolic.Value {
	claim.Value, claim.Length = index.Value, x.Length(list, t)
	found := x.InRange(index, claim.Length)
	found = x.B.And(found, x.B.Not(x.Absent(list, t, index.Payload)))
	if !x.ShapeOf(list, t).Is(typing.Indexed) {
		found = x.B.And(found, x.B.BoolVar("list"))
	}
	holes := x.ShapeOf(list, t).Meets(typing.Array)
	if n, constant := index.Payload.Const(); constant && n >= 0 && n < int64(x.Types.Traits(t).MinLength) && x.Types.Kinds(x.Types.Element(t, int(n))).Meets(scalar.Null) {
		holes = false // a test of a tuple's element that may be null is for that
	}
	return x.FallibleRead(in, verdict.Bounds, found, claim, holes, func() *symbolic.Value { return x.Element(list, t, x.Narrowed(index)) })
}

// FallibleRead checks a read that finds something only where a formula holds.
func (x *Rules) FallibleRead(in *ir.Instr, rule verdict.Rule, found *logic.Term, claim obligations.Claim, holes bool, read func() *symbolic.Value) *symbolic.Value {
	site := obligations.Site{Rule: rule, Node: in.Node}
	how := x.sites.HandlingOf(in.Node)
	if how == sites.Handled && x.isUntyped(in.Node) && !ir.IsTested(in.Node) {
		// Under an overload, `any` stands for a real type, which does not allow undefined.
		how = sites.Unhandled
	}
	if how == sites.Unhandled {
		x.record.Prove(site, found, claim)
		if found == x.B.False && rule != verdict.Key {
			return x.Unknown(x.Types.Of(in.Node))
		}
		if rule == verdict.Key {
			return x.ReadWhere(found, read, func() *symbolic.Value {
				return x.Choose(x.Lenient(), x.Unknown(x.Types.Of(in.Node)), x.Doubting(x.Undefined(), x.B.False))
			})
		}
		if (x.Checking() || x.Believing()) && x.record.Enabled(rule) {
			return read()
		}
		// The read is not proven here, so only its type is believed.
		return x.ReadWhere(found, read, func() *symbolic.Value { return x.Unknown(x.Types.Of(in.Node)) })
	}
	if x.record.Waive(site); x.Checking() && (how != sites.Handled || !ir.IsWritten(in.Node) || rule != verdict.Bounds) {
		x.record.Require(site, found, claim)
		x.record.Commit(func(r *obligations.Result) {
			o := r.Obligation(site)
			o.Handled, o.Guarded, o.Asserted = how == sites.Handled, how == sites.Guarded, how == sites.Asserted
		})
	}
	// An element that tsc narrows has been tested before, and that test stood for a hole.
	if holes && x.testsForHole(in.Node, how) && (!x.HasReference(in) || !x.sites.IsNarrowed(in)) {
		found = x.B.And(found, x.B.BoolVar("filled"))
	}
	return x.ReadWhere(found, read, x.Undefined)
}

// testsForHole reports whether the code looks for a missing element. The branch for that must not count as dead.
func (x *Rules) testsForHole(node *ast.Node, how sites.Handling) bool {
	switch use, target := ir.UseOf(node); {
	case ir.IsTested(node):
		parent := ast.WalkUpParenthesizedExpressions(node.Parent)
		if ast.IsOptionalChain(parent) {
			return false
		}
		if parent.Kind != ast.KindBinaryExpression || ast.IsLogicalOrCoalescingBinaryExpression(parent) || ast.IsAssignmentOperator(parent.AsBinaryExpression().OperatorToken.Kind) {
			return true
		}
		binary := parent.AsBinaryExpression()
		sought := scalar.Nullish
		if operator := binary.OperatorToken.Kind; operator == ast.KindEqualsEqualsEqualsToken || operator == ast.KindExclamationEqualsEqualsToken {
			sought = scalar.Undefined // a hole is not null
		}
		return x.Types.Kinds(x.Types.Of(binary.Left)).Within(sought) || x.Types.Kinds(x.Types.Of(binary.Right)).Within(sought)
	case use == ir.Stored:
		return how == sites.Guarded && slices.ContainsFunc(x.sites.VariableNamed(target).Usage().References, func(reference *ast.Node) bool {
			return ir.IsTested(reference) && !ir.IsWritten(reference) && x.testsForHole(reference, sites.Handled)
		})
	}
	return false
}

// RequireTested checks a use of a variable that may hold the result of a read that missed.
func (x *Rules) RequireTested(in *ir.Instr, v *symbolic.Value) {
	if !v.Kinds.Meets(scalar.Nullish) {
		return
	}
	sources := x.sites.MissSources(in.Var)
	if len(sources) == 0 {
		return
	}
	var absent scalar.Kinds
	how := x.sites.HandlingOf(in.Node)
	if how != sites.Handled && how != sites.Asserted && (how != sites.Guarded || !x.sites.PassesMisses(in.Var, in.Node)) &&
		(!x.sites.DeclaresUndefined(in.Var) || !typing.AcceptsUndefined(x.Types.Of(in.Node))) {
		absent = scalar.Undefined
	}
	if x.sites.MayHoldNull(in.Var) && how != sites.Asserted && !x.sites.Tolerates(in.Node, x.Types.GetNullType()) {
		absent |= scalar.Null
	}
	if !v.Kinds.Meets(absent) {
		return
	}
	check := x.record.NewCheck(x.B.Not(x.Has(v, absent)), obligations.Claim{Problem: obligations.IsPresent, Subject: in.Node, At: in.Node})
	x.record.Commit(func(r *obligations.Result) {
		for _, source := range sources {
			if cast := x.sites.KeyCastOf(source); cast != nil {
				o := r.Obligation(assertionSite(cast))
				o.Uses = append(o.Uses, check)
			}
			for _, rule := range []verdict.Rule{verdict.Bounds, verdict.Key} {
				if o := r.Find(obligations.Site{Rule: rule, Node: source}); o != nil {
					o.Uses = append(o.Uses, check)
				}
			}
		}
	})
}

// NonNull checks a `!`, and returns its operand without null and undefined.
func (x *Rules) NonNull(in *ir.Instr) *symbolic.Value {
	v := x.Arg(in, 0)
	if in.Name == "target" {
		x.record.Waive(obligations.Site{Rule: verdict.NonNull, Node: in.Node})
		return v
	}
	claim := obligations.Claim{Problem: obligations.IsPresent, Subject: in.Node.Expression(), Value: v.Value, Strict: true}
	site, present := obligations.Site{Rule: verdict.NonNull, Node: in.Node}, x.B.Not(x.Has(v, scalar.Nullish))
	if reliance := x.sites.RelianceOn(in.Node); reliance == sites.Generic {
		return x.asGeneric(in, v, present, claim)
	} else if reliance != sites.Whole {
		x.record.Require(site, present, claim)
		x.deferToUses(in.Node, func() *logic.Term {
			if reliance == sites.Accepted {
				return x.B.Not(x.Has(v, scalar.Nullish&^x.sites.AbsenceAccepted(in.Node)))
			}
			return x.B.True
		})
		return v
	}
	x.record.Prove(site, present, claim)
	if v.Kinds.Within(scalar.Nullish) {
		return x.Unknown(x.Types.Of(in.Node))
	}
	return x.Restricted(v, scalar.Any&^scalar.Nullish)
}

// asGeneric checks a `!` whose operand need only be a value of its type parameter.
func (x *Rules) asGeneric(in *ir.Instr, v *symbolic.Value, present *logic.Term, claim obligations.Claim) *symbolic.Value {
	if !x.Checking() {
		return v
	}
	x.record.Require(assertionSite(in.Node), present, claim)
	// The operand's own type would not do, since the read of an element may miss.
	fits := x.B.Or(present, x.members.Is(v, nil, x.sites.GenericTarget(in.Node), 0))
	x.deferToUses(in.Node, func() *logic.Term { return fits })
	if fits == x.B.False {
		return x.Unknown(x.Types.Of(in.Node))
	}
	x.Assume(fits)
	return v
}

// ReadKeyed reads a member of a dictionary, which may not be there.
func (x *Rules) ReadKeyed(in *ir.Instr, at symbolic.Location, key *symbolic.Value, t *typing.Type) *symbolic.Value {
	claim := obligations.Claim{Problem: obligations.HasKey, Subject: ir.KeyOf(in.Node), Object: ir.ObjectOf(in.Node), Name: at.Name}
	found := x.B.And(x.HasKey(at.Object, key), x.tookPart(at.Object, key, t))
	for _, member := range x.sites.EnumKeys(in, t) {
		found = x.B.Or(found, x.Same(key, x.Literal(member)))
	}
	if x.Checking() && x.sites.MayInherit(in) {
		own := claim
		own.Problem = obligations.OwnKey
		x.record.Insist(obligations.Site{Rule: verdict.Key, Node: in.Node}, x.B.Not(x.Inherits(at.Object, key)), own)
	}
	return x.FallibleRead(in, verdict.Key, found, claim, false, func() *symbolic.Value {
		if !x.Checking() || !x.sites.CastsInherited(in) {
			return x.Read(at)
		}
		inherited := x.Doubting(symbolic.Plain(x.Enc.Fresh("inherited", scalar.Reference)), x.B.False)
		return x.Choose(x.B.Or(x.Lenient(), x.B.Not(x.Inherits(at.Object, key))), x.Read(at), inherited)
	})
}

// Lookup takes the result of a generic call that reads a member for its caller.
func (x *Rules) Lookup(in *ir.Instr, call func() *symbolic.Value) *symbolic.Value {
	lookup := x.sites.LookupAt(in)
	found := x.B.BoolVar("found")
	if lookup.Object >= 0 {
		object, key, t := x.Arg(in, lookup.Object+2), x.Arg(in, lookup.Key+2), x.Types.Of(in.Node.Arguments()[lookup.Object])
		if found = x.HasKey(object, key); lookup.Rule == verdict.Bounds {
			found = x.B.And(x.InRange(key, x.Length(object, t)), x.B.Not(x.Absent(object, t, key.Payload)))
		}
	}
	claim := obligations.Claim{Problem: obligations.LooksUp, Subject: in.Node.Arguments()[lookup.Key], Object: in.Node.Expression()}
	if lookup.Object < 0 && x.Types.Argument(x.Types.Of(in.Node), 0) != nil {
		x.record.Require(obligations.Site{Rule: lookup.Rule, Node: in.Node}, found, claim)
		return call()
	}
	result := call()
	if x.State == nil {
		return result
	}
	return x.FallibleRead(in, lookup.Rule, found, claim, false, func() *symbolic.Value { return result })
}

// Delete checks `delete list[i]`, whose hole is followed only while nobody else can read the array.
func (x *Rules) Delete(in *ir.Instr, list *symbolic.Value, t *typing.Type) {
	harmless := list.Own != nil && list.Own.EscapedAt == 0 && x.sites.IsUsedInPlace(in.Args[0]) || typing.AcceptsUndefined(x.Types.Element(t, -1)) || !x.ShapeOf(list, t).Meets(typing.Array)
	x.record.Require(obligations.Site{Rule: verdict.Bounds, Node: in.Node}, x.B.Bool(harmless), obligations.Claim{Problem: obligations.LeavesHole, Subject: in.Node})
}

// RequireFilled checks that a loop over an array meets no hole, unless it tests for one.
func (x *Rules) RequireFilled(next *ir.Instr, list *symbolic.Value, t *typing.Type) {
	// In `for await`, the variable gets what is awaited.
	at := cmp.Or(next.Node, next.Source)
	if !x.Checking() || at == nil || x.HoldsCaptures(list, t) || typing.AcceptsUndefined(x.Types.Element(t, -1)) {
		return
	}
	if absent := x.Absent(list, t, x.Arg(next, 1).Payload); absent != x.B.False && x.sites.NeedsElement(at) {
		x.record.Require(obligations.Site{Rule: verdict.Bounds, Node: at}, x.B.Not(absent), obligations.Claim{Problem: obligations.Filled, Subject: at})
	}
}
