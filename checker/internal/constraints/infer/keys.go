package infer

import (
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/constraints/heap"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/liquid"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

// insertion is a key that each round of a counting cycle may put into one Map, Set or object:
//
//	for (const node of nodes) degree.set(node.id, 0);
//
// If each round does, and nothing is ever taken out, the keys of all earlier rounds are there.
type insertion struct {
	region      effects.Region
	object, key *symbolic.Value
	// counter is the only part of the key that differs between rounds.
	counter   *Carried
	candidate *liquid.Candidate
}

// keptKeys returns what will be inferred of whether a collection, which a cycle only adds to, has a key at the head.
func (x *Engine) keptKeys(h *Head, at symbolic.Location, has *logic.Term) *logic.Term {
	b, wanted, unknown := x.B, at.Key, x.system.NewUnknown()
	if wanted == nil {
		wanted = x.Text(at.Name)
	}
	unknown.Expand = func() {
		for _, put := range x.insertions(h) {
			if put.region != at.Region || put.object.Payload != at.Object.Payload {
				continue
			}
			counter := put.counter.Value.Payload
			for _, round := range x.roundsFor(put, wanted.Payload) {
				then, key := map[*logic.Term]*logic.Term{counter: round}, put.key.Value
				key.Tag, key.Payload = b.Substitute(key.Tag, then), b.Substitute(key.Payload, then)
				done := b.And(b.Le(put.counter.Entry.Payload, round), b.Lt(round, counter))
				unknown.Instances = append(unknown.Instances, liquid.Instance{Candidate: put.candidate, Formula: b.Implies(b.And(done, x.Enc.Same(key, wanted.Value)), has)})
			}
		}
	}
	return unknown.Holds
}

// roundsFor returns the rounds that may have put in some key: the one that gives it the same form, or all those of a list of constants.
func (x *Engine) roundsFor(put *insertion, wanted *logic.Term) (rounds []*logic.Term) {
	counter := put.counter.Value.Payload
	if round := counterpart(counter, put.key.Payload, wanted); round != nil {
		return []*logic.Term{round}
	}
	for choice := put.key.Payload; choice.Op == logic.OpIte && len(rounds) < heap.MaxConstants; {
		if len(rounds) == 0 {
			rounds = append(rounds, x.B.Int(0))
		}
		rounds = append(rounds, x.B.Int(int64(len(rounds))))
		if next := choice.Args[2]; next.Op == logic.OpIte {
			choice = next
		} else {
			choice = choice.Args[1]
		}
	}
	return rounds
}

// counterpart returns what a term has in the place where another has a variable, or nil.
func counterpart(variable, form, t *logic.Term) *logic.Term {
	if form == variable {
		return t
	}
	if form.ID > variable.ID && form.Op == logic.OpApply && form.Func == t.Func {
		for i, arg := range form.Args {
			if found := counterpart(variable, arg, t.Args[i]); found != nil {
				return found
			}
		}
	}
	return nil
}

// maxInsertions bounds the keys that are followed through one cycle.
const maxInsertions = 8

func (x *Engine) insertions(h *Head) []*insertion {
	if h.insertions != nil {
		return h.insertions
	}
	h.insertions = []*insertion{}
	counter := x.counterOf(h)
	if counter == nil {
		return nil
	}
	for _, r := range h.rounds {
		x.eachEvent(r.state.Heap, h.event, func(e *symbolic.Event) {
			put := &insertion{region: effects.Member, object: e.Object, key: e.At.Key, counter: counter}
			if e.At.Region == effects.Property {
				put.region = effects.Own
			}
			if e.Kind == symbolic.Write && (e.At.Region == effects.Member && e.Grows || e.At.Region == effects.Property && e.Stored != nil) &&
				len(h.insertions) < maxInsertions && x.isRegular(h, put) {
				put.candidate = &liquid.Candidate{Checks: func() []liquid.Query { return x.checkInserted(h, put) }}
				h.insertions = append(h.insertions, put)
			}
		})
	}
	return h.insertions
}

// counterOf returns an integer that each round raises by one, or nil.
func (x *Engine) counterOf(h *Head) *Carried {
	for i, c := range h.Carried {
		if c.Value.Kinds == scalar.Int && c.Value.Payload.Op == logic.OpVar &&
			!slices.ContainsFunc(h.rounds, func(r *round) bool { return r.values[i].Payload != x.B.Add(c.Value.Payload, x.B.Int(1)) }) {
			return c
		}
	}
	return nil
}

// isRegular reports whether each round has the same collection, and a key that only depends on the counter.
func (x *Engine) isRegular(h *Head, put *insertion) bool {
	// A key that may be undefined may be a hole, which `forEach` skips.
	if put.key == nil || put.key.Kinds.Meets(scalar.Undefined) {
		return false
	}
	isNew := func(made *symbolic.Allocation) bool { return made.Time > h.Time }
	return !slices.ContainsFunc(put.key.MayBe, isNew) && !slices.ContainsFunc(put.object.MayBe, isNew) &&
		x.DependsOnlyOn(put.object.Payload, nil, h.Mark) &&
		x.DependsOnlyOn(put.key.Payload, put.counter.Value.Payload, h.Mark) && x.DependsOnlyOn(put.key.Tag, put.counter.Value.Payload, h.Mark)
}

func (x *Engine) checkInserted(h *Head, put *insertion) (checks []liquid.Query) {
	for _, r := range h.rounds {
		x.Probe(r.state, func() {
			has := x.Enc.Truthy(x.Read(symbolic.Location{Region: put.region, Object: put.object, Key: put.key}).Value)
			checks = append(checks, liquid.Query{Path: x.State.Path.Facts(), Goal: has})
		})
	}
	return checks
}
