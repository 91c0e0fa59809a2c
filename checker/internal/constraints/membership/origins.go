package membership

import (
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// tsc gives `item.id` the type of the bound's member, and takes any value of that type for a `T["id"]`. Only one that was found in a T is.

// origin says that, where found holds, a value is in some object of a type parameter, under a key.
type origin struct {
	owner      *typing.Type
	key        access.Key
	found, tag *logic.Term
}

// NoteOrigin records that a value is under a key in an object of some type, where a condition holds.
func (x *Tester) NoteOrigin(v *symbolic.Value, object *typing.Type, key access.Key, found *logic.Term) {
	owner := typing.ParameterIn(object)
	if owner == nil || v == nil || x.State == nil || x.Types.GetNonNullableType(object).IsUnion() {
		return
	}
	if x.origins == nil {
		x.origins = map[*logic.Term][]origin{}
	}
	if o := (origin{owner, key, found, v.Tag}); !slices.Contains(x.origins[v.Payload], o) {
		x.origins[v.Payload] = append(x.origins[v.Payload], o)
	}
}

// isMemberOf returns a formula that implies that a value has a type such as `T["id"]` or `T[number]`.
func (x *Tester) isMemberOf(v *symbolic.Value, target *typing.Type) *logic.Term {
	member, options := target.AsIndexedAccessType(), []*logic.Term(nil)
	key := access.Element
	if name, isNamed := typing.Literal(member.IndexType()).(string); isNamed {
		key = access.Named(name)
	} else if member.IndexType() != x.Types.GetNumberType() {
		return x.B.False
	}
	for _, o := range x.origins[v.Payload] {
		if o.owner == member.ObjectType() && o.key == key {
			options = append(options, x.B.And(o.found, x.B.Eq(o.tag, v.Tag), x.Has(v, x.Types.Kinds(target))))
		}
	}
	return x.B.Or(options...)
}
