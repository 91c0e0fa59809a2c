package liquid

import (
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/decide"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/smt"
)

type feasibility uint8

const (
	undetermined feasibility = iota
	feasible                 // as far as is known
	infeasible
)

const (
	// nearestGuards is how many of a path's last facts join a failing goal's slice, in case an
	// invariant contradicts them.
	nearestGuards = 4
	// feasibilityBatch is how many facts are tested for a contradiction at once.
	feasibilityBatch = 32
	// worthRemembering is the size of slice beyond which a proven goal becomes a fact.
	worthRemembering = 16
	// maxZ3Nodes is the largest slice that Z3 is given. On larger ones it only spends its budget.
	maxZ3Nodes = 80

	tooManyValues = "the goal depends on too many values"
)

func (s *System) queryMode() mode {
	if s.solving {
		return settledOnly
	}
	return inferring
}

func (s *System) prove(at *step, goal *logic.Term, mode mode) Outcome {
	p := s.newProblem(at, mode)
	outcome := p.prove(goal)
	if outcome.Proven && len(p.nodes) > worthRemembering && at != s.root {
		s.remember(at, goal)
	}
	p.release()
	return outcome
}

func (p *problem) prove(goal *logic.Term) Outcome {
	if p.Hurried {
		p.seed(goal)
		if p.widen(widths[0]); p.refute(goal, decide.Quick) == decide.Unsat {
			return Outcome{Proven: true}
		}
		return Outcome{GaveUp: "it has spent too long on other unproven sites of this function"}
	}
	status := p.widenUntilProven(goal)
	if status == decide.Unsat || p.isInfeasible(p.at) {
		return Outcome{Proven: true}
	}
	needsZ3 := false
	if quick := status; quick != decide.Sat {
		status = p.refute(goal, decide.Thorough)
		needsZ3 = status != decide.Sat && isNonlinear(goal) || status == decide.Unknown && quick == decide.Unknown
	}
	switch {
	case status == decide.Unsat:
		return Outcome{Proven: true}
	case needsZ3 && len(p.nodes) > maxZ3Nodes:
		return Outcome{GaveUp: tooManyValues}
	case needsZ3:
		switch result := p.askZ3(goal); result.Status {
		case smt.Unsat:
			return Outcome{Proven: true}
		case smt.Unknown:
			return Outcome{GaveUp: result.Reason}
		}
	}
	if p.truncated && p.doubt.GaveUp == "" {
		return p.proveOnLastWidth(goal)
	}
	return p.doubt
}

// proveOnLastWidth tells a goal that is false from one whose facts lie far away.
func (p *problem) proveOnLastWidth(goal *logic.Term) Outcome {
	p.widen(lastWidth)
	switch status := p.refute(goal, decide.Thorough); {
	case status == decide.Unsat:
		return Outcome{Proven: true}
	case status == decide.Unknown, p.truncated:
		return Outcome{GaveUp: tooManyValues}
	}
	return p.doubt
}

func (p *problem) widenUntilProven(goal *logic.Term) (status decide.Status) {
	p.seed(goal)
	for i, w := range widths {
		before := p.size()
		if i == len(widths)-1 {
			p.assertNearestGuards()
		}
		if p.widen(w); i == 0 || p.size() > before {
			if status = p.refute(goal, decide.Quick); status == decide.Unsat {
				break
			}
		}
	}
	return status
}

func (p *problem) assertNearestGuards() {
	for at, count := p.at, 0; at != nil && count < nearestGuards; at = at.parent {
		for _, f := range at.facts {
			p.assertFact(f)
		}
		count += max(1, len(at.facts))
	}
}

// isNonlinear reports whether a goal multiplies or divides by a variable, outside any heap read.
func isNonlinear(goal *logic.Term) (found bool) {
	logic.Walk(goal, func(t *logic.Term) bool {
		divides := (t.Op == logic.OpDiv || t.Op == logic.OpMod) && t.Args[1].Op != logic.OpConst
		found = found || divides || t.Op == logic.OpProduct || t.Op == logic.OpTimes || t.Op == logic.OpPlus
		return !found && t.Op != logic.OpApply
	})
	return found
}

// isInfeasible reports whether the facts of a path contradict each other. A contradiction must involve
// a fact that is new since the last feasible prefix, so each fact is tested about once.
func (s *System) isInfeasible(at *step) bool {
	var steps []*step
	known := at
	for ; known.feasibility == undetermined; known = known.parent {
		steps = append(steps, known)
	}
	slices.Reverse(steps)
	verdict := known.feasibility
	for len(steps) > 0 {
		size, facts := 0, 0
		for ; size < len(steps) && facts < feasibilityBatch; size++ {
			facts += len(steps[size].facts)
		}
		batch := steps[:size]
		if steps = steps[size:]; verdict == feasible && facts > 0 && s.contradicts(batch) {
			// The earlier steps of this batch may be feasible still.
			verdict, batch = infeasible, batch[size-1:]
		}
		for _, step := range batch {
			step.feasibility = verdict
		}
	}
	return verdict == infeasible
}

func (s *System) contradicts(steps []*step) bool {
	p := s.newProblem(steps[len(steps)-1], factsOnly)
	for _, step := range steps {
		for _, f := range step.facts {
			p.assertFact(f)
		}
	}
	p.seeds = len(p.nodes)
	p.widen(feasibilityWidth)
	status := p.refute(s.b.False, decide.Quick)
	p.release()
	return status == decide.Unsat
}
