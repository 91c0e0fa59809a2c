package heap

import (
	"cmp"
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// IsArray is Array.isArray.
func (x *Heap) IsArray(v *symbolic.Value) *logic.Term {
	isObject := x.Has(v, scalar.Object)
	switch {
	case v.IsSmallChoice():
		return x.B.Ite(v.Either.Condition, x.IsArray(v.Either.Then), x.IsArray(v.Either.Otherwise))
	case v.Shape&^typing.String == typing.Array:
		return isObject
	case v.Shape.Is(typing.Builtin) && !v.Shape.Meets(typing.Array), v.Own != nil && v.Own.Names != nil:
		return x.B.False
	}
	return x.B.And(isObject, x.Predicate("isArray", nil, v.Payload))
}

// ShapeOf returns how a value holds others. The type is that of its expression, if there is one.
func (x *Heap) ShapeOf(v *symbolic.Value, t *typing.Type) typing.Shape {
	static := x.Types.Traits(t).Shape
	switch {
	case v.Kinds&^scalar.Nullish == scalar.String:
		return typing.String
	case v.Shape == 0:
		return static
	case v.Shape.Meets(static):
		return v.Shape & static
	}
	return v.Shape
}

// Length returns the length of a string or array, or the size of a collection.
func (x *Heap) Length(v *symbolic.Value, t *typing.Type) *logic.Term {
	b := x.B
	if x.State == nil {
		return b.Int(0)
	}
	shape := x.ShapeOf(v, t)
	if shape == typing.String {
		if traits := x.Types.Traits(t); traits.Kinds == scalar.String && len(traits.Literals) > 0 && !slices.Contains(traits.Literals, "") {
			x.Assume(b.Implies(b.And(x.Lenient(), x.Has(v, scalar.String)), b.Lt(b.Int(0), x.Enc.StringLength(v.Value))))
		}
		return x.Enc.StringLength(v.Value)
	}
	if v.IsSmallChoice() && v.Shape != typing.Array {
		var then, otherwise *logic.Term
		x.Where(v.Either.Condition, func() { then = x.Length(v.Either.Then, t) })
		x.Where(b.Not(v.Either.Condition), func() { otherwise = x.Length(v.Either.Otherwise, t) })
		return b.Ite(v.Either.Condition, then, otherwise)
	}
	at := symbolic.Location{Region: effects.Length, Object: v}
	// A plain array that was only narrowed to a tuple may be resized at will.
	own, seen := x.Types.Traits(v.Type), x.Types.Traits(t)
	if at.Container = own; own.Shape != typing.Array || (own.MinLength > 0 || own.MaxLength >= 0) && seen.Shape == typing.Array && seen.MinLength >= own.MinLength {
		at.Container = seen
	}
	at.Container = tupleOf(at.Container)
	fixed := symbolic.Location{Region: effects.TypedLength, Object: v}
	isTyped := func() *logic.Term { return x.Predicate("isTyped", nil, v.Payload) }
	var length *logic.Term
	switch object := shape &^ typing.String; {
	case object == typing.Typed:
		length = x.Read(fixed).Payload
	case object.Is(typing.Array | typing.Collection):
		length = x.Read(at).Payload
	default:
		length = b.Ite(isTyped(), x.Read(fixed).Payload, x.Read(at).Payload)
	}
	if v.Own == nil && v.Shape&^typing.String != shape&^typing.String && shape.Is(typing.Array|typing.Typed) && shape != typing.Array|typing.Typed {
		// Other expressions may see the value under its wider type.
		x.Assume(b.Iff(isTyped(), b.Bool(shape == typing.Typed)))
	}
	if v.Kinds.Meets(scalar.String) && shape.Meets(typing.String|typing.ArrayLike|typing.Other) {
		return b.Ite(x.Has(v, scalar.String), x.Enc.StringLength(v.Value), length)
	}
	return length
}

// InRange returns the formula that an index is an integer below a length.
func (x *Heap) InRange(index *symbolic.Value, length *logic.Term) *logic.Term {
	return x.B.And(x.Has(index, scalar.Int), x.B.Le(x.B.Int(0), index.Payload), x.B.Lt(index.Payload, length))
}

// Element returns what a string or array holds at an index that is taken to be in range.
func (x *Heap) Element(array *symbolic.Value, t *typing.Type, index *symbolic.Value) *symbolic.Value {
	b := x.B
	position := -1
	if n, ok := index.Payload.Const(); ok && n >= 0 && n < scalar.MaxLength {
		position = int(n)
	}
	if typing.IsTop(t) {
		t = array.Type
	}
	switch x.ShapeOf(array, t) {
	case typing.String:
		character := symbolic.Plain(x.Enc.Of(scalar.String, x.Apply(symbolic.FunctionKey{Name: "character"}, logic.Int, array.Payload, index.Payload)))
		x.Assume(b.Eq(x.Enc.StringLength(character.Value), b.Int(1)))
		return character
	case typing.Array:
		at := symbolic.Location{Region: effects.Element, Object: array, Key: x.Integer(index.Payload), Type: x.Types.Element(t, position)}
		return x.ReadWhere(b.Not(x.Absent(array, t, index.Payload)), func() *symbolic.Value { return x.Read(at) }, x.Undefined)
	}
	for _, known := range []*typing.Type{t, array.Type} {
		if limits := cmp.Or(array.Elements, x.Types.Traits(known).Elements); limits != nil {
			n := b.IntVar("element")
			b.Bound(n, limits.Low, limits.High)
			return x.Integer(n)
		}
	}
	return x.UnknownFrom(array, x.Types.Element(t, position))
}

// AnyElement returns an element that stands for all of them, with the formula that it exists.
func (x *Heap) AnyElement(array *symbolic.Value, t *typing.Type) (*symbolic.Value, *logic.Term) {
	index := x.Integer(x.B.IntVar("any"))
	exists := x.InRange(index, x.Length(array, t))
	var v *symbolic.Value
	x.Where(exists, func() {
		if x.ShapeOf(array, t).Is(typing.Typed | typing.String) {
			v = x.Element(array, t, index)
			return
		}
		v = x.Read(symbolic.Location{Region: effects.Element, Object: array, Key: index, Type: x.Types.Element(t, -1), AnyElement: true})
	})
	return v, exists
}
