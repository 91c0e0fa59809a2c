// Package liquid proves goals from paths, and infers on the way the invariants that they need.
//
// A goal is tried on a small slice of its path, which widens while the goal fails. Candidates whose
// instances enter a slice are settled by Houdini's method: assume them all, and strike out those
// whose checks fail until none does. Leaving out a fact or a candidate can only lose proofs.
package liquid

import (
	"os"

	"github.com/rsc-verify/rsc/checker/internal/decide"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/smt"
)

// Path is what is known at a point: Fact, and all that its parent knows. The nil path knows nothing.
type Path struct {
	Parent *Path
	Fact   *logic.Term

	step *step
}

// Query asks whether Goal follows from Path.
type Query struct {
	Path *Path
	Goal *logic.Term
}

// Candidate is a guess at part of an invariant. It is true if all its checks are, given the
// instances of every candidate that is true, itself included.
type Candidate struct {
	// Checks is called at most once, and only if an instance bears on a query. It may build terms,
	// make unknowns and add instances to any unknown.
	Checks func() []Query

	state      state
	dependents []*check // those whose proof assumed this candidate
}

// Instance is what a candidate says at one place.
type Instance struct {
	Candidate *Candidate
	Formula   *logic.Term
}

// Unknown is a predicate to be inferred. Its Holds variable stands in paths, also under
// disjunctions, and implies the formula of each instance whose candidate is true.
type Unknown struct {
	Holds *logic.Term
	// Instances may grow at any time, even while the system is being solved.
	Instances []Instance
	// Expand, if set, is called once, before Instances is first read.
	Expand func()

	expanded bool
	indexed  int         // how many Instances are in the index
	onPath   int         // how many facts of the current path mention Holds
	ground   []*instance // those that mention nothing, such as false
}

// Outcome is the answer to a query.
type Outcome struct {
	Proven bool
	// GaveUp says why the solver reached no answer, if it did not.
	GaveUp string
}

// Stats counts the work of a System.
type Stats struct {
	Candidates int // candidates examined
	Decisions  int // calls of the in-process procedure
	Formulas   int // facts and instances loaded into it
	Work       int // what it spent on them, in units of about ten nanoseconds
	Z3Queries  int
}

// System answers queries over the terms of one builder. Its paths and candidates are its alone.
// A query made from within Checks sees only the candidates that are settled already.
type System struct {
	Stats Stats
	// Hurried gives each goal one try, on the narrowest slice.
	Hurried bool

	b          *logic.Builder
	z3         *smt.Solver
	crossCheck bool

	index
	fixpoint
	provenAt logic.Table[*step] // by goal
	idle     []*problem
	// spare holds the solvers of earlier problems, for their buffers.
	spare []*decide.Solver
}

// NewSystem returns a system that turns to solver for what it cannot decide itself.
func NewSystem(b *logic.Builder, solver *smt.Solver) *System {
	s := &System{b: b, z3: solver, crossCheck: os.Getenv("RSC_CROSS_CHECK") == "1"}
	s.Reset()
	return s
}

// Reset forgets all paths and candidates, as is needed before the builder is reset.
// Idle problems go too: their buffers lead back to all that the candidates were made from. A solver's lead only to terms.
func (s *System) Reset() {
	for _, p := range s.idle {
		s.spare = append(s.spare, p.solver)
	}
	if !s.b.ErasesAll() {
		s.spare = nil
	}
	*s = System{Stats: s.Stats, b: s.b, z3: s.z3, crossCheck: s.crossCheck, spare: s.spare}
	s.root = &step{feasibility: feasible}
	s.current = []*step{s.root}
}

// NewUnknown returns an unknown with no instances.
func (s *System) NewUnknown() *Unknown {
	u := &Unknown{Holds: s.b.BoolVar("holds")}
	s.nodeOf(u.Holds).unknown = u
	return u
}

// Prove answers a query, inferring what it needs.
func (s *System) Prove(q Query) Outcome {
	if q.Goal == s.b.True {
		return Outcome{Proven: true}
	}
	at := s.stepOf(q.Path)
	s.moveTo(at)
	if earlier, ok := s.provenAt.Get(q.Goal.ID); ok && s.isCurrent(earlier) || s.isKnown(q.Goal) {
		return Outcome{Proven: true}
	}
	outcome := s.prove(at, q.Goal, s.queryMode())
	if outcome.Proven {
		s.provenAt.Put(q.Goal.ID, at)
	}
	return outcome
}

// RestsOnInference reports whether a query is proven, but would not be without any candidate.
func (s *System) RestsOnInference(q Query) bool {
	return !s.prove(s.stepOf(q.Path), q.Goal, factsOnly).Proven && s.Prove(q).Proven
}

func (u *Unknown) expand() {
	if !u.expanded && u.Expand != nil {
		u.expanded = true
		u.Expand()
	}
}
