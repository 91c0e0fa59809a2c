package liquid

import (
	"github.com/rsc-verify/rsc/checker/internal/decide"
	"github.com/rsc-verify/rsc/checker/internal/logic"
)

// smallRanges are the ranges that a shown value is tried in, best first.
var smallRanges = [][2]int64{{0, 0}, {0, 1}, {0, 3}, {0, 16}, {-1, -1}, {0, 1024}, {-1024, 0}}

// Counterexample returns values of show for which the goal fails and the facts that bear on it hold.
// Booleans are 0 or 1. Earlier terms have the first claim on small values.
func (s *System) Counterexample(q Query, show []*logic.Term) (values []int64, ok bool) {
	at := s.stepOf(q.Path)
	if s.isInfeasible(at) {
		return nil, false
	}
	p := s.newProblem(at, s.queryMode())
	values, ok = p.counterexample(q.Goal, show)
	p.release()
	return values, ok
}

func (p *problem) counterexample(goal *logic.Term, show []*logic.Term) (values []int64, ok bool) {
	p.seed(goal)
	for _, t := range show {
		p.seed(t)
	}
	p.assertNearestGuards()
	if p.widen(widths[len(widths)-1]); p.truncated {
		p.widen(lastWidth)
	}
	switch p.refute(goal, decide.Thorough) {
	case decide.Unsat, decide.Unknown:
		// Z3 can take seconds over what is too hard here, and an example is not worth that.
		return nil, false
	case decide.Sat:
		values, ok = p.read(show)
	}
	b := p.b
	for i, t := range show {
		for _, r := range smallRanges {
			if t.Sort == logic.Bool {
				break
			}
			narrowed := b.Or(goal, b.Lt(t, b.Int(r[0])), b.Lt(b.Int(r[1]), t))
			if ok && r[0] <= values[i] && values[i] <= r[1] {
				goal = narrowed
				break
			}
			if p.refute(narrowed, decide.Thorough) == decide.Sat {
				goal = narrowed
				values, ok = p.read(show)
				break
			}
		}
	}
	return values, ok
}

func (p *problem) read(show []*logic.Term) (values []int64, ok bool) {
	values = make([]int64, len(show))
	for i, t := range show {
		if values[i], ok = p.solver.Value(t); !ok {
			return nil, false
		}
	}
	return values, true
}
