// Package decide settles small formulas in process, in microseconds, so that Z3 seldom has to start.
//
// The search keeps a total assignment: assigned literals have their value, and any other comparison
// has the value that the simplex tableau gives it. It repairs one false clause at a time, and learns
// from conflicts. When no clause is false, the assignment is checked against integrality, congruence,
// division, products and bits, and whatever it breaks comes back as a lemma.
//
// All arithmetic is exact. An overflow or a spent budget gives Unknown.
package decide

import "github.com/rsc-verify/rsc/checker/internal/logic"

// Status is the answer to Check.
type Status uint8

// The statuses.
const (
	Unknown Status = iota
	Unsat
	Sat
	// Plausible means that a model exists if some product or bit operation may take a wrong value,
	// and that no lemma at hand rules it out.
	Plausible
)

// Effort says how hard Check tries to reach Sat or Unsat.
type Effort uint8

// The efforts.
const (
	// Quick uses only the lemmas that tend to give proofs.
	Quick Effort = iota
	// Thorough has a larger budget, steers products towards a true model, and explains bits and
	// wrapping in full.
	Thorough
)

// The budgets of one Check. Higher ones keep more queries from Z3, and delay those that need it.
const (
	quickWork    = 120_000 // literals and tableau entries touched
	thoroughWork = 1_000_000
	maxBranches  = 60
	maxRounds    = 48 // of lemmas about division, products and bits
)

// abort is the panic that unwinds a Check that cannot go on.
type abort struct{}

// Solver holds a growing set of assertions. An integer term that is not a sum is just a number within
// its static range until it is unfolded, which lets the caller choose how much of a large term counts.
type Solver struct {
	b *logic.Builder
	search
	tableau
	encoding
	theories

	effort    Effort
	work      int
	branches  int
	rounds    int
	conflicts int
	aborted   bool
}

// New returns a solver with no assertions.
func New(b *logic.Builder) *Solver {
	s := &Solver{b: b}
	s.Reset()
	return s
}

// Reset forgets everything and keeps the memory.
func (s *Solver) Reset() {
	s.search.reset()
	s.tableau.reset()
	s.encoding.reset()
	s.theories.reset()
	s.aborted = false
}

// Check decides the assertions together with the assumptions. Consecutive calls are cheaper when
// their assumptions begin alike.
func (s *Solver) Check(assumptions []Literal, effort Effort) Status {
	s.effort, s.work, s.branches, s.rounds, s.conflicts = effort, 0, 0, 0, 0
	status := Unknown
	s.aborted = !completes(func() {
		if s.aborted {
			s.backtrack(0)
			s.propagated = 0
			s.rebuildTableau()
		}
		status = s.solve(assumptions)
	})
	return status
}

// Work is what the last Check spent of its budget.
func (s *Solver) Work() int { return s.work }

// completes reports whether f ran without an abort.
func completes(f func()) (ok bool) {
	defer func() {
		if !ok {
			if r := recover(); r != (abort{}) {
				panic(r)
			}
		}
	}()
	f()
	return true
}

func (s *Solver) spend(work int) {
	if s.work += work; s.work > quickWork && (s.effort == Quick || s.work > thoroughWork) {
		panic(abort{})
	}
}

// add and mul keep every number within 2^62, so their operands cannot wrap a sum or a negation.
func add(x, y int64) int64 {
	sum := x + y
	if sum >= 1<<62 || sum <= -1<<62 {
		panic(abort{})
	}
	return sum
}

func mul(x, y int64) int64 {
	if x == 1 {
		return y
	}
	return mulLarge(x, y)
}

func mulLarge(x, y int64) int64 {
	product, ok := logic.CheckedMul(x, y)
	if !ok {
		panic(abort{})
	}
	return product
}

// extend lengthens a slice by one and returns the new element as it was left, to reuse its buffers.
func extend[T any](items *[]T) *T {
	n := len(*items)
	if n < cap(*items) {
		*items = (*items)[:n+1]
	} else {
		*items = append(*items, *new(T))
	}
	return &(*items)[n]
}
