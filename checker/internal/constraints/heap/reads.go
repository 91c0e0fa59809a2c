package heap

import (
	"slices"
	"strconv"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Read returns what a location holds now, and assumes what its type says.
func (x *Heap) Read(at symbolic.Location) *symbolic.Value {
	if x.State == nil {
		return x.Undefined()
	}
	r := x.readAt(x.State.Heap, at)
	if x.Assume(r.Fact); r.Least > 0 && !r.Value.Payload.IsAtom() {
		x.Assume(x.B.Le(x.B.Int(r.Least), r.Value.Payload))
	}
	return x.invariants.Found(x.Narrowed(r.Value), at)
}

func (x *Heap) readAt(heap *symbolic.Event, at symbolic.Location) symbolic.Reading {
	object := at.Object
	if object.IsSmallChoice() {
		then, otherwise := at, at
		then.Object, otherwise.Object = object.Either.Then, object.Either.Otherwise
		if at.Region == effects.Length && at.Container == nil {
			then.Container, otherwise.Container = tupleOf(x.Types.Traits(then.Object.Type)), tupleOf(x.Types.Traits(otherwise.Object.Type))
		}
		switch {
		case then.Object.Kinds.Within(scalar.Nullish):
			return x.readAt(heap, otherwise)
		case otherwise.Object.Kinds.Within(scalar.Nullish):
			return x.readAt(heap, then)
		}
		return x.chooseReading(object.Either.Condition, x.readAt(heap, then), x.readAt(heap, otherwise))
	}
	if object.View != nil && object.View.Covers(at) {
		return x.readThrough(object.View, at)
	}
	return x.walk(heap, at)
}

func (x *Heap) chooseReading(condition *logic.Term, then, otherwise symbolic.Reading) symbolic.Reading {
	if then == otherwise {
		return then
	}
	fact, least := then.Fact, min(then.Least, otherwise.Least)
	if fact != otherwise.Fact {
		fact = x.B.And(x.B.Implies(condition, then.Fact), x.B.Implies(x.B.Not(condition), otherwise.Fact))
	}
	if v, w := then.Value, otherwise.Value; v.Value == w.Value && v.Own == w.Own && v.Born == w.Born && v.Either == w.Either && v.Doubt == w.Doubt && v.Refined == w.Refined {
		return symbolic.Reading{Value: v, Fact: fact, Least: least}
	}
	return symbolic.Reading{Value: x.Choose(condition, then.Value, otherwise.Value), Fact: fact, Least: least}
}

// walk goes back through the heap's history until an event bears on the location.
func (x *Heap) walk(e *symbolic.Event, at symbolic.Location) symbolic.Reading {
	stable := at.IsStable()
	for ; ; e = e.Prev {
		x.Spend(1)
		if disturbs(e, &at, stable) {
			return x.memoized(e, at, func() symbolic.Reading { return x.bottom(e, at) })
		}
		var condition *logic.Term
		switch e.Kind {
		case symbolic.Allocate:
			// A tuple from elsewhere has its type's length, whichever array it is.
			isTuple := at.Container != nil && !slices.Contains(at.Object.MayBe, e.Object.Own)
			if condition = x.B.False; (!stable || at.Object.Born == 0) && !isTuple {
				condition = x.SameObject(e.Object, at.Object)
			}
		case symbolic.Write:
			condition = x.overwrites(e, at, stable)
		case symbolic.Clobber:
			condition = x.clobbers(e, at, stable)
		case symbolic.Joined:
			condition = x.B.True
		case symbolic.Learn:
			condition = x.B.Bool(at.Region == effects.Element && symbolic.MayAlias(e.Object, at.Object))
		}
		if condition != x.B.False {
			return x.memoized(e, at, func() symbolic.Reading { return x.readEvent(e, at, condition, stable) })
		}
	}
}

func (x *Heap) memoized(e *symbolic.Event, at symbolic.Location, read func() symbolic.Reading) symbolic.Reading {
	key := symbolic.ReadKey{Location: at, Identity: at.Object.Payload, Doubt: at.Object.Doubt, Born: at.Object.Born, Frozen: at.Object.Frozen, Refined: at.Object.Refined}
	key.Object, key.Key = nil, nil
	if at.Key != nil {
		key.KeyTag, key.KeyPayload = at.Key.Tag, at.Key.Payload
	}
	r, known := e.Memo.Get(&key)
	if !known {
		if x.Reading++; x.Reading > maxReadDepth {
			panic(symbolic.OverBudget{})
		}
		x.Spend(20)
		r = read()
		x.Reading--
		// Facts are cut short while other facts are being built, and must not be remembered so.
		if x.Assuming == 0 || e.Kind == symbolic.Joined {
			e.Memo.Put(&key, r)
		}
	}
	return r
}

// readEvent reads through an event that settles the location where the condition holds.
func (x *Heap) readEvent(e *symbolic.Event, at symbolic.Location, condition *logic.Term, stable bool) symbolic.Reading {
	var r symbolic.Reading
	switch e.Kind {
	case symbolic.Joined:
		return x.chooseReading(e.Condition, x.walk(e.Prev, at), x.walk(e.Other, at))
	case symbolic.Learn:
		r = x.walk(e.Prev, at)
		if x.Instantiating < maxInstantiation {
			x.Instantiating++
			r.Fact = x.B.And(r.Fact, x.B.Implies(x.SameObject(e.Object, at.Object), e.Fact(at.Key, r.Value)))
			x.Instantiating--
		}
		return r
	case symbolic.Allocate:
		r = x.readInitial(e, at)
	case symbolic.Write:
		r = x.readWritten(e, at)
	case symbolic.Clobber:
		r = x.readClobbered(e, at, stable)
	}
	if n, constant := r.Value.Payload.Const(); constant && at.Region == effects.Length {
		r.Least = n
	}
	if condition == x.B.True {
		return r
	}
	before := x.walk(e.Prev, at)
	if e.Kind == symbolic.Write && e.Grows {
		r.Least = before.Least
	}
	if at.Region == effects.Length && x.changesOnlyOthers(e, &at, stable) {
		// An element would have the wrong type for one of them, which the rule `variance` answers for.
		before.Fact = x.B.And(before.Fact, x.B.Implies(x.B.And(x.Lenient(), condition), x.B.Eq(before.Value.Payload, x.B.Int(0))))
		r.Fact = x.B.And(r.Fact, before.Fact)
	}
	return x.chooseReading(condition, r, before)
}

// maxInstantiation bounds how deep one fact about all elements may call on others.
const maxInstantiation = 3

func (x *Heap) readInitial(e *symbolic.Event, at symbolic.Location) symbolic.Reading {
	var v *symbolic.Value
	if initial := e.Object.Own.Initial; initial != nil {
		fact := x.Learned(func() {
			x.State.Heap = e.Prev
			v = initial(at)
		})
		if v != nil {
			return symbolic.Reading{Value: v, Fact: fact}
		}
	}
	return x.bottom(e, at)
}

func (x *Heap) readWritten(e *symbolic.Event, at symbolic.Location) symbolic.Reading {
	switch {
	case at.Numbered && e.At.Region != effects.Property, at.IsGlobal():
		return x.bottom(e, at)
	case e.Stored == nil:
		// Once a key is deleted, the object may still inherit it.
		at.Type = nil
		return x.bottom(e, at)
	case at.Region == effects.Own:
		return symbolic.Reading{Value: x.Boolean(x.B.True), Fact: x.B.True}
	}
	return symbolic.Reading{Value: e.Stored, Fact: x.B.True}
}

// overwrites returns the condition under which a write settles a location.
func (x *Heap) overwrites(e *symbolic.Event, at symbolic.Location, stable bool) *logic.Term {
	b, written := x.B, &e.At
	if at.Numbered && (written.Region == effects.Element || written.Region == effects.Length && !e.Grows) {
		return x.SameObject(e.Object, at.Object)
	}
	if at.IsGlobal() {
		return b.Bool(written.Region == effects.Property && e.Object.Own == nil && (written.Key != nil || written.Name == at.Name))
	}
	if written.Region != at.Region && (at.Region != effects.Own || written.Region != effects.Property) || written.Cell != at.Cell {
		return b.False
	}
	if stable && !written.Immutable && (at.Object.Own == nil || at.Object.Own != e.Object.Own) {
		return b.False
	}
	sameKey := x.sameKey(written, &at)
	if sameKey == b.False {
		return b.False
	}
	sameObject := x.SameObject(e.Object, at.Object)
	if at.Region == effects.Element && sameObject != b.True && e.Stored != nil && !x.Types.Kinds(at.Type).Meets(e.Stored.Kinds) {
		// An array that was just given such a value is not the one being read.
		return b.False
	}
	return b.And(sameObject, sameKey)
}

func (x *Heap) sameKey(written, read *symbolic.Location) *logic.Term {
	switch {
	case written.Key == nil && read.Key == nil:
		return x.B.Bool(written.Name == read.Name)
	case read.Region != effects.Property && read.Region != effects.Own:
		return x.Same(written.Key, read.Key)
	}
	v, w := x.keyOf(written), x.keyOf(read)
	for _, kinds := range []scalar.Kinds{scalar.String, scalar.Number, scalar.Symbol} {
		if (v.Kinds | w.Kinds).Within(kinds) {
			return x.Same(v, w)
		}
	}
	for _, pair := range [][2]*symbolic.Location{{written, read}, {read, written}} {
		if _, err := strconv.ParseFloat(pair[0].Name, 64); pair[0].Key == nil && err != nil && pair[1].Key.Kinds.Within(scalar.Number) {
			return x.B.False
		}
	}
	// Keys are converted to strings, so different values may be one key.
	return x.B.Or(x.Same(v, w), x.Predicate("sameKey", nil, v.Tag, v.Payload, w.Tag, w.Payload))
}

func (x *Heap) keyOf(at *symbolic.Location) *symbolic.Value {
	if at.Key == nil {
		return x.Text(at.Name)
	}
	return at.Key
}

// clobbers returns the condition under which a clobber leaves a location unknown.
func (x *Heap) clobbers(e *symbolic.Event, at symbolic.Location, stable bool) *logic.Term {
	b := x.B
	if e.Prev == nil {
		return b.True
	}
	reachable := isReachable(at.Object, e)
	if e.Everything && !stable && reachable {
		return b.True
	}
	condition := b.False
	for i := range e.Changes {
		switch c := &e.Changes[i]; {
		case !x.concerns(c, &at, stable):
		case c.Object == nil:
			if reachable {
				return b.True
			}
		case c.Object.Born > 0 && at.Object.Born > 0 && (at.Region != effects.Length || !x.holdOtherKinds(c.Object, at.Object)):
			return b.True
		default:
			condition = b.Or(condition, x.SameObject(c.Object, at.Object))
		}
	}
	return condition
}

// isReachable reports whether other code may hold an object at the time of an event.
func isReachable(object *symbolic.Value, e *symbolic.Event) bool {
	return object.Born > 0 || slices.ContainsFunc(object.MayBe, func(made *symbolic.Allocation) bool { return made.IsSharedAt(e) })
}

func (x *Heap) concerns(c *symbolic.Change, at *symbolic.Location, stable bool) bool {
	if at.Numbered && (c.Region == effects.Element || c.Region == effects.Length && !c.Grows) {
		return true
	}
	if at.IsGlobal() && c.Region == effects.Property {
		return c.Name == "" || c.Name == at.Name
	}
	return c.Region == at.Region && c.Cell == at.Cell && (!stable || c.Initializes) &&
		(c.Name == "" || at.Key != nil || c.Name == at.Name) &&
		(c.Stored == 0 || x.Types.Kinds(at.Type).Meets(c.Stored))
}

func (x *Heap) readClobbered(e *symbolic.Event, at symbolic.Location, stable bool) symbolic.Reading {
	reachable := isReachable(at.Object, e)
	grows, shrinks := e.Prev != nil && (!e.Everything || !reachable), false
	for i := range e.Changes {
		if c := &e.Changes[i]; x.concerns(c, &at, stable) && (c.Object == nil && reachable || c.Object != nil && symbolic.MayAlias(c.Object, at.Object)) {
			grows = grows && c.Grows
			shrinks = shrinks || !c.Grows && c.Object != nil && c.Object.Payload == at.Object.Payload
		}
	}
	if shrinks {
		// tsc lets a tuple be popped, so its type no longer tells its length.
		at.Container = nil
	}
	r := x.bottom(e, at)
	if grows {
		before := x.walk(e.Prev, at)
		r.Fact, r.Least = x.B.And(r.Fact, before.Fact, x.B.Le(before.Value.Payload, r.Value.Payload)), max(r.Least, before.Least)
		if e.Keys != nil && (at.Region == effects.Member || at.Region == effects.Own) {
			r.Fact = x.B.And(r.Fact, e.Keys(at, x.Enc.Truthy(r.Value.Value)))
		}
	}
	if e.Prev != nil && !at.IsGlobal() && (x.invariants.IsMonotonic(&at) || x.keepsRefFilled(e, &at)) {
		before := x.walk(e.Prev, at)
		r.Fact = x.B.And(r.Fact, before.Fact, x.B.Implies(x.Has(r.Value, scalar.Nullish), x.Has(before.Value, scalar.Nullish)))
	}
	return r
}

// bottom returns the unknown content of a location after an event.
func (x *Heap) bottom(e *symbolic.Event, at symbolic.Location) symbolic.Reading {
	b := x.B
	key := symbolic.FunctionKey{Name: at.Name, Version: e, Region: at.Region, About: at.Cell}
	if at.IsStable() && at.Region != effects.TypedLength {
		key.About = "stable"
	}
	args := []*logic.Term{at.Object.Payload}
	switch {
	case at.Region == effects.Element:
		args = append(args, at.Key.Payload)
	case at.Key != nil:
		key.Name, args = "\x00key", append(args, at.Key.Tag, at.Key.Payload)
	}
	r := symbolic.Reading{Fact: b.True}
	var atom *logic.Term
	switch at.Region {
	case effects.Own, effects.Member, effects.Held:
		atom = x.Apply(key, logic.Bool, args...)
		r.Value = x.Boolean(atom)
	case effects.Length, effects.TypedLength:
		atom = x.Apply(key, logic.Int, args...)
		r = x.bottomLength(atom, at)
	default:
		atom = x.Apply(key, logic.Int, args...)
		r = x.bottomValue(e, at, atom, func() *logic.Term {
			key.Name += "\x00tag"
			return x.Apply(key, logic.Int, args...)
		})
	}
	if x.Reads[atom] == nil {
		read := &symbolic.UnknownRead{At: at, Version: e, Value: r.Value}
		x.Reads[atom], x.ReadsOf[at.Object.Payload] = read, append(x.ReadsOf[at.Object.Payload], read)
		if r.Value.Tag.IsAtom() {
			x.Reads[r.Value.Tag] = read
		}
		if e.Cycle != nil {
			e.Reads = append(e.Reads, read)
		}
	}
	return r
}

func (x *Heap) bottomLength(length *logic.Term, at symbolic.Location) symbolic.Reading {
	b := x.B
	if at.Region == effects.TypedLength {
		b.Bound(length, 0, scalar.MaxTypedLength)
	} else {
		b.Bound(length, 0, scalar.MaxLength)
	}
	r := symbolic.Reading{Value: x.Integer(length), Fact: x.fitsTuple(length, at.Container)}
	if at.Container != nil {
		r.Least = int64(at.Container.MinLength)
	}
	return r
}

// tupleOf returns the traits of a type that bounds an array's length, and nil for any others.
func tupleOf(traits *typing.Traits) *typing.Traits {
	if traits.Shape != typing.Array || traits.MinLength == 0 && traits.MaxLength < 0 {
		return nil
	}
	return traits
}

// fitsTuple returns the formula that a length is that of a tuple, which may be nil.
func (x *Heap) fitsTuple(length *logic.Term, tuple *typing.Traits) *logic.Term {
	b := x.B
	if tuple == nil {
		return b.True
	}
	return b.And(b.Le(b.Int(int64(tuple.MinLength)), length), b.Or(b.Bool(tuple.MaxLength < 0), b.Le(length, b.Int(int64(tuple.MaxLength)))))
}

func (x *Heap) bottomValue(e *symbolic.Event, at symbolic.Location, payload *logic.Term, tag func() *logic.Term) symbolic.Reading {
	if at.Object.IsDubious() && !typing.IsTop(at.Type) {
		v, fact := x.Dubious(scalar.Value{Tag: tag(), Payload: payload, Kinds: scalar.Any}, at.Type, at.Object.Doubt, max(e.Time, at.Object.Born))
		return x.held(v, fact, e, at)
	}
	traits := x.Types.Traits(at.Type)
	kinds := traits.Kinds
	if at.Cell != nil && ir.StartsUndefined(at.Cell) {
		kinds |= scalar.Undefined
	}
	s, fact := x.Enc.Narrow(scalar.Value{Payload: payload, Kinds: scalar.Any}, kinds), x.B.True
	if s.Tag == nil {
		s.Tag = tag()
		fact = x.Enc.Has(scalar.Value{Tag: s.Tag, Payload: payload, Kinds: scalar.Any}, kinds)
	}
	v := x.Typed(s, at.Type, max(e.Time, at.Object.Born))
	if at.Object.Frozen == symbolic.FrozenDeeply {
		v.Frozen = symbolic.FrozenDeeply
	}
	return x.held(v, x.B.And(fact, x.LiteralFact(v, traits)), e, at)
}

// held adds the invariants of a location to what is known of its content.
func (x *Heap) held(v *symbolic.Value, fact *logic.Term, e *symbolic.Event, at symbolic.Location) symbolic.Reading {
	if (x.Annotated || at.Field != nil || at.Cell != nil) && !at.IsGlobal() {
		fact = x.B.And(fact, x.Learned(func() {
			x.State.Heap = e
			v = x.invariants.Held(v, e, at)
		}))
	}
	return symbolic.Reading{Value: v, Fact: fact}
}

// maxReadDepth bounds one read's search through earlier writes.
const maxReadDepth = 20_000
