package heap

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Next returns some value that anything but a list yields.
func (x *Heap) Next(node *ast.Node, subject *symbolic.Value, t, yielded *typing.Type) *symbolic.Value {
	switch shape := x.ShapeOf(subject, t); {
	case subject.Cursor != nil:
		return subject.Cursor.Yield(node, yielded)
	case shape == typing.String:
		character := symbolic.Plain(x.Enc.Fresh("character", scalar.String))
		length := x.Length(character, nil)
		x.Assume(x.B.And(x.B.Le(x.B.Int(1), length), x.B.Le(length, x.B.Int(2))))
		return character
	case shape == typing.Collection && x.Types.Traits(t).Shape == typing.Collection && x.Types.Argument(t, 0) != nil:
		key := x.SomeKey(subject, t)
		if x.Types.Argument(t, 1) == nil {
			return key
		}
		return x.ArrayOf(node, []*symbolic.Value{key, x.Entry(subject, t, key)})
	}
	return x.Unknown(yielded)
}

// SomeKey returns a key that a Map or Set has.
func (x *Heap) SomeKey(collection *symbolic.Value, t *typing.Type) *symbolic.Value {
	key := x.Unknown(x.Types.Argument(t, 0))
	x.Assume(x.HasMember(collection, key))
	x.Assume(x.B.Lt(x.B.Int(0), x.Length(collection, t)))
	return x.invariants.Taken(key, symbolic.Location{Region: effects.Member, Object: collection})
}

// HasMember returns the formula that a Map or Set has a key.
func (x *Heap) HasMember(collection, key *symbolic.Value) *logic.Term {
	return x.Enc.Truthy(x.Read(symbolic.Location{Region: effects.Member, Object: collection, Key: key}).Value)
}

// Entry returns a Map's value under a key that it has.
func (x *Heap) Entry(collection *symbolic.Value, t *typing.Type, key *symbolic.Value) *symbolic.Value {
	return x.Read(symbolic.Location{Region: effects.Entry, Object: collection, Key: key, Type: x.Types.Argument(t, 1)})
}

// Rest makes an array of what a value yields after the first few.
func (x *Heap) Rest(site *ast.Node, subject *symbolic.Value, t *typing.Type, skipped int64) *symbolic.Value {
	b := x.B
	shape := x.ShapeOf(subject, t)
	if !shape.Is(typing.Array | typing.Typed) {
		length := x.FreshLength()
		if skipped == 0 && subject.Cursor != nil && subject.Cursor.Count != nil {
			length = subject.Cursor.Count
		} else if skipped == 0 && shape == typing.Collection {
			x.Assume(b.Eq(length, x.Length(subject, t)))
		} else if skipped == 0 && shape == typing.String {
			characters := x.Length(subject, t)
			x.Assume(b.And(b.Le(length, characters), b.Le(characters, b.Add(length, length))))
		}
		return x.arrayOfYielded(site, subject, t, length)
	}
	subject = x.Shaped(subject, t)
	length := b.Sub(x.Length(subject, t), b.Int(skipped))
	if skipped > 0 {
		length = b.Ite(b.Le(b.Int(0), length), length, b.Int(0))
	}
	array := x.NewArray(site, length, func(at symbolic.Location) *symbolic.Value {
		return x.ElementOf(subject, b.Add(at.Key.Payload, b.Int(skipped)), at)
	})
	x.InheritAbsence(array, subject, t, func(index *logic.Term) *logic.Term { return b.Add(index, b.Int(skipped)) })
	if n, constant := length.Const(); constant && n <= MaxItems && array.Own.Absent == nil {
		array.Own.Items = []*symbolic.Value{}
		for i := range n {
			array.Own.Items = append(array.Own.Items, x.Element(subject, t, x.Integer(b.Int(i+skipped))))
		}
	}
	return array
}

// arrayOfYielded makes an array of values that a collection, string or iterator yields now.
func (x *Heap) arrayOfYielded(site *ast.Node, subject *symbolic.Value, t *typing.Type, length *logic.Term) *symbolic.Value {
	if cursor := subject.Cursor; cursor != nil && cursor.Describe != nil {
		array := x.NewArray(site, length, nil)
		x.LearnEach(array, func(_, item *symbolic.Value) *logic.Term { return cursor.Describe(item) })
		return array
	}
	return x.NewArray(site, length, func(at symbolic.Location) (v *symbolic.Value) {
		switch {
		case x.ShapeOf(subject, t) == typing.String, subject.Cursor != nil && subject.Cursor.Over != nil,
			x.ShapeOf(subject, t) == typing.Collection && x.Types.Argument(t, 1) == nil:
			x.Where(x.InRange(at.Key, length), func() { v = x.Next(site, subject, t, at.Type) })
		}
		return v
	})
}

// UnknownArguments stands for any arguments that the callee's signature allows.
func (x *Heap) UnknownArguments() *symbolic.Value {
	return x.NewArray(nil, x.FreshLength(), nil).With(func(e *symbolic.Extras) { e.Spread, e.Unchecked = true, true })
}
