package constraints

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

type eventKind uint8

const (
	allocate eventKind = iota
	write
	clobber
	joined
	// learn changes nothing, but knows a fact about each element that is read through it.
	learn
)

// event is one step in the history of the heap.
type event struct {
	kind eventKind
	prev *event
	time int
	// node is the syntax that caused it.
	node *ast.Node

	// object is what an allocation makes, a write changes or a learn is about.
	object *value
	// at and stored describe a write. Nothing is stored where a key is removed.
	at     location
	stored *value
	// grows says that a length is not lowered, or that a key is added.
	grows bool

	// changes and everything describe a clobber. Neither reaches an unescaped object unless it is named.
	changes    []change
	everything bool
	head       *head
	// overridable is the method that would have been harmless, had nobody been able to override it.
	overridable *ast.Node

	// A join is prev where the condition holds, and other elsewhere.
	condition *logic.Term
	other     *event

	fact func(key, element *value) *logic.Term
	memo map[readKey]reading
}

// change is a part of the heap that may have changed.
type change struct {
	effects.Change
	// object is nil for any that has escaped.
	object *value
	// stored is the kinds of the elements that may have been written. Zero is all.
	stored scalar.Kinds
}

// location is a part of the heap, with what its reader expects to find there.
type location struct {
	region effects.Region
	object *value
	// key is an index, a key of a collection, or the name of a property that is not constant.
	key  *value
	name string
	cell *ir.Var

	typ *typing.Type
	// container describes the array whose length is read.
	container *typing.Traits
	// field is the declaration of the property.
	field *ast.Node
	// immutable says that only initialization writes the field.
	immutable bool
	// numbered says that the property may be an element, of an array that is seen through an object type.
	numbered bool
	// anyElement says that the read stands for every element, so that holes need not comply.
	anyElement bool
}

// allocation is an object that the function being executed made.
type allocation struct {
	site *ast.Node
	time int
	// escapedAt is when other code first could reach the object, on any path. It is zero until then.
	escapedAt int
	// initial gives a location's first content, or nil if only its type is known. It may assume facts.
	initial func(location) *value

	closure *closure
	// class is the class of which it is an instance, and no subclass's.
	class *ast.Node
	// items holds the first elements of an array, or keys of a set, if they are all known.
	items []*value
	// names lists the first properties of an object literal, if they are all known.
	names []string
	// literal marks a literal that has not yet been held to a named type's refinements.
	literal bool
	// raw is set while the invariants of the object's class may not hold.
	raw *rawness
}

func (a *allocation) escapedBy(time int) bool { return a.escapedAt != 0 && a.escapedAt <= time }

func (x *executor) record(e *event) *event {
	e.prev, e.time = x.st.heap, x.tick()
	x.st.heap, x.scanned = e, nil
	if e.kind != learn {
		x.mayThrow()
	}
	return e
}

// allocate makes an object. Its identity is a negative constant, distinct from that of any other.
func (x *executor) allocate(site *ast.Node, kind scalar.Kinds, shape typing.Shape, initial func(location) *value) *value {
	made := &allocation{site: site, time: x.tick(), initial: initial}
	v := &value{Value: x.enc.Of(kind, x.b.Int(int64(-made.time))), shape: shape, own: made, mayBe: []*allocation{made}, extras: noExtras}
	if x.st != nil && kind == scalar.Object {
		x.st.heap = &event{kind: allocate, prev: x.st.heap, time: made.time, node: site, object: v}
	}
	x.made[site] = append(x.made[site], v)
	return v
}

func (x *executor) write(node *ast.Node, at location, stored *value) {
	x.escape(stored)
	if x.st != nil {
		x.record(&event{kind: write, node: node, object: at.object, at: at, stored: stored})
	}
}

// extend is write for a length that does not fall, or a key that is added.
func (x *executor) extend(node *ast.Node, at location, stored *value) {
	if x.st != nil {
		x.record(&event{kind: write, node: node, object: at.object, at: at, stored: stored, grows: true})
	}
}

func (x *executor) clobber(node *ast.Node, changes []change) {
	if x.st != nil && len(changes) > 0 {
		x.record(&event{kind: clobber, node: node, changes: changes})
	}
}

// runUnseenCode forgets all that other code can reach.
func (x *executor) runUnseenCode(node *ast.Node) {
	if x.st != nil {
		x.requireInvariants(node, nil)
		x.record(&event{kind: clobber, node: node, everything: true})
	}
}

// learnEach records a fact about every element that an array has now. The fact may be built much later.
func (x *executor) learnEach(array *value, fact func(key, element *value) *logic.Term) {
	if x.st == nil {
		return
	}
	guard := x.b.BoolVar("each")
	x.assume(guard)
	then := x.st.fork()
	x.record(&event{kind: learn, object: array, fact: func(key, element *value) (formula *logic.Term) {
		x.probe(then, func() {
			start := x.st.path
			inRange := x.inRange(key, x.length(array, nil))
			x.assume(fact(key, element))
			formula = x.b.Implies(x.b.And(guard, inRange), x.since(start))
		})
		return formula
	}})
	for _, witness := range x.witnesses[array.Payload] {
		x.read(witness)
	}
}

func (x *executor) joinHeaps(onFirst *logic.Term, first, second *event) *event {
	if first == second {
		return first
	}
	return &event{kind: joined, prev: first, other: second, condition: onFirst, time: x.tick()}
}

// escape records that other code may reach a value from now on.
func (x *executor) escape(v *value) {
	if v == nil {
		return
	}
	for _, made := range v.mayBe {
		if made.escapedAt == 0 {
			made.escapedAt = x.tick()
			x.escaped = append(x.escaped, made)
			if made.closure != nil {
				x.release(made.closure)
			}
		}
	}
}

func (x *executor) escapeAll(values []*value) {
	for _, v := range values {
		x.escape(v)
	}
}

// frozenBy returns how much of a value nobody changes, going by its declared type.
func frozenBy(t *spec.Type, held bool) frozenness {
	switch {
	case t == nil:
		return thawed
	case t.Access == spec.DeepImmutable:
		return frozenDeeply
	case t.Access == spec.Immutable:
		return frozenShallowly
	case held && t.MentionsLength():
		return fixedLength
	}
	return thawed
}

// isStable reports whether nothing but initialization changes a location.
func (at *location) isStable() bool {
	switch {
	case at.region == effects.TypedLength, at.immutable:
		return true
	case at.region == effects.Length:
		return at.object.frozen >= fixedLength
	}
	return at.object.frozen >= frozenShallowly
}
