package infer

import (
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

// noteLimit records how many rounds a test such as `i < n` allows, if i counts by one.
func (g *guesser) noteLimit(d *logic.Term) {
	for _, s := range g.subjects {
		if stride, ok := g.stride(s).Const(); !ok || stride != 1 && stride != -1 || !isCounter(s.value) {
			continue
		}
		for _, side := range []*logic.Term{d, g.B.Sub(g.B.Int(1), d)} {
			// The test `side <= 0` first fails when side has risen to one.
			if next := g.B.Substitute(side, g.mappings[1]); g.B.Sub(next, side) == g.B.Int(1) {
				if limit := g.B.Sub(g.B.Int(1), g.entry(side)); !slices.Contains(g.head.limits, limit) {
					g.head.limits = append(g.head.limits, limit)
				}
			}
		}
	}
}

// stride returns how much a subject grows in a round, if all rounds agree, and otherwise the subject itself.
func (g *guesser) stride(s subject) *logic.Term {
	atom := s.value.Payload
	stride := atom
	for i, mapping := range g.mappings[1:] {
		if mapping[atom] == nil {
			return atom
		}
		next := g.B.Sub(mapping[atom], atom)
		if i > 0 && next != stride {
			return atom
		}
		stride = next
	}
	return stride
}

// proposeRelations relates how far the counters have moved since the entry.
func (g *guesser) proposeRelations(later []*Head) {
	b := g.B
	moved := func(s subject) *logic.Term { return b.Sub(s.value.Payload, g.entry(s.value.Payload)) }
	var counters, regular []subject
	for _, s := range g.subjects {
		// Sums of fractions are common, and are never indices.
		if !isCounter(s.value) || s.value.Kinds.Meets(scalar.Fraction) && !g.usedAsIndex(s.value.Payload) {
			continue
		}
		if g.isFixed(g.stride(s)) {
			regular = append(regular, s)
		}
		if len(counters) < maxRelated {
			counters = append(counters, s)
		} else if g.isFixed(g.stride(s)) {
			// Any number of regular counters can keep step with the first.
			g.proposeAs(b.Eq(b.Mul(moved(s), g.stride(regular[0])), b.Mul(moved(regular[0]), g.stride(s))), true)
		}
	}
	for i, s := range counters {
		for j, t := range counters {
			sStride, tStride := g.stride(s), g.stride(t)
			switch {
			case i == j, !g.isFixed(tStride):
			case g.isFixed(sStride):
				if i < j {
					g.proposeAs(b.Eq(b.Mul(moved(s), tStride), b.Mul(moved(t), sStride)), true)
				}
			default:
				g.proposeProgress(moved(s), moved(t), tStride, later)
			}
			if i < j && !g.isFixed(sStride) && !g.isFixed(tStride) {
				g.propose(b.Le(moved(s), moved(t)))
				g.propose(b.Le(moved(t), moved(s)))
				g.propose(b.Eq(moved(s), b.Neg(moved(t))))
				for k, u := range counters {
					if k != i && k != j {
						g.propose(b.Eq(moved(u), b.Add(moved(s), moved(t))))
					}
				}
			}
		}
	}
}

// proposeFilled guesses that what starts out missing is there after the first round, as the best item so far is.
func (g *guesser) proposeFilled() {
	i := slices.IndexFunc(g.subjects, func(s subject) bool {
		_, regular := g.stride(s).Const()
		return regular && s.value.Kinds == scalar.Int && isCounter(s.value)
	})
	for _, c := range g.head.Carried {
		if i >= 0 && c.Entry.Kinds.Within(scalar.Nullish) {
			counter := g.subjects[i].value.Payload
			g.propose(g.B.Or(g.B.Eq(counter, g.entry(counter)), g.B.Not(g.Has(c.Value, scalar.Nullish))))
		}
	}
}

// usedAsIndex reports whether some goal after the head mentions an atom.
func (g *guesser) usedAsIndex(atom *logic.Term) bool {
	found := false
	for _, c := range g.Comparisons[g.head.FirstComparison:min(g.head.FirstComparison+maxComparisons, len(g.Comparisons))] {
		if c.IsGoal && !found {
			logic.Walk(c.Formula, func(t *logic.Term) bool {
				found = found || t == atom
				return !found && t.ID > atom.ID
			})
		}
	}
	return found
}

// proposeProgress compares an irregular counter with a regular one: it may move by at most one step
// a round, or by as many as an inner loop takes.
func (g *guesser) proposeProgress(moved, rounds, stride *logic.Term, later []*Head) {
	b := g.B
	step, constant := stride.Const()
	if !constant || step == 0 {
		return
	}
	if step < 0 {
		rounds, step = b.Neg(rounds), -step
	}
	moved = b.Mul(moved, b.Int(step))
	g.propose(b.Le(moved, rounds))
	g.propose(b.Le(rounds, moved))
	g.propose(b.Le(b.Neg(rounds), moved))
	own := g.head.limits
	for _, inner := range later {
		for _, limit := range inner.limits {
			if !g.isFixed(limit) {
				continue
			}
			// A stencil steps over the border after each row.
			for skipped := range int64(3) {
				g.proposeAs(b.Eq(moved, b.Mul(rounds, b.Add(limit, b.Int(skipped)))), true)
			}
			if len(own) > 0 && len(g.head.limits) < maxRelated {
				g.head.limits = append(g.head.limits, b.Mul(own[0], limit))
			}
		}
	}
}
