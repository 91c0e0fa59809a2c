package constraints

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// cursor is what a built-in iterator goes over.
type cursor struct {
	over *value
	// count is how many values are to come, or nil if that is not known.
	count *logic.Term
	// yield makes the next value, given its type.
	yield func(node *ast.Node, t *typing.Type) *value
}

func (x *executor) iteratedType(in *ir.Instr, v *value) *typing.Type {
	return x.betterType(x.Effects.IteratedType(in), v)
}

func (x *executor) isBuiltinIterable(in *ir.Instr, v *value) bool {
	return v.shape.Is(typing.Builtin) || x.shapeOf(v, x.iteratedType(in, v)).Is(typing.Builtin)
}

// stepIterator accounts for the code that an iterator of the user's may run.
func (x *executor) stepIterator(in *ir.Instr, v *value) {
	if !x.isBuiltinIterable(in, v) {
		x.escape(v)
		x.runUnseenCode(in.Node)
	}
}

func (x *executor) iteration(in *ir.Instr) *value {
	subject := x.arg(in, 0)
	if in.Op == ir.NextKey {
		key := plain(x.enc.Fresh("key", scalar.String))
		if t := x.iteratedType(in, subject); x.shapeOf(subject, t).Is(typing.Array | typing.Typed) {
			index := x.integer(x.b.IntVar("index"))
			x.assume(x.inRange(index, x.length(subject, t)))
			return key.with(func(e *extras) { e.index = index })
		}
		x.assume(x.hasKey(subject, key))
		return key
	}
	if in.Op != ir.Next {
		x.stepIterator(in, subject)
	}
	t := x.iteratedType(in, subject)
	shape := x.shapeOf(subject, t)
	isList := shape.Is(typing.Array | typing.Typed)
	switch in.Op {
	case ir.Spread:
		x.requireIterable(in, subject)
		return x.rest(in.Node, subject, t, 0).with(func(e *extras) { e.spread = true })
	case ir.UnpackRest:
		return x.rest(in.Node, subject, t, int64(in.Index))
	case ir.Unpack:
		return x.unpack(in, subject, t)
	case ir.HasNext:
		step := x.arg(in, 1).Payload
		if isList {
			return x.boolean(x.b.Lt(step, x.length(subject, t)))
		}
		more := x.b.BoolVar("more")
		if shape == typing.String {
			x.assume(x.b.Implies(more, x.b.Lt(step, x.length(subject, t))))
		}
		return x.boolean(more)
	}
	if isList {
		return x.element(subject, t, x.arg(in, 1))
	}
	return x.next(in.Node, subject, t, x.yieldedType(in.Node))
}

// yieldedType returns the type of a loop's variable or pattern.
func (x *executor) yieldedType(target *ast.Node) *typing.Type {
	switch {
	case target == nil:
		return nil
	case target.Kind != ast.KindVariableDeclaration:
		return nil
	case target.Name().Kind == ast.KindIdentifier:
		return x.Types.Declared(target)
	}
	return x.Types.Of(target.Name())
}

// next returns some value that anything but a list yields.
func (x *executor) next(node *ast.Node, subject *value, t, yielded *typing.Type) *value {
	switch shape := x.shapeOf(subject, t); {
	case subject.cursor != nil:
		return subject.cursor.yield(node, yielded)
	case shape == typing.String:
		character := plain(x.enc.Fresh("character", scalar.String))
		length := x.length(character, nil)
		x.assume(x.b.And(x.b.Le(x.b.Int(1), length), x.b.Le(length, x.b.Int(2))))
		return character
	case shape == typing.Collection && x.Types.Traits(t).Shape == typing.Collection && x.Types.Argument(t, 0) != nil:
		key := x.someKey(subject, t)
		if x.Types.Argument(t, 1) == nil {
			return key
		}
		return x.arrayOf(node, []*value{key, x.entry(subject, t, key)})
	}
	return x.unknown(yielded)
}

