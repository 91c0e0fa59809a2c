package smt

import (
	"fmt"
	"strconv"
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
	// Values holds the requested values after Sat, Booleans as 0 or 1. It is nil if one exceeds int64.
	Values []int64
	// Reason explains Unknown.
	Reason string
	// Transient says that asking again might succeed.
	Transient bool
}

// Check decides the conjunction of formulas, given the bounds of their atoms, and evaluates show
// in a model. Axioms are the caller's to include. The context is reset first, so that earlier queries
// do not sway the answer.
func (s *Solver) Check(formulas, show []*logic.Term) Result { return s.ask(formulas, show, true) }

// Audit is Check for many second opinions. It skips the reset, which costs milliseconds, so whether
// it reaches an answer may depend on earlier queries.
func (s *Solver) Audit(formulas []*logic.Term) Result { return s.ask(formulas, nil, false) }

func (s *Solver) ask(formulas, show []*logic.Term, reset bool) Result {
	result, err := s.check(formulas, show, reset)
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

func (s *Solver) check(formulas, show []*logic.Term, reset bool) (Result, error) {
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
	script, shown := encode(formulas, show)
	began := time.Now()
	answer, err := s.transport.run("(pop)(push)\n" + script + "(check-sat)")
	if err != nil {
		return Result{}, err
	}
	switch answer = strings.TrimSpace(answer); {
	case answer == "unsat":
		return Result{Status: Unsat}, nil
	case answer == "sat":
		values, err := s.values(shown)
		return Result{Status: Sat, Values: values}, err
	case time.Since(began) >= s.patience:
		return Result{Reason: "the solver ran out of time", Transient: true}, nil
	case answer == "unknown" || strings.Contains(answer, "resource limit") || strings.Contains(answer, "canceled"):
		return Result{Reason: "the solver reached its work limit"}, nil
	}
	return Result{}, fmt.Errorf("it answered %.200q", answer)
}

// values reads constants out of the model.
func (s *Solver) values(names []string) ([]int64, error) {
	if len(names) == 0 {
		return nil, nil
	}
	answer, err := s.transport.run("(get-value (" + strings.Join(names, " ") + "))")
	if err != nil {
		return nil, err
	}
	// The answer is ((name value) ...), where a negative value is (- digits).
	words := strings.Fields(strings.NewReplacer("(-", " - ", "(", " ", ")", " ").Replace(answer))
	values := make([]int64, len(names))
	for i, name := range names {
		if len(words) < 2 || words[0] != name {
			return nil, nil
		}
		digits := words[1]
		if words = words[2:]; digits == "-" && len(words) > 0 {
			digits, words = "-"+words[0], words[1:]
		}
		var invalid error
		if values[i], invalid = strconv.ParseInt(digits, 10, 64); invalid != nil {
			return nil, nil
		}
	}
	return values, nil
}

// Close ends the context. A later query starts another.
func (s *Solver) Close() {
	if s != nil && s.transport != nil {
		s.transport.close()
		s.transport = nil
	}
}
