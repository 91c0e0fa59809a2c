package liquid

import (
	"fmt"
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/decide"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/smt"
)

// mode says which instances a problem may use.
type mode uint8

const (
	factsOnly   mode = iota
	settledOnly      // those verified already
	inferring        // those verified, after settling any that are new
	checking         // also those assumed in the fixpoint under way
)

// assumption is an instance that is withdrawn if its candidate is refuted.
type assumption struct {
	candidate *Candidate
	formula   *logic.Term
	literal   decide.Literal
}

// problem is a slice of one path, loaded into a solver.
type problem struct {
	*System
	at     *step
	mode   mode
	solver *decide.Solver

	formulas    []*logic.Term
	assumptions []assumption
	literals    []decide.Literal

	nodes     []*node // in order of distance from the goals
	seeds     int     // how many of them the goals brought
	unfolded  int     // how many of them the solver interprets
	truncated bool    // whether the width left some unexplored
	stale     bool    // whether instances were indexed after their nodes were explored
	offers    []*Candidate

	mentioned, taken, functions, offPath logic.Table[struct{}]
}

func (s *System) newProblem(at *step, mode mode) *problem {
	if len(s.idle) == 0 {
		s.idle = append(s.idle, &problem{System: s, solver: s.newSolver()})
	}
	p := s.idle[len(s.idle)-1]
	s.idle = s.idle[:len(s.idle)-1]
	p.at, p.mode, p.seeds, p.unfolded = at, mode, 0, 0
	p.formulas, p.assumptions, p.nodes = p.formulas[:0], p.assumptions[:0], p.nodes[:0]
	p.mentioned.Clear()
	p.taken.Clear()
	p.offPath.Clear()
	p.solver.Reset()
	return p
}

func (s *System) newSolver() *decide.Solver {
	if len(s.spare) == 0 {
		return decide.New(s.b)
	}
	solver := s.spare[len(s.spare)-1]
	s.spare = s.spare[:len(s.spare)-1]
	return solver
}

func (p *problem) release() {
	p.Stats.Formulas += len(p.formulas) + len(p.assumptions)
	p.idle = append(p.idle, p)
}

// seed makes t a starting point of the slice.
func (p *problem) seed(t *logic.Term) {
	before := len(p.nodes)
	p.mention(t)
	p.seeds += len(p.nodes) - before
}

func (p *problem) assert(formula *logic.Term) {
	if p.taken.Put(formula.ID, struct{}{}) {
		p.formulas = append(p.formulas, formula)
		p.mention(formula)
		p.solver.Assert(formula)
	}
}

// refute looks for a model of the slice in which goal is false.
func (p *problem) refute(goal *logic.Term, effort decide.Effort) decide.Status {
	p.Stats.Decisions++
	p.assumptions = slices.DeleteFunc(p.assumptions, func(a assumption) bool { return a.candidate.state == refuted })
	p.literals = p.literals[:0]
	for _, a := range p.assumptions {
		p.literals = append(p.literals, a.literal)
	}
	p.literals = append(p.literals, p.solver.Literal(goal, false))
	status := p.solver.Check(p.literals, effort)
	p.Stats.Work += p.solver.Work()
	if status == decide.Unsat && p.crossCheck {
		p.confirm(goal)
	}
	return status
}

// confirm has Z3 repeat a proof from just the assumptions that it claims to need.
func (p *problem) confirm(goal *logic.Term) {
	formulas := append(slices.Clone(p.formulas), p.b.Not(goal))
	for _, a := range p.assumptions {
		if p.solver.Needed(a.literal) {
			formulas = append(formulas, a.formula)
		}
	}
	switch result := p.callZ3(func() smt.Result { return p.z3.Audit(formulas) }); {
	case result.Status == smt.Sat:
		panic(fmt.Sprintf("cross-check: Z3 satisfies what was found contradictory: %v", formulas))
	case result.Transient:
		p.doubt = Outcome{GaveUp: result.Reason}
	}
}

// askZ3 is refute by Z3.
func (p *problem) askZ3(goal *logic.Term) smt.Result {
	formulas := append(slices.Clone(p.formulas), p.b.Not(goal))
	for _, a := range p.assumptions {
		formulas = append(formulas, a.formula)
	}
	return p.callZ3(func() smt.Result { return p.z3.Check(formulas) })
}

func (s *System) callZ3(ask func() smt.Result) smt.Result {
	if s.z3 == nil {
		return smt.Result{Reason: "the goal needs Z3, and none was given"}
	}
	s.Stats.Z3Queries++
	return ask()
}
