package constraints

import (
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// shapeOf returns how a value holds others. The type is that of its expression, if there is one.
func (x *executor) shapeOf(v *value, t *typing.Type) typing.Shape {
	static := x.Types.Traits(t).Shape
	switch {
	case v.Kinds&^scalar.Nullish == scalar.String:
		return typing.String
	case v.shape == 0:
		return static
	case v.shape.Meets(static):
		return v.shape & static
	}
	return v.shape
}

// length returns the length of a string or array, or the size of a collection.
func (x *executor) length(v *value, t *typing.Type) *logic.Term {
	b := x.b
	if x.st == nil {
		return b.Int(0)
	}
	shape := x.shapeOf(v, t)
	if shape == typing.String {
		return x.enc.StringLength(v.Value)
	}
	if v.isSmallChoice() && v.shape != typing.Array {
		var then, otherwise *logic.Term
		x.where(v.either.condition, func() { then = x.length(v.either.then, t) })
		x.where(b.Not(v.either.condition), func() { otherwise = x.length(v.either.otherwise, t) })
		return b.Ite(v.either.condition, then, otherwise)
	}
	at := location{region: effects.Length, object: v}
	// A plain array that was only narrowed to a tuple may be resized at will.
	own, seen := x.Types.Traits(v.typ), x.Types.Traits(t)
	if at.container = own; own.Shape != typing.Array || (own.MinLength > 0 || own.MaxLength >= 0) && seen.Shape == typing.Array && seen.MinLength >= own.MinLength {
		at.container = seen
	}
	if tuple := at.container; tuple.Shape != typing.Array || tuple.MinLength == 0 && tuple.MaxLength < 0 {
		at.container = nil
	}
	fixed := location{region: effects.TypedLength, object: v}
	isTyped := func() *logic.Term { return x.predicate("isTyped", nil, v.Payload) }
	var length *logic.Term
	switch object := shape &^ typing.String; {
	case object == typing.Typed:
		length = x.read(fixed).Payload
	case object.Is(typing.Array | typing.Collection):
		length = x.read(at).Payload
	default:
		length = b.Ite(isTyped(), x.read(fixed).Payload, x.read(at).Payload)
	}
	if v.own == nil && v.shape&^typing.String != shape&^typing.String && shape.Is(typing.Array|typing.Typed) && shape != typing.Array|typing.Typed {
		// Other expressions may see the value under its wider type.
		x.assume(b.Iff(isTyped(), b.Bool(shape == typing.Typed)))
	}
	if v.Kinds.Meets(scalar.String) && shape.Meets(typing.String|typing.ArrayLike|typing.Other) {
		return b.Ite(x.has(v, scalar.String), x.enc.StringLength(v.Value), length)
	}
	return length
}

// inRange returns the formula that an index is an integer below a length.
func (x *executor) inRange(index *value, length *logic.Term) *logic.Term {
	return x.b.And(x.has(index, scalar.Int), x.b.Le(x.b.Int(0), index.Payload), x.b.Lt(index.Payload, length))
}

// element returns what a string or array holds at an index that is taken to be in range.
func (x *executor) element(array *value, t *typing.Type, index *value) *value {
	b := x.b
	position := -1
	if n, ok := index.Payload.Const(); ok && n >= 0 && n < scalar.MaxLength {
		position = int(n)
	}
	if typing.IsTop(t) {
		t = array.typ
	}
	switch x.shapeOf(array, t) {
	case typing.String:
		character := plain(x.enc.Of(scalar.String, x.apply(functionKey{name: "character"}, logic.Int, array.Payload, index.Payload)))
		x.assume(b.Eq(x.enc.StringLength(character.Value), b.Int(1)))
		return character
	case typing.Array:
		return x.read(location{region: effects.Element, object: array, key: x.integer(index.Payload), typ: x.Types.Element(t, position)})
	}
	for _, known := range []*typing.Type{t, array.typ} {
		if limits := x.Types.Traits(known).Elements; limits != nil {
			n := b.IntVar("element")
			b.Bound(n, limits.Low, limits.High)
			return x.integer(n)
		}
	}
	return x.unknown(x.Types.Element(t, position))
}

// anyElement returns an element that stands for all of them, with the formula that it exists.
func (x *executor) anyElement(array *value, t *typing.Type) (*value, *logic.Term) {
	index := x.integer(x.b.IntVar("any"))
	exists := x.inRange(index, x.length(array, t))
	var v *value
	x.where(exists, func() {
		if x.shapeOf(array, t).Is(typing.Typed | typing.String) {
			v = x.element(array, t, index)
			return
		}
		v = x.read(location{region: effects.Element, object: array, key: index, typ: x.Types.Element(t, -1), anyElement: true})
	})
	return v, exists
}
