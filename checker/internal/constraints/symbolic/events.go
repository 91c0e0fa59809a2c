package symbolic

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Rawness is a span of time in which an object's invariants are owed, not known.
type Rawness struct {
	Class *ast.Symbol
	// Constructing tells a new object from a unique one whose immutable fields are being rewritten.
	Constructing bool
	From, Until  int
	// InSuper is positive while a base class's constructor runs.
	InSuper int
	// Unassigned is set when a predicate reads a field that has no value yet.
	Unassigned bool
}

func (r *Rawness) Covers(e *Event) bool {
	return r != nil && e.Time >= r.From && (r.Until == 0 || e.Time <= r.Until)
}

// IsRaw reports whether an object's invariants are owed.
func IsRaw(v *Value) bool {
	return v != nil && v.Own != nil && v.Own.Raw != nil && v.Own.Raw.Until == 0
}

// View ties an object to its state when its module made it, for the parts of it that never change.
type View struct {
	Heap   *Event
	Object *Value
	Kept   escape.Confinement
	// Tree says that the objects inside it were made with it.
	Tree bool
	// KeysKept says that it never gains or loses a key, whatever Kept says of its values.
	KeysKept bool
}

// Covers reports whether a location is as it was when the view was taken.
func (v *View) Covers(at Location) bool {
	return at.IsStable() || v.Kept >= escape.ContentKept && at.Region != effects.Held || v.Kept >= escape.LengthKept && at.Region == effects.Length
}

// EventKind says what an event does to the heap.
type EventKind uint8

const (
	Allocate EventKind = iota
	Write
	Clobber
	Joined
	// Learn changes nothing, but knows a fact about each element that is read through it.
	Learn
)

// Event is one step in the history of the heap.
type Event struct {
	Kind EventKind
	Prev *Event
	Time int
	// Node is the syntax that caused it.
	Node *ast.Node

	// Object is what an allocation makes, a write changes or a learn is about.
	Object *Value
	// At and Stored describe a write. Nothing is stored where a key is removed.
	At     Location
	Stored *Value
	// Grows says that a length is not lowered, or that a key is added.
	Grows bool

	// Changes and Everything describe a clobber. Neither reaches an unescaped object unless it is named.
	Changes    []Change
	Everything bool
	// Cycle is set at the head of one, and Reads then holds what has been read of the heap as it is there.
	Cycle Cycle
	Reads []*UnknownRead
	// FirstRound holds in the cycle's first round.
	FirstRound *logic.Term
	// Keys, at the head of a cycle, gives what earlier rounds imply of whether a collection that only grows has a key.
	Keys func(at Location, has *logic.Term) *logic.Term
	// Holes, if set, gives the formula that the event leaves a hole in Object at an index.
	Holes func(index *logic.Term) *logic.Term
	// Settled says that it is a call, before and after which the relations between an object's fields hold.
	Settled bool
	// Overridable is the method that would have been harmless, had nobody been able to override it.
	Overridable *ast.Node

	// A join is Prev where the condition holds, and Other elsewhere.
	Condition *logic.Term
	Other     *Event

	// Fact is what a learn knows of each element.
	Fact func(key, element *Value) *logic.Term
	// Memo holds the reads that the event has settled.
	Memo Readings
}

// LastChange returns the latest event, from this one back, that may have changed an object which existed before it.
func (e *Event) LastChange() *Event {
	for e.Kind == Allocate || e.Kind == Learn {
		e = e.Prev
	}
	return e
}

// IsSettled reports whether the relations between each object's fields hold after an event.
func (e *Event) IsSettled() bool {
	return e.Kind == Clobber && (e.Settled || e.Everything || e.Cycle != nil)
}

// Change is a part of the heap that may have changed.
type Change struct {
	effects.Change
	// Object is nil for any that has escaped.
	Object *Value
	// Stored is the kinds of the elements that may have been written. Zero is all.
	Stored scalar.Kinds
}

// Location is a part of the heap, with what its reader expects to find there.
type Location struct {
	Region effects.Region
	Object *Value
	// Key is an index, a key of a collection, or the name of a property that is not constant.
	Key  *Value
	Name string
	Cell *ir.Var

	Type *typing.Type
	// Container describes the array whose length is read.
	Container *typing.Traits
	// Field is the declaration of the property.
	Field *ast.Node
	// Immutable says that only initialization writes the field.
	Immutable bool
	// Ordinary says that the field is not one that the DOM or Node declares, so that only a write changes it.
	Ordinary bool
	// Numbered says that the property may be an element, of an array that is seen through an object type.
	Numbered bool
	// AnyElement says that the read stands for every element, so that holes need not comply.
	AnyElement bool
}

// Allocation is an object that the function being executed made.
type Allocation struct {
	Site *ast.Node
	Time int
	// EscapedAt is when other code first could reach the object, on any path. It is zero until then.
	EscapedAt int
	// Respites holds the spans of time in which it has only escaped on paths that have left the function.
	Respites []Respite
	// Initial gives a location's first content, or nil if only its type is known. It may assume facts.
	Initial func(Location) *Value

	Closure *Closure
	// Class is the class of which it is an instance, and no subclass's.
	Class *ast.Node
	// Items holds the first elements of an array, or keys of a set, if they are all known.
	Items []*Value
	// Names lists the first properties of an object literal, if they are all known.
	Names []string
	// Absent, if set, gives the formula that an element starts out undefined though its type does not say so.
	Absent func(index *logic.Term) *logic.Term
	// Sparse says that such elements are holes, and Captures that they are groups of a match, which nobody fills.
	Sparse, Captures bool
	// Literal marks a literal that has not yet been held to a named type's refinements.
	Literal bool
	// CopiesDoubted marks a literal with a spread whose type is in doubt.
	CopiesDoubted bool
	// Raw is set while the invariants of the object's class may not hold.
	Raw *Rawness
}

