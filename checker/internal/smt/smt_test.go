package smt

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/logic/logictest"
)

// solverFor skips the test if this machine lacks that kind of solver.
func solverFor(t *testing.T, choice string) *Solver {
	t.Setenv("RSC_SOLVER", choice)
	t.Setenv("RSC_SOLVER_COMMAND", `["z3", "-in"]`)
	installation, err := Find()
	if err != nil {
		t.Skip(err)
	}
	s := installation.NewSolver()
	if s.transport != nil || installation.ID() == "" {
		t.Fatal("the solver started early, or has no ID")
	}
	t.Cleanup(s.Close)
	return s
}

func TestTransports(t *testing.T) {
	for _, choice := range []string{"library", "process", "command"} {
		t.Run(choice, func(t *testing.T) {
			s, b := solverFor(t, choice), logic.NewBuilder()
			x := b.IntVar(`|) (assert false) "`)
			negative := b.Lt(x, b.Int(0))
			if got := s.Check([]*logic.Term{negative, b.Lt(b.Int(5), x)}); got.Status != Unsat {
				t.Errorf("got %+v", got)
			}
			if got := s.Check([]*logic.Term{negative, b.Eq(x, b.Int(-7))}); got.Status != Sat {
				t.Errorf("got %+v", got)
			}
		})
	}
}

func TestEncodingKeepsMeaning(t *testing.T) {
	s, compared := solverFor(t, ""), 0
	for seed := range uint64(300) {
		g := logictest.New(seed, 3, logictest.Features{Divisions: true, Bits: true, Huge: seed%2 == 0})
		g.BoundSome()
		e, w := g.Int(3), g.RandomWorld()
		var formulas []*logic.Term
		for i, v := range g.Vars {
			formulas = append(formulas, g.B.Eq(v, g.B.Int(w.Values[i])))
		}
		want := e.Value(w)
		if !want.IsInt64() {
			continue
		}
		equal := g.B.Eq(e.Term, g.B.Int(want.Int64()))
		possible, otherwise := s.Check(append(slices.Clip(formulas), equal)), s.Check(append(formulas, g.B.Not(equal)))
		if possible.Status == Unknown || otherwise.Status == Unknown {
			continue
		}
		if compared++; possible.Status != Sat || otherwise.Status != Unsat {
			t.Fatalf("seed %d: %v in %v should be %v and nothing else: got %+v, %+v", seed, e.Term, w, want, possible, otherwise)
		}
	}
	if compared < 250 {
		t.Errorf("only %d terms were compared", compared)
	}
}

func TestDeadChildCostsOneQuery(t *testing.T) {
	s, impossible := solverFor(t, "process"), []*logic.Term{logic.NewBuilder().False}
	s.Check(impossible)
	if err := s.transport.(*child).command.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	if got := s.Check(impossible); got.Status != Unknown || !got.Transient {
		t.Errorf("from a dead child: %+v", got)
	}
	if got := s.Check(impossible); got.Status != Unsat {
		t.Errorf("after a restart: %+v", got)
	}
}

func TestHardQueryStopsAtTheWorkLimit(t *testing.T) {
	s, b := solverFor(t, ""), logic.NewBuilder()
	var formulas, cubes []*logic.Term
	for range 3 {
		x := b.IntVar("x")
		formulas, cubes = append(formulas, b.Lt(b.Int(0), x)), append(cubes, b.Mul(x, b.Mul(x, x)))
	}
	formulas = append(formulas, b.Eq(b.Add(cubes[0], cubes[1]), cubes[2]))
	if got := s.Check(formulas); got.Status != Unknown || got.Transient {
		t.Errorf("got %+v", got)
	}
	if got := s.Check([]*logic.Term{b.Lt(cubes[0], b.Int(0)), formulas[0]}); got.Status != Unsat {
		t.Errorf("the next query got %+v", got)
	}
}

// shrug is a Z3 that gives up.
type shrug struct{}

func (shrug) run(string) (string, error) { return "unknown", nil }
func (shrug) close()                     {}

func TestTimeoutIsAFailureAndTheWorkLimitIsNot(t *testing.T) {
	for patience, failures := range map[time.Duration]int{0: 1, time.Hour: 0} {
		s := &Solver{start: func() (transport, error) { return shrug{}, nil }, patience: patience}
		got := s.Check([]*logic.Term{logic.NewBuilder().False})
		if got.Status != Unknown || got.Transient != (failures > 0) || s.Failures != failures {
			t.Errorf("with a patience of %v: %+v, and %d failures", patience, got, s.Failures)
		}
	}
}

func TestMissingSolverSaysHowToGetOne(t *testing.T) {
	t.Setenv("RSC_SOLVER_COMMAND", "not JSON")
	for _, choice := range []string{"command", t.TempDir() + "/z3", t.TempDir() + "/libz3.so"} {
		t.Setenv("RSC_SOLVER", choice)
		if _, err := Find(); err == nil || !strings.Contains(err.Error(), "install Z3") {
			t.Errorf("RSC_SOLVER=%s: %v", choice, err)
		}
	}
}
