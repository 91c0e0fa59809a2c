package constraints

import (
	"slices"
	"strconv"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

// reading is what a location holds, and what is known of it provided that the location exists.
type reading struct {
	value *value
	fact  *logic.Term
}

// readKey identifies a read among those that pass one event.
type readKey struct {
	location
	identity, keyTag, keyPayload *logic.Term
	born                         int
	frozen                       frozenness
	refined                      refined
}

// bottomRead is a read that ended at an event which left the location unknown.
type bottomRead struct {
	at      location
	version *event
	value   *value
}

// read returns what a location holds now, and assumes what its type says.
func (x *executor) read(at location) *value {
	if x.st == nil {
		return x.undefined()
	}
	r := x.readAt(x.st.heap, at)
	x.assume(r.fact)
	return x.narrowed(r.value)
}

func (x *executor) readAt(heap *event, at location) reading {
	object := at.object
	if object.isSmallChoice() {
		then, otherwise := at, at
		then.object, otherwise.object = object.either.then, object.either.otherwise
		switch {
		case then.object.Kinds.Within(scalar.Nullish):
			return x.readAt(heap, otherwise)
		case otherwise.object.Kinds.Within(scalar.Nullish):
			return x.readAt(heap, then)
		}
		return x.chooseReading(object.either.condition, x.readAt(heap, then), x.readAt(heap, otherwise))
	}
	if object.view != nil && object.view.covers(at) {
		return x.readThrough(object.view, at)
	}
	return x.walk(heap, at)
}

func (x *executor) chooseReading(condition *logic.Term, then, otherwise reading) reading {
	if then == otherwise {
		return then
	}
	fact := then.fact
	if fact != otherwise.fact {
		fact = x.b.And(x.b.Implies(condition, then.fact), x.b.Implies(x.b.Not(condition), otherwise.fact))
	}
	if v, w := then.value, otherwise.value; v.Value == w.Value && v.own == w.own && v.born == w.born && v.either == w.either && v.refined == w.refined {
		return reading{v, fact}
	}
	return reading{x.choose(condition, then.value, otherwise.value), fact}
}

// walk goes back through the heap's history until an event bears on the location.
func (x *executor) walk(e *event, at location) reading {
	stable := at.isStable()
	for ; ; e = e.prev {
		x.spend(1)
		var condition *logic.Term
		switch e.kind {
		case allocate:
			if condition = x.b.False; !stable || at.object.born == 0 {
				condition = x.sameObject(e.object, at.object)
			}
		case write:
			condition = x.overwrites(e, at, stable)
		case clobber:
			condition = x.clobbers(e, at, stable)
		case joined:
			condition = x.b.True
		case learn:
			condition = x.b.Bool(at.region == effects.Element && mayAlias(e.object, at.object))
		}
		if condition != x.b.False {
			return x.memoized(e, at, func() reading { return x.readEvent(e, at, condition, stable) })
		}
	}
}

func (x *executor) memoized(e *event, at location, read func() reading) reading {
	key := readKey{location: at, identity: at.object.Payload, born: at.object.born, frozen: at.object.frozen, refined: at.object.refined}
	key.object, key.key = nil, nil
	if at.key != nil {
		key.keyTag, key.keyPayload = at.key.Tag, at.key.Payload
	}
	r, known := e.memo[key]
	if !known {
		if x.reading++; x.reading > maxReadDepth {
			panic(overBudget{})
		}
		x.spend(20)
		r = read()
		x.reading--
		// Facts are cut short while other facts are being built, and must not be remembered so.
		if x.assuming == 0 || e.kind == joined {
			if e.memo == nil {
				e.memo = map[readKey]reading{}
			}
			e.memo[key] = r
		}
	}
	return r
}

// readEvent reads through an event that settles the location where the condition holds.
func (x *executor) readEvent(e *event, at location, condition *logic.Term, stable bool) reading {
	var r reading
	switch e.kind {
	case joined:
		return x.chooseReading(e.condition, x.walk(e.prev, at), x.walk(e.other, at))
	case learn:
		r = x.walk(e.prev, at)
		if x.instantiating < maxInstantiation {
			x.instantiating++
			r.fact = x.b.And(r.fact, x.b.Implies(x.sameObject(e.object, at.object), e.fact(at.key, r.value)))
			x.instantiating--
		}
		return r
	case allocate:
		r = x.readInitial(e, at)
	case write:
		r = x.readWritten(e, at)
	case clobber:
		r = x.readClobbered(e, at, stable)
	}
	if condition == x.b.True {
		return r
	}
	return x.chooseReading(condition, r, x.walk(e.prev, at))
}

// maxInstantiation bounds how deep one fact about all elements may call on others.
const maxInstantiation = 3

func (x *executor) readInitial(e *event, at location) reading {
	var v *value
	if initial := e.object.own.initial; initial != nil {
		fact := x.learned(func() {
			x.st.heap = e.prev
			v = initial(at)
		})
		if v != nil {
			return reading{v, fact}
		}
	}
	return x.bottom(e, at)
}

func (x *executor) readWritten(e *event, at location) reading {
	switch {
	case at.numbered && e.at.region != effects.Property:
		return x.bottom(e, at)
	case at.region == effects.Own:
		return reading{x.boolean(x.b.Bool(e.stored != nil)), x.b.True}
	case e.stored == nil:
		at.typ = nil
		return x.bottom(e, at)
	}
	return reading{e.stored, x.b.True}
}

// overwrites returns the condition under which a write settles a location.
func (x *executor) overwrites(e *event, at location, stable bool) *logic.Term {
	b, written := x.b, &e.at
	if at.numbered && (written.region == effects.Element || written.region == effects.Length && !e.grows) {
		return x.sameObject(e.object, at.object)
	}
	if written.region != at.region && (at.region != effects.Own || written.region != effects.Property) || written.cell != at.cell {
		return b.False
	}
	if stable && !written.immutable && (at.object.own == nil || at.object.own != e.object.own) {
		return b.False
	}
	sameKey := x.sameKey(written, &at)
	if sameKey == b.False {
		return b.False
	}
	sameObject := x.sameObject(e.object, at.object)
	if at.region == effects.Element && sameObject != b.True && e.stored != nil && !x.Types.Kinds(at.typ).Meets(e.stored.Kinds) {
		// An array that was just given such a value is not the one being read.
		return b.False
	}
	return b.And(sameObject, sameKey)
}

func (x *executor) sameKey(written, read *location) *logic.Term {
	switch {
	case written.key == nil && read.key == nil:
		return x.b.Bool(written.name == read.name)
	case read.region != effects.Property && read.region != effects.Own:
		return x.same(written.key, read.key)
	}
	v, w := x.keyOf(written), x.keyOf(read)
	for _, kinds := range []scalar.Kinds{scalar.String, scalar.Number, scalar.Symbol} {
		if (v.Kinds | w.Kinds).Within(kinds) {
			return x.same(v, w)
		}
	}
	for _, pair := range [][2]*location{{written, read}, {read, written}} {
		if _, err := strconv.ParseFloat(pair[0].name, 64); pair[0].key == nil && err != nil && pair[1].key.Kinds.Within(scalar.Number) {
			return x.b.False
		}
	}
	// Keys are converted to strings, so different values may be one key.
	return x.b.Or(x.same(v, w), x.predicate("sameKey", nil, v.Tag, v.Payload, w.Tag, w.Payload))
}

func (x *executor) keyOf(at *location) *value {
	if at.key == nil {
		return x.text(at.name)
	}
	return at.key
}

// clobbers returns the condition under which a clobber leaves a location unknown.
func (x *executor) clobbers(e *event, at location, stable bool) *logic.Term {
	b := x.b
	if e.prev == nil {
		return b.True
	}
	reachable := at.object.born > 0 || slices.ContainsFunc(at.object.mayBe, func(made *allocation) bool { return made.escapedBy(e.time) })
	if e.everything && !stable && reachable {
		return b.True
	}
	condition := b.False
	for i := range e.changes {
		switch c := &e.changes[i]; {
		case !x.concerns(c, &at, stable):
		case c.object == nil:
			if reachable {
				return b.True
			}
		case c.object.born > 0 && at.object.born > 0:
			return b.True
		default:
			condition = b.Or(condition, x.sameObject(c.object, at.object))
		}
	}
	return condition
}

func (x *executor) concerns(c *change, at *location, stable bool) bool {
	if at.numbered && (c.Region == effects.Element || c.Region == effects.Length && !c.Grows) {
		return true
	}
	return c.Region == at.region && c.Cell == at.cell && (!stable || c.Initializes) &&
		(c.Name == "" || at.key != nil || c.Name == at.name) &&
		(c.stored == 0 || x.Types.Kinds(at.typ).Meets(c.stored))
}

func (x *executor) readClobbered(e *event, at location, stable bool) reading {
	grows, shrinks := e.prev != nil && !e.everything, false
	for i := range e.changes {
		if c := &e.changes[i]; x.concerns(c, &at, stable) && (c.object == nil || mayAlias(c.object, at.object)) {
			grows = grows && c.Grows
			shrinks = shrinks || !c.Grows && c.object != nil && c.object.Payload == at.object.Payload
		}
	}
	if shrinks {
		// tsc lets a tuple be popped, so its type no longer tells its length.
		at.container = nil
	}
	r := x.bottom(e, at)
	if grows {
		before := x.walk(e.prev, at)
		r.fact = x.b.And(r.fact, before.fact, x.b.Le(before.value.Payload, r.value.Payload))
	}
	if e.prev != nil && x.staysFilled(&at) {
		before := x.walk(e.prev, at)
		r.fact = x.b.And(r.fact, before.fact, x.b.Implies(x.has(r.value, scalar.Nullish), x.has(before.value, scalar.Nullish)))
	}
	return r
}

// bottom returns the unknown content of a location after an event.
func (x *executor) bottom(e *event, at location) reading {
	b := x.b
	key := functionKey{name: at.name, version: e, region: at.region, about: at.cell}
	if at.isStable() && at.region != effects.TypedLength {
		key.about = "stable"
	}
	args := []*logic.Term{at.object.Payload}
	switch {
	case at.region == effects.Element:
		args = append(args, at.key.Payload)
	case at.key != nil:
		key.name, args = "\x00key", append(args, at.key.Tag, at.key.Payload)
	}
	r := reading{fact: b.True}
	var atom *logic.Term
	switch at.region {
	case effects.Own, effects.Member:
		atom = x.apply(key, logic.Bool, args...)
		r.value = x.boolean(atom)
	case effects.Length, effects.TypedLength:
		atom = x.apply(key, logic.Int, args...)
		r = x.bottomLength(atom, at)
	default:
		atom = x.apply(key, logic.Int, args...)
		r = x.bottomValue(e, at, atom, func() *logic.Term {
			key.name += "\x00tag"
			return x.apply(key, logic.Int, args...)
		})
	}
	if x.reads[atom] == nil {
		read := &bottomRead{at, e, r.value}
		x.reads[atom], x.readsOf[at.object.Payload] = read, append(x.readsOf[at.object.Payload], read)
		if r.value.Tag.IsAtom() {
			x.reads[r.value.Tag] = read
		}
		if e.head != nil {
			e.head.reads = append(e.head.reads, read)
		}
	}
	return r
}

func (x *executor) bottomLength(length *logic.Term, at location) reading {
	b := x.b
	if at.region == effects.TypedLength {
		b.Bound(length, 0, scalar.MaxTypedLength)
	} else {
		b.Bound(length, 0, scalar.MaxLength)
	}
	fact := b.True
	if tuple := at.container; tuple != nil {
		if fact = b.Le(b.Int(int64(tuple.MinLength)), length); tuple.MaxLength >= 0 {
			fact = b.And(fact, b.Le(length, b.Int(int64(tuple.MaxLength))))
		}
	}
	return reading{x.integer(length), fact}
}

func (x *executor) bottomValue(e *event, at location, payload *logic.Term, tag func() *logic.Term) reading {
	traits := x.Types.Traits(at.typ)
	kinds := traits.Kinds
	if at.cell != nil && startsUndefined(at.cell) {
		kinds |= scalar.Undefined
	}
	s, fact := x.enc.Narrow(scalar.Value{Payload: payload, Kinds: scalar.Any}, kinds), x.b.True
	if s.Tag == nil {
		s.Tag = tag()
		fact = x.enc.Has(scalar.Value{Tag: s.Tag, Payload: payload, Kinds: scalar.Any}, kinds)
	}
	v := x.typed(s, at.typ, max(e.time, at.object.born))
	if at.object.frozen == frozenDeeply {
		v.frozen = frozenDeeply
	}
	fact = x.b.And(fact, x.literalFact(v, traits))
	if x.annotated || at.field != nil || at.cell != nil {
		fact = x.b.And(fact, x.learned(func() {
			x.st.heap = e
			v = x.assumeHeld(v, e, at)
		}))
	}
	return reading{v, fact}
}

// startsUndefined reports whether a variable is declared with no value. tsc lets functions read it all the same.
func startsUndefined(v *ir.Var) bool {
	declaration := v.Declaration
	return declaration.Kind == ast.KindVariableDeclaration && declaration.Initializer() == nil &&
		declaration.Flags&ast.NodeFlagsAmbient == 0 && declaration.Parent.Parent.Kind == ast.KindVariableStatement
}
