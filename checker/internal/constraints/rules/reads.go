package rules

import (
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
	found = x.B.And(found, x.participates(list, index, t))
	if !x.ShapeOf(list, t).Is(typing.Indexed) {
		found = x.B.And(found, x.B.BoolVar("list"))
	}
	return x.FallibleRead(in, verdict.Bounds, found, claim, x.ShapeOf(list, t).Meets(typing.Array), func() *symbolic.Value { return x.Element(list, t, x.Narrowed(index)) })
}

// participates returns the formula that an element of a match was captured. It is true of any other list.
func (x *Rules) participates(list, index *symbolic.Value, t *typing.Type) *logic.Term {
	if list.IsSmallChoice() {
		return x.B.Ite(list.Either.Condition, x.participates(list.Either.Then, index, t), x.participates(list.Either.Otherwise, index, t))
	}
	switch {
	case list.IsMatch:
		return x.B.Not(x.Has(x.Element(list, t, index), scalar.Undefined))
	case list.Own == nil && !list.Kinds.Within(scalar.Nullish) && x.Types.IsMatch(t):
		return x.B.Or(x.B.Eq(index.Payload, x.B.Int(0)), x.Predicate("captured", nil, list.Payload, index.Payload))
	}
	return x.B.True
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
		if found == x.B.False {
			return x.Unknown(x.Types.Of(in.Node))
		}
		if (x.Checking() || x.Believing()) && x.record.Enabled(rule) {
			return read()
		}
		// The read is not proven here, so only its type is believed.
		return x.ReadWhere(found, read, func() *symbolic.Value { return x.Unknown(x.Types.Of(in.Node)) })
	}
	if x.Checking() && (how != sites.Handled || !ir.IsWritten(in.Node) || rule != verdict.Bounds) {
		x.record.Require(site, found, claim)
		x.record.Commit(func(r *obligations.Result) {
			o := r.Obligation(site)
			o.Handled, o.Guarded, o.Asserted = how == sites.Handled, how == sites.Guarded, how == sites.Asserted
		})
	}
	if holes && x.testsForHole(in.Node, how) {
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
		return x.Types.Kinds(x.Types.Of(binary.Left)).Within(scalar.Nullish) || x.Types.Kinds(x.Types.Of(binary.Right)).Within(scalar.Nullish)
	case use == ir.Stored:
		return how == sites.Guarded && slices.ContainsFunc(x.sites.VariableNamed(target).Usage().References, func(reference *ast.Node) bool {
			return ir.IsTested(reference) && !ir.IsWritten(reference) && x.testsForHole(reference, sites.Handled)
		})
	}
	return false
}

// RequireTested checks a use of a variable that may hold the result of a read that missed.
func (x *Rules) RequireTested(in *ir.Instr, v *symbolic.Value) {
	if !v.Kinds.Meets(scalar.Undefined) {
		return
	}
	sources := x.sites.MissSources(in.Var)
	if len(sources) == 0 || x.sites.DeclaresUndefined(in.Var) && typing.AcceptsUndefined(x.Types.Of(in.Node)) {
		return
	}
	if how := x.sites.HandlingOf(in.Node); how == sites.Handled || how == sites.Asserted {
		return
	}
	check := x.record.NewCheck(x.B.Not(x.Has(v, scalar.Undefined)), obligations.Claim{Problem: obligations.IsPresent, Subject: in.Node, At: in.Node})
	x.record.Commit(func(r *obligations.Result) {
		for _, source := range sources {
			for _, rule := range []verdict.Rule{verdict.Bounds, verdict.Key} {
				if o := r.Find(obligations.Site{Rule: rule, Node: source}); o != nil {
					o.Uses = append(o.Uses, check)
				}
			}
		}
	})
}

func (x *Rules) NonNull(in *ir.Instr) *symbolic.Value {
	v := x.Arg(in, 0)
	if in.Name == "target" {
		return v
	}
	claim := obligations.Claim{Problem: obligations.IsPresent, Subject: in.Node.Expression(), Value: v.Value}
	x.record.Prove(obligations.Site{Rule: verdict.NonNull, Node: in.Node}, x.B.Not(x.Has(v, scalar.Nullish)), claim)
	if v.Kinds.Within(scalar.Nullish) {
		return x.Unknown(x.Types.Of(in.Node))
	}
	return x.Restricted(v, scalar.Any&^scalar.Nullish)
}
