package symbolic_test

import (
	"testing"

	"github.com/rsc-verify/rsc/checker/internal/constraints/constraintstest"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
)

func TestJoinKeepsWhatBothBranchesKnow(t *testing.T) {
	x := constraintstest.New(t, "")
	b, condition := x.B, x.B.BoolVar("condition")
	v := x.Either(condition, func() *symbolic.Value { return x.Integer(b.Int(1)) }, func() *symbolic.Value { return x.Integer(b.Int(2)) })
	if !x.Proves(b.Le(b.Int(1), v.Payload)) || !x.Proves(b.Implies(condition, b.Eq(v.Payload, b.Int(1)))) {
		t.Error("the join lost its branches")
	}
	if x.Proves(b.Eq(v.Payload, b.Int(1))) {
		t.Error("the join took one branch for both")
	}
}

func TestAFactStaysUnderItsCondition(t *testing.T) {
	x := constraintstest.New(t, "")
	condition, fact := x.B.BoolVar("condition"), x.B.BoolVar("fact")
	if x.Where(condition, func() { x.Assume(fact) }); x.Proves(fact) || !x.Proves(x.B.Implies(condition, fact)) {
		t.Error("the fact must hold exactly where its condition does")
	}
}

func TestDoubtIsOnlySetAsideByLenience(t *testing.T) {
	x := constraintstest.New(t, "type Name = string")
	doubted := x.Doubting(x.Unknown(x.Type("Name")), x.B.False)
	if x.Proves(x.Sure(doubted)) || !x.Proves(x.B.Implies(x.Lenient(), x.Sure(doubted))) {
		t.Error("a doubted type must count under Lenient, and only there")
	}
	condition := x.B.BoolVar("condition")
	if either := x.Choose(condition, doubted, x.Text("a")); x.Proves(x.Sure(either)) || !x.Proves(x.B.Or(condition, x.Sure(either))) {
		t.Error("a choice must be in doubt on its doubted side, and only there")
	}
}
