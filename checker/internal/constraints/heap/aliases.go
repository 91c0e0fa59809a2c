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
		s, t := x.Types.Element(v.Type, position), x.Types.Element(w.Type, position)
		if !x.Types.Kinds(s).Meets(x.Types.Kinds(t)) || x.isListAndRecord(s, t) || x.isListAndRecord(t, s) {
			return true
		}
	}
	return false
}

func (x *Heap) isListAndRecord(list, record *typing.Type) bool {
	return x.Types.Kinds(list) == scalar.Object && x.Types.Traits(list).Shape == typing.Array &&
		x.Types.Kinds(record) == scalar.Object && !x.Types.Apparent(record).IsUnion() && x.Types.ExcludesArrays(record)
}
