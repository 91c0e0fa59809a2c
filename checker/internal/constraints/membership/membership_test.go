package membership_test

import (
	"testing"

	"github.com/rsc-verify/rsc/checker/internal/constraints/constraintstest"
	"github.com/rsc-verify/rsc/checker/internal/constraints/membership"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

func TestIs(t *testing.T) {
	x := constraintstest.New(t, "type Name = string; type Id = string | number; type User = { name: string }; type Top = unknown")
	members := membership.New(x.Heap, x.Sites, membership.Tests{})
	name, id, user, top := x.Type("Name"), x.Type("Id"), x.Type("User"), x.Type("Top")

	v := x.Unknown(id)
	if is := members.Is(v, id, name, 0); x.Proves(is) || !x.Proves(x.B.Or(x.Has(v, scalar.Number), is)) {
		t.Error("a member of a union must follow from ruling out the others, and only from that")
	}

	v, passed := x.Unknown(top), x.B.BoolVar("passed")
	members.NoteTest(v, membership.TypeTest{Passed: passed, Type: user})
	if is := members.Is(v, top, user, 0); x.Proves(is) || !x.Proves(x.B.Implies(passed, is)) {
		t.Error("a test must count where it has passed, and only there")
	}

	v = x.Unknown(nil)
	if !x.Proves(members.Is(v, user, user, 0)) || x.Proves(members.Is(x.Doubting(v, x.B.False), user, user, 0)) {
		t.Error("a static type must count unless it is in doubt")
	}
}
