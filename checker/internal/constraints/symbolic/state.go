package symbolic

import (
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/liquid"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

// MayThrow is called after each change of state. Nearly anything can throw, so a handler must cope
// with every state that its block passes through.
func (x *Machine) MayThrow() {
	if len(x.Catchers) == 0 || x.State == nil {
		return
	}
	if x.OnThrow != nil {
		x.OnThrow()
	}
	throws, innermost := x.B.BoolVar("throws"), x.Catchers[len(x.Catchers)-1]
	x.At(x.State, func() {
		x.Decide(throws)
		*innermost = append(*innermost, Arrival{State: x.State})
	})
	x.Decide(x.B.Not(throws))
}

// Guarded runs an action, and returns the state in which an exception leaves it.
func (x *Machine) Guarded(action func()) *State {
	var thrown []Arrival
	x.Catchers = append(x.Catchers, &thrown)
	x.MayThrow()
	action()
	x.Catchers = x.Catchers[:len(x.Catchers)-1]
	return x.JoinAll(thrown).State
}

// ReadWhere gives the result of read where a formula holds, and of otherwise elsewhere.
func (x *Machine) ReadWhere(found *logic.Term, read, otherwise func() *Value) *Value {
	if found == x.B.False {
		return otherwise()
	}
	var v *Value
	if x.Where(found, func() { v = read() }); found == x.B.True {
		return v
	}
	return x.Choose(found, v, otherwise())
}

// State is everything that differs between paths. A nil state cannot be reached.
type State struct {
	Path *Path
	Heap *Event
	// Slots holds the variables that are reassigned.
	Slots []*Value
	// borrowed says that another state has the same slots.
	borrowed bool
}

// Path is a list of facts. Its nodes are shared between the states that branch from them.
type Path struct {
	liquid.Path
	up    *Path
	depth int
	// decision is set where the path chose a branch. Two paths that part have exclusive decisions.
	decision *logic.Term
	kinds    *kindFact
}

// kindFact lists what the path knows about the kinds of values.
type kindFact struct {
	scalar.KindTest
	next *kindFact
	// depth is that of the path which learnt it.
	depth int
}

// Facts returns the path as the solver takes it.
func (p *Path) Facts() *liquid.Path {
	if p.up == nil {
		return nil
	}
	return &p.Path
}

func (p *Path) extend(fact, decision *logic.Term) *Path {
	return &Path{Path: liquid.Path{Parent: p.Facts(), Fact: fact}, up: p, depth: p.depth + 1, decision: decision, kinds: p.kinds}
}

func (s *State) Fork() *State {
	if s == nil {
		return nil
	}
	s.borrowed = true
	other := *s
	return &other
}

func (s *State) Slot(i int) *Value {
	if i < len(s.Slots) {
		return s.Slots[i]
	}
	return nil
}

func (s *State) SetSlot(i int, v *Value) {
	if s.borrowed {
		s.Slots, s.borrowed = slices.Clone(s.Slots), false
	}
	for len(s.Slots) <= i {
		s.Slots = append(s.Slots, nil)
	}
	s.Slots[i] = v
}

// Assume adds a fact to the path.
func (x *Machine) Assume(fact *logic.Term) { x.addFact(fact, nil) }

// Decide takes the branch on which a condition holds.
func (x *Machine) Decide(condition *logic.Term) {
	if x.State != nil && x.contradicts(condition) {
		x.State = nil
	}
	x.addFact(condition, condition)
}

// recentFacts is how far back a branch looks for its own negation, which is found there when code tests one thing twice.
const recentFacts = 8

func (x *Machine) contradicts(condition *logic.Term) bool {
	negation := x.B.Not(condition)
	for p, n := x.State.Path, 0; p.up != nil && n < recentFacts; p, n = p.up, n+1 {
		if p.Fact == negation {
			return true
		}
	}
	return false
}

func (x *Machine) addFact(fact, decision *logic.Term) {
	switch {
	case x.State == nil, fact == x.B.True:
		return
	case fact == x.B.False && decision != nil:
		x.State = nil
		return
	case fact == x.State.Path.Fact && decision == nil:
		return
	}
	p := x.State.Path.extend(fact, decision)
	x.State.Path = p
	if test, ok := x.Enc.Tests(fact); ok {
		x.addKinds(p, test)
	} else if fact.Op == logic.OpAnd {
		for _, part := range fact.Args {
			if test, ok := x.Enc.Tests(part); ok {
				x.addKinds(p, test)
			}
		}
	}
}

func (x *Machine) addKinds(p *Path, test scalar.KindTest) {
	p.kinds = &kindFact{test, p.kinds, p.depth}
	if first, tested := x.firstTested[test.Tag]; !tested || p.kinds.depth < first {
		if x.firstTested == nil {
			x.firstTested = map[*logic.Term]int{}
		}
		x.firstTested[test.Tag] = p.kinds.depth
	}
}

// Narrowed returns v without the kinds that the path has ruled out.
func (x *Machine) Narrowed(v *Value) *Value {
	if x.State == nil {
		return v
	}
	return x.narrowedOn(x.State.Path, v)
}

func (x *Machine) narrowedOn(path *Path, v *Value) *Value {
	if _, constant := v.Tag.Const(); constant {
		return v
	}
	kinds := v.Kinds
	first, tested := x.firstTested[v.Tag]
	for fact := path.kinds; tested && fact != nil && fact.depth >= first; fact = fact.next {
		if fact.Tag == v.Tag {
			kinds &= fact.Kinds
		}
	}
	return x.Restricted(v, kinds)
}

// At runs an action in a copy of a state, and returns to the current one.
func (x *Machine) At(s *State, action func()) {
	current := x.State
	x.State = s.Fork()
	action()
	x.State = current
}

// Probe is At for code that only looks: it collects no obligations, and cannot throw into a catch.
func (x *Machine) Probe(s *State, action func()) {
	catchers := x.Catchers
	x.Catchers = nil
	x.Probing++
	x.At(s, action)
	x.Probing--
	x.Catchers = catchers
}

// Since returns the conjunction of what the path has learned after an earlier point of it.
func (x *Machine) Since(start *Path) *logic.Term {
	if x.State == nil {
		return x.B.False
	}
	facts, _ := x.State.Path.suffix(start)
	return x.B.And(facts...)
}

// Learned runs an action that may only assume things, and returns those facts in place of assuming them.
func (x *Machine) Learned(action func()) (facts *logic.Term) {
	x.At(x.State, func() {
		start := x.State.Path
		action()
		facts = x.Since(start)
	})
	return facts
}

// Where runs an action that may only assume things, as if a condition held.
func (x *Machine) Where(condition *logic.Term, action func()) {
	if condition == x.B.True {
		action()
		return
	}
	var facts *logic.Term
	x.At(x.State, func() {
		x.Assume(condition)
		facts = x.Learned(action)
	})
	x.Assume(x.B.Implies(condition, facts))
}

// suffix returns the facts and decisions after an ancestor, oldest first.
func (p *Path) suffix(ancestor *Path) (facts, decisions []*logic.Term) {
	for ; p != ancestor; p = p.up {
		facts = append(facts, p.Fact)
		if p.decision != nil {
			decisions = append(decisions, p.decision)
		}
	}
	slices.Reverse(facts)
	slices.Reverse(decisions)
	return facts, decisions
}

func commonAncestor(p, q *Path) *Path {
	for p != q {
		if p.depth >= q.depth {
			p = p.up
		} else {
			q = q.up
		}
	}
	return p
}

// separateFacts is how many facts of a branch are guarded one by one, so that slicing can part them.
// Beyond that they go together, which keeps deep nests of branches linear.
const separateFacts = 24

// Join merges two states that parted at a decision. It also returns the condition for being on the first.
func (x *Machine) Join(s, t *State) (*State, *logic.Term) {
	b := x.B
	switch {
	case s == nil:
		return t, b.False
	case t == nil:
		return s, b.True
	}
	ancestor := commonAncestor(s.Path, t.Path)
	sFacts, sDecisions := s.Path.suffix(ancestor)
	tFacts, tDecisions := t.Path.suffix(ancestor)
	onFirst := b.And(sDecisions...)
	if len(sDecisions) > 0 && len(tDecisions) > 0 && sDecisions[0] == b.Not(tDecisions[0]) {
		onFirst = sDecisions[0]
	}
	var facts []*logic.Term
	guard := func(condition *logic.Term, branch []*logic.Term) {
		if len(branch) > separateFacts {
			branch = []*logic.Term{b.And(branch...)}
		}
		for _, fact := range branch {
			if fact != condition {
				facts = append(facts, b.Implies(condition, fact))
			}
		}
	}
	guard(onFirst, sFacts)
	guard(b.Not(onFirst), tFacts)
	joined := &State{Path: ancestor, Heap: x.joinHeaps(onFirst, s.Heap, t.Heap)}
	if fact := b.And(facts...); fact != b.True {
		decision := b.Or(b.And(sDecisions...), b.And(tDecisions...))
		if decision == b.True {
			decision = nil
		}
		joined.Path = ancestor.extend(fact, decision)
	}
	joined.Slots = make([]*Value, min(len(s.Slots), len(t.Slots)))
	for i := range joined.Slots {
		if first, second := s.Slots[i], t.Slots[i]; first == second {
			joined.Slots[i] = first
		} else if first != nil && second != nil {
			// What a path has shown of a value's kind would not be known of the choice.
			joined.Slots[i] = x.Choose(onFirst, x.narrowedOn(s.Path, first), x.narrowedOn(t.Path, second))
		}
	}
	return joined, onFirst
}

// Arrival is a state that reaches a join, with the value that it brings, if any.
type Arrival struct {
	State *State
	Value *Value
}

// JoinAll merges arrivals, last first: those have the most in common.
func (x *Machine) JoinAll(arrivals []Arrival) (result Arrival) {
	for _, next := range slices.Backward(arrivals) {
		switch {
		case next.State == nil:
		case result.State == nil:
			result = next
		default:
			joined, onNext := x.Join(next.State, result.State)
			result.State = joined
			if next.Value != nil {
				result.Value = x.Choose(onNext, next.Value, result.Value)
			}
		}
	}
	return result
}

// Either runs two actions on the two sides of a condition, and joins their states and values.
func (x *Machine) Either(condition *logic.Term, then, otherwise func() *Value) *Value {
	other := x.State.Fork()
	var arrivals []Arrival
	for _, branch := range []func() *Value{then, otherwise} {
		if x.Decide(condition); x.State != nil {
			v := branch()
			arrivals = append(arrivals, Arrival{x.State, v})
		}
		x.State, condition = other, x.B.Not(condition)
	}
	joined := x.JoinAll(arrivals)
	if x.State = joined.State; joined.Value == nil {
		return x.Undefined()
	}
	return joined.Value
}

// ByCase proves a formula of each side of a join.
func (x *Machine) ByCase(v *Value, formula func(*Value) *logic.Term) *logic.Term {
	var then, otherwise *logic.Term
	x.Where(v.Either.Condition, func() { then = formula(v.Either.Then) })
	x.Where(x.B.Not(v.Either.Condition), func() { otherwise = formula(v.Either.Otherwise) })
	return x.B.And(x.B.Implies(v.Either.Condition, then), x.B.Implies(x.B.Not(v.Either.Condition), otherwise))
}

// knownFacts is how far back Knows looks.
const knownFacts = 64

// Knows reports whether the path plainly holds a fact, or each of its parts.
func (x *Machine) Knows(fact *logic.Term) bool {
	for p, n := x.State.Path, 0; p.up != nil && n < knownFacts; p, n = p.up, n+1 {
		if p.Fact == fact || p.Fact.Op == logic.OpAnd && slices.Contains(p.Fact.Args, fact) {
			return true
		}
	}
	return fact == x.B.True || fact.Op == logic.OpAnd && !slices.ContainsFunc(fact.Args, func(part *logic.Term) bool { return !x.Knows(part) })
}
