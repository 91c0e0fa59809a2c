package heap

import (
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

func (x *Heap) readThrough(v *symbolic.View, at symbolic.Location) symbolic.Reading {
	at.Object = v.Object
	r := x.readAt(v.Heap, at)
	inner := &symbolic.View{Heap: v.Heap, Tree: v.Tree}
	if v.Tree {
		inner.Kept = max(v.Kept-escape.ContentKept, escape.Exposed)
		if v.Kept >= escape.ContentKept && at.Type != nil && x.Types.IsReadonlyArray(at.Type) {
			inner.Kept = max(inner.Kept, escape.ContentKept)
		}
	}
	r.Value = x.Viewed(r.Value, inner)
	return r
}

// Viewed returns a module's object as functions see it: anybody's, but with its unchanging parts known.
func (x *Heap) Viewed(object *symbolic.Value, like *symbolic.View) *symbolic.Value {
	switch {
	case !object.Kinds.Meets(scalar.Reference), object.View != nil:
		return object
	case object.Either != nil && object.Either.Leaves <= MaxItems+1:
		return x.Choose(object.Either.Condition, x.Viewed(object.Either.Then, like), x.Viewed(object.Either.Otherwise, like))
	}
	v := object.With(func(e *symbolic.Extras) {
		e.View, e.Cursor = &symbolic.View{Heap: like.Heap, Object: object, Kept: like.Kept, Tree: like.Tree, KeysKept: like.KeysKept}, nil
	})
	v.Own, v.MayBe, v.Either, v.Born = nil, nil, nil, symbolic.Always
	return v
}
