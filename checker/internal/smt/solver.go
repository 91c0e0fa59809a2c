package smt

import (
	"fmt"
	"strings"
	"time"

	"github.com/rsc-verify/rsc/checker/internal/logic"
)

const (
	// resourceLimit bounds a query by Z3's own count of steps, which does not depend on load.
	resourceLimit = 300_000
	// timeout is the last stop, for work that Z3 does not count.
	timeout = 20 * time.Second
)

// setup turns off the complete non-linear engine, which ignores the resource limit.
var setup = fmt.Sprintf("(set-option :rlimit %d)(set-option :timeout %d)(set-option :smt.arith.nl.nra false)",
	resourceLimit, timeout.Milliseconds())

// transport carries SMT-LIB text to one Z3 context and back.
type transport interface {
	run(script string) (string, error)
	close()
}

// Solver is one Z3 context, for one goroutine at a time.
type Solver struct {
	start     func() (transport, error)
	transport transport
	// patience is how long an answer of "unknown" may take before it counts as a timeout.
	patience time.Duration
	// Failures counts the Transient results so far.
	Failures int
}

// Status says whether formulas can hold together.
type Status uint8

// The statuses.
const (
	Unknown Status = iota
	Sat
	Unsat
)

// Result is Z3's answer.
type Result struct {
	Status Status
	// Reason explains Unknown.
	Reason string
	// Transient says that asking again might succeed.
	Transient bool
}

// Check decides the conjunction of formulas, given the bounds of their atoms. Axioms are the caller's
// to include. The context is reset first, so that earlier queries do not sway the answer.
func (s *Solver) Check(formulas []*logic.Term) Result { return s.ask(formulas, true) }

// Audit is Check for many second opinions. It skips the reset, which costs milliseconds, so whether
// it reaches an answer may depend on earlier queries.
func (s *Solver) Audit(formulas []*logic.Term) Result { return s.ask(formulas, false) }

func (s *Solver) ask(formulas []*logic.Term, reset bool) Result {
	result, err := s.check(formulas, reset)
	if err != nil {
		result = Result{Reason: "the solver failed: " + err.Error(), Transient: true}
	}
	if result.Transient {
		s.Failures++
	}
	if result.Status == Unknown {
		// An interrupted context may be left in any state.
		s.Close()
	}
	return result
}

func (s *Solver) check(formulas []*logic.Term, reset bool) (Result, error) {
	if s.transport == nil {
		started, err := s.start()
		if err != nil {
			return Result{}, err
		}
		s.transport, reset = started, true
	}
	if reset {
		// A version that lacks an option says so and carries on.
		if _, err := s.transport.run("(reset)" + setup + "(push)"); err != nil {
			return Result{}, err
		}
	}
	script := encode(formulas)
	began := time.Now()
	answer, err := s.transport.run("(pop)(push)\n" + script + "(check-sat)")
	if err != nil {
		return Result{}, err
	}
	switch answer = strings.TrimSpace(answer); {
	case answer == "unsat":
		return Result{Status: Unsat}, nil
	case answer == "sat":
		return Result{Status: Sat}, nil
	case time.Since(began) >= s.patience:
		return Result{Reason: "the solver ran out of time", Transient: true}, nil
	case answer == "unknown" || strings.Contains(answer, "resource limit") || strings.Contains(answer, "canceled"):
		return Result{Reason: "the solver reached its work limit"}, nil
	}
	return Result{}, fmt.Errorf("it answered %.200q", answer)
}

// Close ends the context. A later query starts another.
func (s *Solver) Close() {
	if s != nil && s.transport != nil {
		s.transport.close()
		s.transport = nil
	}
}
