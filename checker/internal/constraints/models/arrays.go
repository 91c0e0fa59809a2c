package models

import (
	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/constraints/heap"
	"github.com/rsc-verify/rsc/checker/internal/constraints/membership"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

func arrayModels() map[string]model {
	return map[string]model{
		"isArray":  func(c *libraryCall) *symbolic.Value { return c.Boolean(c.IsArray(c.argument(0))) },
		"newArray": (*libraryCall).constructArray,
		"newTyped": (*libraryCall).constructTyped,
		"push":     (*libraryCall).push,
		"pop":      (*libraryCall).pop,
		"shift":    (*libraryCall).shift,
		"unshift":  func(c *libraryCall) *symbolic.Value { return c.rearrange(c.restItems()) },
		"splice":   func(c *libraryCall) *symbolic.Value { return c.rearrange(c.restItems()) },
		"permute":  func(c *libraryCall) *symbolic.Value { return c.rearrange(nil) },
		"fill":     (*libraryCall).fill,
		"concat":   (*libraryCall).concat,
		"at":       (*libraryCall).elementAt,
		"indexOf":  (*libraryCall).indexOf,
		"includes": (*libraryCall).includes,
	}
}

func (c *libraryCall) size() *logic.Term { return c.Length(c.This, c.thisType()) }

func (c *libraryCall) item(index *logic.Term) *symbolic.Value {
	v := c.Element(c.This, c.thisType(), c.Integer(index))
	c.members.NoteOrigin(v, c.This.Type, access.Element, c.B.True)
	return v
}

func (c *libraryCall) isPlainArray() bool { return c.ShapeOf(c.This, c.thisType()) == typing.Array }

func (c *libraryCall) lengthLocation() symbolic.Location {
	return symbolic.Location{Region: effects.Length, Object: c.This}
}

func (c *libraryCall) constructArray() *symbolic.Value {
	if symbolic.HasSpread(c.Args) {
		return c.makeResult()
	}
	if len(c.Args) != 1 || !c.Args[0].Kinds.Meets(scalar.Number) {
		return c.ArrayOf(c.Node, c.Args)
	}
	// Any other number throws.
	n, isNumber := c.Args[0], c.Has(c.Args[0], scalar.Number)
	c.Assume(c.B.Implies(isNumber, c.InRange(n, c.B.Int(scalar.MaxLength+1))))
	array := c.NewArray(c.Node, c.B.Ite(isNumber, n.Payload, c.B.Int(1)), func(at symbolic.Location) *symbolic.Value {
		if at.AnyElement {
			c.Assume(c.B.Not(isNumber))
		}
		return nil
	})
	array.Own.Absent, array.Own.Sparse = func(*logic.Term) *logic.Term { return isNumber }, true
	return array
}

func (c *libraryCall) push() *symbolic.Value {
	length := c.size()
	if symbolic.HasSpread(c.Args) {
		grown := c.B.Add(length, c.count(c.Args))
		c.shuffle(c.Args)
		c.Extend(c.Node, c.lengthLocation(), c.Integer(grown))
		return c.Integer(grown)
	}
	for _, item := range c.Args {
		c.Write(c.Node, symbolic.Location{Region: effects.Element, Object: c.This, Key: c.Integer(length)}, item)
		length = c.B.Add(length, c.B.Int(1))
	}
	c.Extend(c.Node, c.lengthLocation(), c.Integer(length))
	return c.Integer(length)
}

// removed returns the element at an index, if the array is not empty, and shortens the array by one.
func (c *libraryCall) removed(index func(length *logic.Term) *logic.Term, shift bool) *symbolic.Value {
	b, length := c.B, c.size()
	some := b.Lt(b.Int(0), length)
	result := c.ReadWhere(some, func() *symbolic.Value { return c.item(index(length)) }, c.Undefined)
	if shift {
		c.shuffle(nil)
	}
	c.Write(c.Node, c.lengthLocation(), c.Integer(b.Ite(some, b.Sub(length, b.Int(1)), length)))
	return result
}

func (c *libraryCall) pop() *symbolic.Value {
	return c.removed(func(length *logic.Term) *logic.Term { return c.B.Sub(length, c.B.Int(1)) }, false)
}

func (c *libraryCall) shift() *symbolic.Value {
	return c.removed(func(*logic.Term) *logic.Term { return c.B.Int(0) }, true)
}

// shuffle forgets where the receiver's elements are. Each is then an old one, or one of the added items.
func (c *libraryCall) shuffle(added []*symbolic.Value) {
	if c.State != nil && c.isPlainArray() {
		fact := c.isOldOrAdded(added)
		c.MovingHoles(c.Node, c.This, c.thisType(), c.forgetElements)
		c.LearnEach(c.This, fact)
	}
}

func (c *libraryCall) forgetElements() {
	stored := c.Types.Kinds(c.Types.Element(c.thisType(), -1))
	c.Clobber(c.Node, []symbolic.Change{{Change: effects.Change{Region: effects.Element}, Object: c.This, Stored: stored}})
}

func (c *libraryCall) isOldOrAdded(added []*symbolic.Value) func(key, element *symbolic.Value) *logic.Term {
	old, choice := c.State.Heap, symbolic.FunctionKey{Name: "from", About: c.Tick()}
	return func(key, element *symbolic.Value) *logic.Term {
		c.State.Heap = old
		index := c.Integer(c.Apply(choice, logic.Int, key.Payload))
		var options []*logic.Term
		for _, source := range append([]*symbolic.Value{c.This}, added...) {
			if source != c.This && !source.Spread {
				options = append(options, c.Same(element, source))
				continue
			}
			exists := c.InRange(index, c.Length(source, c.thisType()))
			c.Where(exists, func() {
				at := symbolic.Location{Region: effects.Element, Type: c.Types.Element(c.thisType(), -1)}
				options = append(options, c.B.And(exists, c.Same(element, c.ElementOf(source, index.Payload, at))))
			})
		}
		return c.B.Or(options...)
	}
}

func (c *libraryCall) rearrange(added []*symbolic.Value) *symbolic.Value {
	c.runCallback()
	if c.State == nil {
		return c.Undefined()
	}
	result := c.makeResult()
	if !c.isPlainArray() || c.cycle != nil && (c.cycle.Unseen != nil || len(c.cycle.Changes) > 0) {
		// A comparator that resizes the array can make `sort` lengthen it again.
		c.applyChanges()
		if c.cycle != nil {
			c.Clobber(c.Node, []symbolic.Change{{Change: effects.Change{Region: effects.Length}, Object: c.This}})
		}
		return result
	}
	fact := c.isOldOrAdded(added)
	change := func() {
		for _, changed := range effects.LibraryChanges(c.contract) {
			if changed.Region == effects.Length {
				c.Clobber(c.Node, []symbolic.Change{{Change: changed, Object: c.This}})
			}
		}
		c.forgetElements()
	}
	if c.contract.Name == "fill" {
		c.FillingHoles(c.Node, c.This, c.thisType(), c.Args[min(1, len(c.Args)):], change)
	} else {
		c.MovingHoles(c.Node, c.This, c.thisType(), change)
	}
	c.LearnEach(c.This, fact)
	return result
}

func (c *libraryCall) fill() *symbolic.Value {
	if len(c.Args) != 1 || !c.isPlainArray() {
		return c.rearrange(c.Args[:min(1, len(c.Args))])
	}
	c.forgetElements()
	c.LearnEach(c.This, func(_, element *symbolic.Value) *logic.Term { return c.Same(element, c.Args[0]) })
	return c.This
}

func (c *libraryCall) concat() *symbolic.Value {
	spread := func(v *symbolic.Value, t *typing.Type) *symbolic.Value {
		return c.Rest(c.Node, v, t, 0).With(func(e *symbolic.Extras) { e.Spread = true })
	}
	if !c.isPlainArray() {
		return c.makeResult()
	}
	items := []*symbolic.Value{spread(c.This, c.thisType())}
	for position, part := range c.Args {
		switch t := c.argumentType(position); {
		case part.Spread:
			return c.makeResult()
		case !part.Kinds.Meets(scalar.Reference):
			items = append(items, part)
		case part.Kinds == scalar.Object && c.ShapeOf(part, t) == typing.Array:
			items = append(items, spread(part, t))
		default:
			return c.makeResult()
		}
	}
	return c.ArrayOf(c.Node, items)
}

// witness assumes that, where a condition holds, the element at an index passes a test. Facts that
// are learned later about every element are applied to it.
func (c *libraryCall) witness(condition, index *logic.Term, test func(element *symbolic.Value) *logic.Term) {
	if !c.isPlainArray() {
		return
	}
	c.Where(condition, func() {
		c.Assume(c.InRange(c.Integer(index), c.size()))
		c.Assume(test(c.item(index)))
	})
	if at := (symbolic.Location{Region: effects.Element, Object: c.This, Key: c.Integer(index), Type: c.Types.Element(c.thisType(), -1)}); len(c.Witnesses[c.This.Payload]) < heap.MaxItems {
		c.Witnesses[c.This.Payload] = append(c.Witnesses[c.This.Payload], at)
	}
}

// noneIf learns that, where a condition holds, no element passes a test.
func (c *libraryCall) noneIf(condition *logic.Term, test func(element *symbolic.Value) *logic.Term) {
	if c.isPlainArray() {
		c.LearnEach(c.This, func(_, element *symbolic.Value) (fact *logic.Term) {
			c.Where(condition, func() { fact = c.B.Implies(condition, c.B.Not(test(element))) })
			return fact
		})
	}
}

// searched models a search for an item, whose result is an index that is negative where it finds nothing.
func (c *libraryCall) searched(equal func(v, w *symbolic.Value) *logic.Term) *logic.Term {
	b, wanted := c.B, c.argument(0)
	index := b.IntVar("found")
	b.Bound(index, -1, scalar.MaxTypedLength)
	found := b.Le(b.Int(0), index)
	test := func(element *symbolic.Value) *logic.Term { return equal(element, wanted) }
	const maxSpelledOut = 64
	if n, constant := c.size().Const(); constant && n <= maxSpelledOut && c.isPlainArray() && len(c.Args) == 1 {
		options := make([]*logic.Term, n)
		for i := range options {
			options[i] = test(c.item(b.Int(int64(i))))
		}
		c.Assume(b.Iff(found, b.Or(options...)))
	} else if c.witness(found, index, test); len(c.Args) == 1 {
		c.noneIf(b.Not(found), test)
	}
	c.members.NoteOrigin(wanted, c.This.Type, access.Element, found)
	// What is found in a list has the type of the list's elements, if nothing else can have been put there.
	if own := c.This.Type; own != nil && c.Types.IsReadonlyArray(own) {
		c.members.NoteTest(wanted, membership.TypeTest{Passed: found, Type: c.Types.Element(own, -1)})
	}
	return index
}

func (c *libraryCall) indexOf() *symbolic.Value { return c.Integer(c.searched(c.StrictEqual)) }

func (c *libraryCall) includes() *symbolic.Value {
	return c.Boolean(c.B.Le(c.B.Int(0), c.searched(c.Same)))
}

// constructTyped gives a typed array its length as a term, where that is plain from the arguments.
func (c *libraryCall) constructTyped() *symbolic.Value {
	switch source := c.argument(0); {
	case source.Kinds == scalar.Int:
		// Any other length throws.
		c.Assume(c.InRange(source, c.B.Int(scalar.MaxTypedLength+1)))
		return c.newTypedArray(source.Payload)
	case source.Kinds == scalar.Object && c.ShapeOf(source, c.argumentType(0)).Is(typing.Array|typing.Typed):
		return c.newTypedArray(c.Length(source, c.argumentType(0)))
	}
	return c.makeResult()
}

func (c *libraryCall) newTypedArray(length *logic.Term) *symbolic.Value {
	array := c.Allocate(c.Node, scalar.Object, typing.Typed, func(at symbolic.Location) *symbolic.Value {
		if at.Region != effects.TypedLength {
			return nil
		}
		return c.Integer(length)
	})
	array.Type = c.resultType()
	return array
}

func (c *libraryCall) elementAt() *symbolic.Value {
	b, length, index := c.B, c.size(), c.argument(0)
	position := b.Ite(b.Lt(index.Payload, b.Int(0)), b.Add(length, index.Payload), index.Payload)
	exact := c.ReadWhere(c.InRange(c.Integer(position), length), func() *symbolic.Value { return c.item(position) }, c.Undefined)
	if index.Kinds == scalar.Int {
		return exact
	}
	return c.Choose(c.Has(index, scalar.Int), exact, c.Unknown(c.resultType()))
}