// someKey returns a key that a Map or Set has.
func (x *executor) someKey(collection *value, t *typing.Type) *value {
	key := x.unknown(x.Types.Argument(t, 0))
	x.assume(x.hasMember(collection, key))
	x.assume(x.b.Lt(x.b.Int(0), x.length(collection, t)))
	return x.assumeRefined(key, collection.refined.argument(0))
}

func (x *executor) hasMember(collection, key *value) *logic.Term {
	return x.enc.Truthy(x.read(location{region: effects.Member, object: collection, key: key}).Value)
}

func (x *executor) entry(collection *value, t *typing.Type, key *value) *value {
	return x.read(location{region: effects.Entry, object: collection, key: key, typ: x.Types.Argument(t, 1)})
}

// rest makes an array of what a value yields after the first few.
func (x *executor) rest(site *ast.Node, subject *value, t *typing.Type, skipped int64) *value {
	b := x.b
	shape := x.shapeOf(subject, t)
	if !shape.Is(typing.Array | typing.Typed) {
		length := x.freshLength()
		if skipped == 0 && subject.cursor != nil && subject.cursor.count != nil {
			length = subject.cursor.count
		} else if skipped == 0 && shape == typing.Collection {
			x.assume(b.Eq(length, x.length(subject, t)))
		} else if skipped == 0 && shape == typing.String {
			characters := x.length(subject, t)
			x.assume(b.And(b.Le(length, characters), b.Le(characters, b.Add(length, length))))
		}
		return x.arrayOfYielded(site, subject, t, length)
	}
	subject = x.shaped(subject, t)
	length := b.Sub(x.length(subject, t), b.Int(skipped))
	if skipped > 0 {
		length = b.Ite(b.Le(b.Int(0), length), length, b.Int(0))
	}
	array := x.newArray(site, length, func(at location) *value { return x.elementOf(subject, b.Add(at.key.Payload, b.Int(skipped)), at) })
	array = array.with(func(e *extras) { e.isMatch = subject.isMatch })
	if n, constant := length.Const(); constant && n <= maxItems {
		array.own.items = []*value{}
		for i := range n {
			array.own.items = append(array.own.items, x.element(subject, t, x.integer(b.Int(i+skipped))))
		}
	}
	return array
}

// arrayOfYielded makes an array of values that a collection, string or iterator yields now.
func (x *executor) arrayOfYielded(site *ast.Node, subject *value, t *typing.Type, length *logic.Term) *value {
	return x.newArray(site, length, func(at location) (v *value) {
		switch {
		case x.shapeOf(subject, t) == typing.String, subject.cursor != nil && subject.cursor.over != nil,
			x.shapeOf(subject, t) == typing.Collection && x.Types.Argument(t, 1) == nil:
			x.where(x.inRange(at.key, length), func() { v = x.next(site, subject, t, at.typ) })
		}
		return v
	})
}

// unpack reads the element for one position of an array pattern.
func (x *executor) unpack(in *ir.Instr, subject *value, t *typing.Type) *value {
	b := x.b
	position := x.integer(b.Int(int64(in.Index)))
	claim := Claim{Problem: InRange, Object: in.Source, Position: int(in.Index), Value: position.Value}
	shape := x.shapeOf(subject, t)
	switch {
	case shape.Is(typing.Array | typing.Typed):
		return x.readList(in, subject, t, position, claim)
	case typing.IsAny(t):
		return x.unknown(nil)
	}
	found := b.BoolVar("yields")
	switch {
	case subject.cursor != nil && subject.cursor.count != nil:
		found = b.Lt(position.Payload, subject.cursor.count)
	case shape == typing.Collection:
		found = b.Lt(position.Payload, x.length(subject, t))
	case shape == typing.String:
		// A character may take two code units.
		found = b.Or(found, b.Lt(b.Int(2*int64(in.Index)), x.length(subject, t)))
	}
	return x.fallibleRead(in, verdict.Bounds, found, claim, false, func() *value {
		if shape == typing.String {
			return x.next(in.Node, subject, t, nil)
		}
		return x.unknown(x.Types.Of(in.Node))
	})
}
