package infer

import (
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/liquid"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// proposeFromResults guesses that what is asked of a recursive function's result holds of the arguments that it hands
// on, since it may return one of them, as it does an accumulator.
func (g *guesser) proposeFromResults() {
	if !g.head.shape.Recursive {
		return
	}
	limits := g.limitsNear(g.head.FirstComparison, g.isFixed)
	for _, s := range g.subjects {
		if isCounter(s.value) {
			for _, bound := range g.bounds(limits) {
				g.propose(bound(s.value.Payload))
			}
		}
	}
}

// bounds returns the comparisons that an index is likely to meet.
func (g *guesser) bounds(limits []*logic.Term) (bounds []func(n *logic.Term) *logic.Term) {
	for _, low := range []int64{-1, 0, 1} {
		bounds = append(bounds, func(n *logic.Term) *logic.Term { return g.B.Le(g.B.Int(low), n) })
	}
	for _, limit := range limits {
		bounds = append(bounds, func(n *logic.Term) *logic.Term { return g.B.Lt(n, limit) })
	}
	return bounds
}

// maxCarriedFields bounds the fields of one carried object that get candidates.
const maxCarriedFields = 4

// proposeFields guesses bounds for the numbers in an object that a cycle replaces with literals, as `best = { at: i }` does.
func (g *guesser) proposeFields() {
	for position, c := range g.head.Carried {
		if c.Value.Type == nil || c.Value.Kinds&^scalar.Nullish != scalar.Object || g.Types.Traits(c.Value.Type).Shape != typing.Other || !g.becomesLiteral(position) {
			continue
		}
		count, limits := 0, g.limitsNear(g.head.FirstComparison, g.isFixed)
		for _, field := range g.Types.GetPropertiesOfType(g.Types.GetNonNullableType(c.Value.Type)) {
			if count == maxCarriedFields || g.Types.IsAccessor(field) || !g.Types.Kinds(g.Types.GetTypeOfSymbol(field)).Within(scalar.Number) {
				continue
			}
			count++
			for _, bound := range g.bounds(limits) {
				g.proposeOf(position, func(object *symbolic.Value) (holds *logic.Term) {
					present := g.Has(object, scalar.Object)
					if present == g.B.False {
						return g.B.True
					}
					g.Where(present, func() {
						n := g.Member(g.Narrowed(object), field, field.Name)
						holds = g.B.And(g.Has(n, scalar.Int), bound(n.Payload))
					})
					return g.B.Implies(present, holds)
				})
			}
		}
	}
}

func (g *guesser) becomesLiteral(position int) bool {
	return slices.ContainsFunc(g.head.rounds, func(r *round) bool {
		return slices.ContainsFunc(r.values[position].MayBe, func(made *symbolic.Allocation) bool { return made.Names != nil })
	})
}

// proposeOf adds a candidate that reads the heap through a carried value, and so is built anew in each state.
func (g *guesser) proposeOf(position int, formula func(*symbolic.Value) *logic.Term) {
	h := g.head
	if len(h.invariant.Instances) >= maxCandidates {
		return
	}
	candidate := &liquid.Candidate{Checks: func() (checks []liquid.Query) {
		for i, s := range h.states() {
			v := h.Carried[position].Entry
			if i > 0 {
				v = h.rounds[i-1].values[position]
			}
			g.Probe(s, func() {
				goal := formula(v)
				checks = append(checks, liquid.Query{Path: g.State.Path.Facts(), Goal: goal})
			})
		}
		return checks
	}}
	g.Probe(h.after, func() {
		h.invariant.Instances = append(h.invariant.Instances, liquid.Instance{Candidate: candidate, Formula: formula(h.Carried[position].Value)})
	})
}
