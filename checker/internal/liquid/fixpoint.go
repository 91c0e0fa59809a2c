package liquid

import (
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/decide"
	"github.com/rsc-verify/rsc/checker/internal/logic"
)

type state uint8

const (
	unseen   state = iota
	assumed        // in the fixpoint under way
	verified       // in a completed fixpoint
	refuted
)

const (
	// maxFixpointDecisions bounds one fixpoint.
	maxFixpointDecisions = 500_000
	// maxUndecided is how many checks may spend their budget on one slice before the rest are spared it.
	maxUndecided = 3
	// maxScreening bounds the nesting of problems that wait for new candidates' first checks.
	maxScreening = 16
)

// check is one obligation of a candidate.
type check struct {
	candidate *Candidate
	at        *step
	goal      *logic.Term
	// open is set from when the check is queued until it is proven.
	open bool
	// status is its result in the latest slice; Unsat if it has not been tried there.
	status decide.Status
}

type fixpoint struct {
	solving   bool
	members   []*Candidate
	queue     []*step // those with pending checks
	screening int
	// doubt is set once a fixpoint is abandoned or a cross-check cut short. Any later failure may be due to it.
	doubt Outcome
}

// settle decides candidates, and all that their checks need.
func (s *System) settle(candidates []*Candidate) {
	s.solving = true
	verdict, limit := refuted, s.Stats.Decisions+maxFixpointDecisions
	// Deferred, so that a panic in Checks leaves nothing assumed.
	defer func() { s.conclude(verdict) }()
	s.assume(candidates)
	for i := 0; i < len(s.queue); i++ {
		if s.Stats.Decisions > limit {
			s.doubt.GaveUp = "inferring invariants reached its work limit"
			return
		}
		s.runChecks(s.queue[i])
	}
	verdict = verified
}

func (s *System) conclude(verdict state) {
	for _, c := range s.members {
		if c.dependents = nil; c.state == assumed {
			c.state = verdict
		}
	}
	for _, at := range s.queue {
		at.pending = nil
	}
	s.solving, s.screening, s.members, s.queue = false, 0, s.members[:0], s.queue[:0]
}

// assume brings candidates into the fixpoint. Their first checks run at once: those refute most
// candidates, which then never clutter a slice.
func (s *System) assume(candidates []*Candidate) {
	var first, later []*check
	for _, c := range candidates {
		if c.state != unseen {
			continue
		}
		c.state, s.members = assumed, append(s.members, c)
		s.Stats.Candidates++
		var queries []Query
		if c.Checks != nil {
			queries = c.Checks()
		}
		checks, screened := make([]check, len(queries)), false
		for i, q := range queries {
			if q.Goal == s.b.True {
				continue
			}
			checks[i] = check{candidate: c, at: s.stepOf(q.Path), goal: q.Goal}
			if screened && q.Goal != s.b.False {
				later = append(later, &checks[i])
			} else {
				first, screened = append(first, &checks[i]), true
			}
		}
	}
	for _, k := range first {
		s.enqueue(k)
	}
	if s.screening < maxScreening {
		s.screening++
		for _, k := range first {
			if k.open {
				s.runChecks(k.at)
			}
		}
		s.screening--
	}
	for _, k := range later {
		s.enqueue(k)
	}
}

func (s *System) enqueue(k *check) {
	if k.open || k.candidate.state != assumed {
		return
	}
	if k.open = true; len(k.at.pending) == 0 {
		s.queue = append(s.queue, k.at)
	}
	k.at.pending = append(k.at.pending, k)
}

func (s *System) strike(c *Candidate) {
	c.state = refuted
	for _, k := range c.dependents {
		s.enqueue(k)
	}
	c.dependents = nil
}

func (k *check) isClosed() bool { return !k.open || k.candidate.state != assumed }

// runChecks proves or strikes everything pending at one step, in one slice.
func (s *System) runChecks(at *step) {
	var p *problem
	for reached := 0; ; {
		checks := slices.DeleteFunc(at.pending, (*check).isClosed)
		if at.pending = nil; len(checks) == 0 {
			break
		}
		if p == nil {
			p = s.newProblem(at, checking)
		}
		for _, k := range checks {
			p.seed(k.goal)
		}
		for i := reached; i < len(checkWidths) && len(checks) > 0; i++ {
			if p.widen(checkWidths[i]) || i == reached {
				p.attempt(checks)
			}
			checks, reached = slices.DeleteFunc(checks, (*check).isClosed), i
		}
		for _, k := range checks {
			p.giveUpOn(k)
		}
	}
	if p != nil {
		p.release()
	}
}

// attempt tries each check on the slice. A model that fails one fails all that it falsifies.
func (p *problem) attempt(checks []*check) {
	for _, k := range checks {
		k.status = decide.Unsat
	}
	undecided := 0
	for i, k := range checks {
		if k.isClosed() || k.status != decide.Unsat || undecided == maxUndecided {
			continue
		}
		switch k.status = p.refute(k.goal, decide.Quick); k.status {
		case decide.Unknown:
			undecided++
		case decide.Unsat:
			p.close(k)
		case decide.Sat, decide.Plausible:
			for _, other := range checks[i+1:] {
				if other.status != decide.Unsat {
					continue
				}
				if value, ok := p.solver.Value(other.goal); ok && value == 0 {
					other.status = k.status
				}
			}
		}
	}
}

// close records a proof, to be redone if an assumption that it needed is refuted.
func (p *problem) close(k *check) {
	k.open = false
	for _, a := range p.assumptions {
		if a.candidate != k.candidate && p.solver.Needed(a.literal) {
			a.candidate.dependents = append(a.candidate.dependents, k)
		}
	}
}

// giveUpOn strikes the candidate of a check that failed on the widest slice, unless its path is dead.
// Z3 is not asked: most candidates are false, and it takes milliseconds over each.
func (p *problem) giveUpOn(k *check) {
	if k.isClosed() {
		return
	}
	if p.isInfeasible(k.at) {
		k.open = false
		return
	}
	p.strike(k.candidate)
}
