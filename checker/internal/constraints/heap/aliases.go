package heap

import (
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// changesOnlyOthers reports whether each array that an event may resize is the one at a location only if that is empty.
func (x *Heap) changesOnlyOthers(e *symbolic.Event, at *symbolic.Location, stable bool) bool {
	if e.Kind == symbolic.Write {
		return x.holdOtherKinds(e.Object, at.Object)
	}
	return e.Kind == symbolic.Clobber && !slices.ContainsFunc(e.Changes, func(c symbolic.Change) bool {
		return x.concerns(&c, at, stable) && (c.Object == nil || symbolic.MayAlias(c.Object, at.Object) && !x.holdOtherKinds(c.Object, at.Object))
	})
}

// holdOtherKinds reports whether no array with an element has the types of two values, as with a queue and a pair in it:
//
//	const [name, depth] = queue.shift()!; // queue: [string, number][]
func (x *Heap) holdOtherKinds(v, w *symbolic.Value) bool {
	if v.Own != nil || w.Own != nil || x.Types.Traits(v.Type).Shape != typing.Array || x.Types.Traits(w.Type).Shape != typing.Array {
		return false
	}
	for position := range max(1, x.Types.Traits(v.Type).MinLength, x.Types.Traits(w.Type).MinLength) {
		// An array or a function can have the members of any object type, so only primitives tell.
		s, t := x.Types.Kinds(x.Types.Element(v.Type, position)), x.Types.Kinds(x.Types.Element(w.Type, position))
		if !s.Meets(t) && (!s.Meets(scalar.Reference) || !t.Meets(scalar.Reference)) {
			return true
		}
	}
	return x.isTupleIn(w.Type, v.Type)
}

// isTupleIn reports whether a type is the tuple of records that a list holds. To be that list, a tuple would
// have had to be seen as an array that is resized, which the rule `variance` reports.
func (x *Heap) isTupleIn(tuple, list *typing.Type) bool {
	if x.Types.Traits(tuple).MaxLength <= 0 || x.Types.Traits(list).MinLength > 0 || x.Types.Element(list, -1) != x.Types.GetNonNullableType(tuple) {
		return false
	}
	record := x.Types.Element(tuple, 0)
	return x.Types.Kinds(record) == scalar.Object && x.Types.Traits(record).Shape == typing.Other && !x.Types.Apparent(record).IsUnion() && x.Types.ExcludesArrays(record)
}