func (a *Allocation) EscapedBy(time int) bool { return a.EscapedAt != 0 && a.EscapedAt <= time }

// Respite is a span of time. Until is zero while it lasts.
type Respite struct{ From, Until int }

// IsShared reports whether other code may reach the object on the path that is being executed.
func (a *Allocation) IsShared() bool {
	return a.EscapedAt != 0 && (len(a.Respites) == 0 || a.Respites[len(a.Respites)-1].Until != 0)
}

// IsSharedAt is IsShared for the path of an event.
func (a *Allocation) IsSharedAt(e *Event) bool {
	return a.EscapedBy(e.Time) && !slices.ContainsFunc(a.Respites, func(r Respite) bool { return r.From <= e.Time && (r.Until == 0 || e.Time < r.Until) })
}

// Allocate makes an object. Its identity is a negative constant, distinct from that of any other.
func (x *Machine) Allocate(site *ast.Node, kind scalar.Kinds, shape typing.Shape, initial func(Location) *Value) *Value {
	made := &Allocation{Site: site, Time: x.Tick(), Initial: initial}
	v := &Value{Value: x.Enc.Of(kind, x.B.Int(int64(-made.Time))), Shape: shape, Own: made, MayBe: []*Allocation{made}, Extras: NoExtras}
	if x.State != nil && kind == scalar.Object {
		x.State.Heap = &Event{Kind: Allocate, Prev: x.State.Heap, Time: made.Time, Node: site, Object: v}
	}
	x.Made[site] = append(x.Made[site], v)
	return v
}

func (x *Machine) joinHeaps(onFirst *logic.Term, first, second *Event) *Event {
	if first == second {
		return first
	}
	return &Event{Kind: Joined, Prev: first, Other: second, Condition: onFirst, Time: x.Tick()}
}

// Escape records that other code may reach a value from now on.
func (x *Machine) Escape(v *Value) {
	if v == nil {
		return
	}
	for _, made := range v.MayBe {
		x.Share(made)
	}
}

// Share is Escape for one object.
func (x *Machine) Share(made *Allocation) {
	switch {
	case made.IsShared():
		return
	case made.EscapedAt == 0:
		made.EscapedAt = x.Tick()
	default:
		made.Respites[len(made.Respites)-1].Until = x.Tick()
	}
	if x.Escaped = append(x.Escaped, made); made.Closure != nil {
		x.release(made.Closure)
	}
}

func (x *Machine) EscapeAll(values []*Value) {
	for _, v := range values {
		x.Escape(v)
	}
}

// IsStable reports whether nothing but initialization changes a location.
func (at *Location) IsStable() bool {
	switch {
	case at.Region == effects.TypedLength, at.Immutable:
		return true
	case at.Region == effects.Length:
		return at.Object.Frozen >= FixedLength
	case at.Region == effects.Held:
		return false // Freezing does not reach it.
	}
	return at.Object.Frozen >= FrozenShallowly
}

// Cursor is what a built-in iterator goes over.
type Cursor struct {
	Over *Value
	// Count is how many values are to come, or nil if that is not known.
	Count *logic.Term
	// Yield makes the next value, given its type.
	Yield func(node *ast.Node, t *typing.Type) *Value
	// Describe, if set, gives what is true of each value. An array of them goes by it, where Yield would make objects.
	Describe func(*Value) *logic.Term
}

// ScanPosition is a regular expression's `lastIndex`, just after it was written or a search moved it. Summaries
// do not mention that property, so it is only known until the next call or change of the heap.
type ScanPosition struct {
	regexp, index *Value
	path          *Path
}

// LastIndex returns what is known of that property, or nil.
func (x *Machine) LastIndex(object *Value, known *ScanPosition) *Value {
	if known == nil || known.regexp.Payload != object.Payload || x.State == nil || commonAncestor(known.path, x.State.Path) != known.path {
		return nil
	}
	return known.index
}

func (x *Machine) NoteLastIndex(regexp, index *Value) {
	if x.State != nil {
		x.Scanned = &ScanPosition{regexp, index, x.State.Path}
	}
}

// Reading is what a location holds, and what is known of it provided that the location exists.
type Reading struct {
	Value *Value
	Fact  *logic.Term
	// Least is a bound on a length that Fact implies on every path. It spares the solver a search through them all.
	Least int64
}

// UnknownRead is a read that ended at an event which left the location unknown.
type UnknownRead struct {
	At      Location
	Version *Event
	Value   *Value
}

// Cycle is a loop, a repeated callback or a recursion.
type Cycle interface {
	// CauseOf returns the syntax in it that may spoil a region.
	CauseOf(effects.Region) *ast.Node
}

// IsGlobal reports whether a location is a variable that is also a property: of the global object, or of a namespace.
func (at *Location) IsGlobal() bool { return at.Region == effects.Cell && at.Name != "" }
