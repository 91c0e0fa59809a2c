package rules

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// tookPart returns the formula that a key of a match's `groups` is not that of a group which took no part. It is true of other objects.
func (x *Rules) tookPart(groups, key *symbolic.Value, t *typing.Type) *logic.Term {
	if groups.IsSmallChoice() {
		return x.B.Ite(groups.Either.Condition, x.tookPart(groups.Either.Then, key, t), x.tookPart(groups.Either.Otherwise, key, t))
	}
	if !groups.Kinds.Meets(scalar.Object) || groups.Pattern == nil && !x.Types.IsGroups(t) {
		return x.B.True
	}
	optional := []*logic.Term{x.B.Bool(groups.Pattern == nil)}
	if groups.Pattern != nil {
		for _, group := range groups.Pattern.Groups {
			optional = append(optional, x.B.And(x.B.Bool(group.Name != "" && !group.Required), x.Same(key, x.Text(group.Name))))
		}
	}
	return x.B.Implies(x.B.Or(optional...), x.Predicate("tookPart", nil, groups.Payload, key.Payload))
}

// requireCaptured checks that a value which goes on as plain strings holds no group that took no part.
func (x *Rules) requireCaptured(node *ast.Node, v *symbolic.Value) {
	t := x.Types.Of(node)
	if !x.Types.IsGroups(t) && !x.HoldsCaptures(v, t) {
		return
	}
	x.record.RequireBuilt(obligations.Site{Rule: verdict.Variance, Node: node}, obligations.Claim{Problem: obligations.Captured, Subject: node}, func(*obligations.Claim) *logic.Term {
		x.Assume(x.Has(v, scalar.Object))
		if v = x.Narrowed(v); x.Types.IsGroups(t) {
			return x.tookPart(v, symbolic.Plain(x.Enc.Fresh("key", scalar.String)), t)
		}
		index := x.Integer(x.B.IntVar("any"))
		return x.B.Not(x.B.And(x.InRange(index, x.Length(v, t)), x.Absent(v, t, index.Payload)))
	})
}
