package infer

import (
	"cmp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/liquid"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Shape is what a round of a cycle may change. It names objects by the site that makes them, so that
// it means the same in the next run.
type Shape struct {
	// Carried is keyed by variable, or by position for what is handed from round to round.
	Carried map[any]*CarriedShape
	Changes []ShapedChange
	escapes []*ast.Node
	// Unseen is the first call in the cycle that runs unseen code.
	Unseen *ast.Node
	// replaced says that a round may hand on another object than the one that a repeated callback starts from.
	replaced bool
	// Recursive says that a function, executed in place, calls itself.
	Recursive bool
}

// CarriedShape is what is known of a value that goes from one round of a cycle to the next.
type CarriedShape struct {
	kinds scalar.Kinds
	// types lists the types of the values, or holds nil if one has none.
	types []*typing.Type
	// doubted says that one of the values may not have its static type.
	doubted bool
	// parts is what all the objects among the values carry of their parts, unless they are mixed.
	parts *rtype.Type
	mixed bool
}

// ShapedChange is a region that a round may change.
type ShapedChange struct {
	effects.Change
	// site is nil for any object that has escaped.
	site   *ast.Node
	stored scalar.Kinds
	cause  *ast.Node
}

// Head is where the rounds of a cycle start.
type Head struct {
	shape *Shape
	frame *symbolic.Frame
	// before is the state on entry, and after the same with all that may change forgotten.
	before, after *symbolic.State
	symbolic.Mark
	firstEscape int

	event   *symbolic.Event
	Carried []*Carried
	// rounds holds the states that come back.
	rounds    []*round
	invariant *liquid.Unknown

	guessed bool
	// limits holds the numbers of rounds that the cycle may be meant to take.
	limits []*logic.Term
	// needs holds what must be true on entry for the candidates that proofs want.
	needs []symbolic.Comparison
	// insertions is nil until they have been looked for.
	insertions []*insertion
}

// Carried is a value that differs from round to round.
type Carried struct {
	Key any
	// Slot is negative for a value that is not in a variable.
	Slot         int
	Entry, Value *symbolic.Value
}

type round struct {
	state *symbolic.State
	// values is in the order of the head's carried values.
	values []*symbolic.Value
}

// states returns the state on entry, and then each that comes back.
func (h *Head) states() []*symbolic.State {
	states := []*symbolic.State{h.before}
	for _, r := range h.rounds {
		states = append(states, r.state)
	}
	return states
}

// ShapeAt returns what the rounds of a cycle have been seen to change.
func (x *Engine) ShapeAt(node *ast.Node) *Shape {
	s := x.shapes[node]
	if s == nil {
		s = &Shape{Carried: map[any]*CarriedShape{}}
		x.shapes[node] = s
	}
	return s
}

// EnterCycle forgets what the cycle at a node may change, and assumes its invariant.
func (x *Engine) EnterCycle(node *ast.Node, values []*Carried) *Head {
	x.Settle(node)
	s := x.ShapeAt(node)
	for _, site := range s.escapes {
		x.EscapeAll(x.Made[site])
	}
	for _, c := range values {
		x.Escape(c.Entry)
	}
	h := &Head{
		shape: s, frame: x.Frame, before: x.State.Fork(), Mark: x.Mark(), Carried: values, firstEscape: len(x.Escaped),
	}
	for _, c := range values {
		if c.Value = x.forgotten(s, c); c.Slot >= 0 {
			x.State.SetSlot(c.Slot, c.Value)
		}
	}
	h.event = x.ForgetChanges(node, s)
	h.event.Cycle, h.event.FirstRound = s, x.isFirstRound(values)
	h.event.Keys = func(at symbolic.Location, has *logic.Term) *logic.Term { return x.keptKeys(h, at, has) }
	h.invariant = x.system.NewUnknown()
	h.invariant.Expand = func() { x.guessInvariant(h) }
	x.Assume(h.invariant.Holds)
	x.guessElements(h)
	h.after = x.State.Fork()
	x.heads = append(x.heads, h)
	return h
}

// ForgetChanges records a clobber of all that a shape changes.
func (x *Engine) ForgetChanges(node *ast.Node, s *Shape) *symbolic.Event {
	e := &symbolic.Event{Kind: symbolic.Clobber, Node: node, Everything: s.Unseen != nil}
	for _, c := range s.Changes {
		if c.site == nil {
			e.Changes = append(e.Changes, symbolic.Change{Change: c.Change, Stored: c.stored})
		}
		for _, object := range x.Made[c.site] {
			e.Changes = append(e.Changes, symbolic.Change{Change: c.Change, Object: object, Stored: c.stored})
		}
	}
	return x.Happen(e)
}

func (x *Engine) forgotten(s *Shape, c *Carried) *symbolic.Value {
	x.Widen(s, c.Key, c.Entry)
	known := s.Carried[c.Key]
	var t *typing.Type
	v, isVariable := c.Key.(*ir.Var)
	switch {
	case !known.kinds.Meets(scalar.Reference), known.doubted:
	case isVariable && !typing.IsTop(x.Types.Declared(v.Declaration)):
		t = x.Types.Declared(v.Declaration)
	case !slices.Contains(known.types, nil):
		t = x.Types.Union(known.types)
	}
	result := x.Typed(x.Enc.Fresh("carried", known.kinds), t, x.Tick())
	if known.doubted {
		result = x.Doubting(result, x.B.False)
	}
	if known.parts != nil && !known.mixed {
		result = x.annotations.AssumeRefined(result, symbolic.Refined{Type: known.parts, Scope: &symbolic.Scope{Lasting: true}})
	}
	if isVariable && v.Declaration != nil {
		return x.annotations.Declared(result, v, x.Frame)
	}
	return result
}

// Widen makes room in a shape for a carried value, and reports whether there was none.
func (x *Engine) Widen(s *Shape, key any, v *symbolic.Value) bool {
	known := s.Carried[key]
	if known == nil {
		known = &CarriedShape{}
		s.Carried[key] = known
	}
	grew := !v.Kinds.Within(known.kinds)
	if known.kinds |= v.Kinds; grew && known.kinds.Meets(scalar.Fraction) {
		// What can be a fraction soon can be any number. Saying so now saves runs.
		known.kinds |= scalar.Number
	}
	if !known.doubted && slices.ContainsFunc(symbolic.LeavesOf(v), (*symbolic.Value).IsDubious) {
		known.doubted, grew = true, true
	}
	if !known.mixed && v.Kinds.Meets(scalar.Reference) {
		if parts := x.annotations.PartsOf(v); parts == nil || known.parts != nil && !rtype.Equal(parts, known.parts) {
			known.mixed, grew = true, grew || known.parts != nil
		} else if known.parts == nil {
			known.parts = parts
		}
	}
	if variable, ok := key.(*ir.Var); ok && (variable.Declaration == nil || !typing.IsTop(x.Types.Declared(variable.Declaration))) {
		return grew
	}
	for _, t := range x.TypesOf(v, nil) {
		covered := slices.ContainsFunc(known.types, func(other *typing.Type) bool {
			return other == nil || t != nil && (t == other || slices.Contains(other.Distributed(), t))
		})
		if !covered && (t == nil || t != x.Types.Union(known.types)) {
			known.types, grew = append(known.types, t), grew || known.kinds.Meets(scalar.Reference)
		}
	}
	return grew
}

// ComeBack ends a round. The values are those of the carried values that are not in variables.
func (x *Engine) ComeBack(h *Head, handedOn ...*symbolic.Value) {
	if x.State == nil {
		return
	}
	x.Settle(h.event.Node)
	r := &round{state: x.State.Fork()}
	for _, c := range h.Carried {
		var v *symbolic.Value
		if c.Slot >= 0 {
			v = x.State.Slot(c.Slot)
		} else {
			v, handedOn = handedOn[0], handedOn[1:]
		}
		v = x.Narrowed(v)
		x.Escape(v)
		x.Outgrown = x.Widen(h.shape, c.Key, v) || x.Outgrown
		r.values = append(r.values, v)
	}
	h.rounds = append(h.rounds, r)
	x.NoteRound(h)
	x.State = nil
}

// NoteRound adds to a head's shape all that has changed or escaped since the head.
func (x *Engine) NoteRound(h *Head) {
	s := h.shape
	for _, made := range x.Escaped[h.firstEscape:] {
		if made.Time < h.Time && !slices.Contains(s.escapes, made.Site) {
			s.escapes, x.Outgrown = append(s.escapes, made.Site), true
		}
	}
	x.eachEvent(x.State.Heap, h.event, func(e *symbolic.Event) {
		if e.Everything && s.Unseen == nil {
			s.Unseen, x.Outgrown = cmp.Or(e.Node, h.event.Node), true
			if e.Cycle != nil {
				s.Unseen = e.Cycle.(*Shape).Unseen
			}
		}
		for _, c := range changesOf(e) {
			cause := e.Node
			if e.Cycle != nil {
				cause = e.Cycle.CauseOf(c.Region)
			}
			x.noteChange(h, c, cause)
		}
	})
}

// eachEvent visits the events that lead from an earlier heap to a later one.
func (x *Engine) eachEvent(later, earlier *symbolic.Event, visit func(*symbolic.Event)) {
	seen := map[*symbolic.Event]bool{}
	for pending := []*symbolic.Event{later}; len(pending) > 0; {
		e := pending[len(pending)-1]
		for pending = pending[:len(pending)-1]; e.Time > earlier.Time && !seen[e]; e = e.Prev {
			x.Spend(1)
			seen[e] = true
			if visit(e); e.Other != nil {
				pending = append(pending, e.Other)
			}
		}
	}
}

// changesOf returns what a write or clobber changes.
func changesOf(e *symbolic.Event) []symbolic.Change {
	if e.Kind != symbolic.Write {
		return e.Changes
	}
	at := &e.At
	c := symbolic.Change{Change: effects.Change{Region: at.Region, Name: at.Name, Cell: at.Cell, Initializes: at.Immutable}, Object: e.Object}
	switch at.Region {
	case effects.Property:
		return []symbolic.Change{c, {Change: effects.Change{Region: effects.Own, Grows: e.Stored != nil}, Object: e.Object}}
	case effects.Length, effects.Member:
		c.Grows = e.Grows
	case effects.Element:
		if e.Stored != nil {
			c.Stored = e.Stored.Kinds
		}
	}
	return []symbolic.Change{c}
}

func (x *Engine) noteChange(h *Head, c symbolic.Change, cause *ast.Node) {
	add := func(site *ast.Node) {
		for i, known := range h.shape.Changes {
			if known.Change == c.Change && known.site == site {
				if known.stored != 0 && (c.Stored == 0 || !c.Stored.Within(known.stored)) {
					h.shape.Changes[i].stored, x.Outgrown = widerKinds(known.stored, c.Stored), true
				}
				return
			}
		}
		h.shape.Changes, x.Outgrown = append(h.shape.Changes, ShapedChange{c.Change, site, widerKinds(c.Stored, c.Stored), cause}), true
	}
	if c.Object == nil || c.Object.Born > 0 {
		add(nil)
	}
	if c.Object != nil {
		for _, made := range c.Object.MayBe {
			switch {
			case made.Time > h.Time:
			case slices.ContainsFunc(x.Made[made.Site], func(v *symbolic.Value) bool { return v.Own == made }):
				add(made.Site)
			default:
				// It was made by the run that made this closure, and escaped with the closure.
				add(nil)
			}
		}
	}
}

func widerKinds(k, l scalar.Kinds) scalar.Kinds {
	switch {
	case k == 0 || l == 0:
		return 0
	case (k | l).Meets(scalar.Number):
		return k | l | scalar.Number
	}
	return k | l
}

// CauseOf returns what, in the cycle, may spoil a region, preferring what does not merely add to it.
func (s *Shape) CauseOf(region effects.Region) (cause *ast.Node) {
	for _, c := range s.Changes {
		if c.Region == region && !c.Grows {
			return c.cause
		} else if c.Region == region {
			cause = c.cause
		}
	}
	if s.Unseen != nil {
		return s.Unseen
	}
	return cause
}

// Repeat runs a body any number of times, as a callback is. The body is given the carried values,
// and returns their next values. So does Repeat, for when it ends.
func (x *Engine) Repeat(node *ast.Node, initial []*symbolic.Value, body func([]*symbolic.Value) []*symbolic.Value) []*symbolic.Value {
	s, current := x.ShapeAt(node), slices.Clone(initial)
	// An object that each round hands back, as `reduce` often does, is not carried at all.
	var values []*Carried
	for position, v := range initial {
		if v.Own == nil || s.replaced {
			values = append(values, &Carried{Key: position, Slot: -1, Entry: v})
		}
	}
	h := x.EnterCycle(node, values)
	for _, c := range values {
		current[c.Key.(int)] = c.Value
	}
	again := x.B.BoolVar("again")
	x.At(x.State, func() {
		x.Decide(again)
		var handedOn []*symbolic.Value
		for position, v := range body(current) {
			if current[position] != initial[position] {
				handedOn = append(handedOn, v)
			} else if x.State != nil && !symbolic.IsSameAllocation(v, initial[position]) {
				s.replaced, x.Outgrown = true, true
			}
		}
		x.ComeBack(h, handedOn...)
	})
	x.Decide(x.B.Not(again))
	return current
}

// isFirstRound returns a formula that holds in a cycle's first round, and in no other if one of its counters moves.
func (x *Engine) isFirstRound(values []*Carried) *logic.Term {
	var unmoved []*logic.Term
	for _, c := range values {
		if c.Entry.Kinds.Within(scalar.Number) {
			unmoved = append(unmoved, x.Same(c.Value, c.Entry))
		}
	}
	return x.B.And(append(unmoved, x.B.Bool(len(unmoved) > 0))...)
}
