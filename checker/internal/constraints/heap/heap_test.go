package heap_test

import (
	"testing"

	"github.com/rsc-verify/rsc/checker/internal/constraints/constraintstest"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/logic"
)

const types = "type List = number[]"

func TestUnseenCodeChangesOnlyWhatHasEscaped(t *testing.T) {
	x := constraintstest.New(t, types)
	list, site := x.Type("List"), x.File.AsNode()
	kept, shared := x.NewArray(site, x.B.Int(3), nil), x.NewArray(site, x.B.Int(3), nil)
	x.Escape(shared)
	x.RunUnseenCode(site)
	if !x.Proves(x.B.Eq(x.Length(kept, list), x.B.Int(3))) {
		t.Error("an array that nothing else refers to lost its length")
	}
	if x.Proves(x.B.Eq(x.Length(shared, list), x.B.Int(3))) {
		t.Error("an escaped array kept its length")
	}
}

func TestAWriteReachesEveryPossibleAlias(t *testing.T) {
	x := constraintstest.New(t, types)
	list := x.Type("List")
	one, other := x.Unknown(list), x.Unknown(list)
	before := x.Length(other, list)
	x.Write(x.File.AsNode(), symbolic.Location{Region: effects.Length, Object: one}, x.Integer(x.B.Int(0)))
	unchanged := x.B.Eq(x.Length(other, list), before)
	if x.Proves(unchanged) || !x.Proves(x.B.Or(x.SameObject(one, other), unchanged)) {
		t.Error("the write must reach the other array exactly if the two are one")
	}
}

func TestAHoleLastsUntilItIsWritten(t *testing.T) {
	x := constraintstest.New(t, types)
	list, site, zero := x.Type("List"), x.File.AsNode(), x.B.Int(0)
	array := x.NewArray(site, x.B.Int(2), nil)
	x.LeaveHoles(site, array, func(*logic.Term) *logic.Term { return x.B.True })
	x.Write(site, symbolic.Location{Region: effects.Element, Object: array, Key: x.Integer(zero)}, x.Integer(zero))
	if !x.Proves(x.B.Not(x.Absent(array, list, zero))) || !x.Proves(x.Absent(array, list, x.B.Int(1))) {
		t.Error("only the element that was written must be there")
	}
}
