// Package constraintstest sets up the tests of the executor's parts.
package constraintstest

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/heap"
	"github.com/rsc-verify/rsc/checker/internal/constraints/sites"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/liquid"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/prover"
	"github.com/rsc-verify/rsc/checker/internal/smt"
	"github.com/rsc-verify/rsc/checker/internal/spec/spectest"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Solver returns one that lasts for a test.
func Solver(t *testing.T) *smt.Solver {
	t.Helper()
	installation, err := smt.Find()
	if err != nil {
		t.Fatal(err)
	}
	solver := installation.NewSolver()
	t.Cleanup(solver.Close)
	return solver
}

// Bench is a machine at the start of a function, in a program of one file.
type Bench struct {
	*heap.Heap
	Sites  *sites.Finder
	System *liquid.System
}

func everyRule(verdict.Rule) bool { return true }

// New returns a bench whose heap has no invariants.
func New(t *testing.T, source string) *Bench {
	t.Helper()
	program := spectest.Load(t, map[string]string{"a.tsx": source})
	stages, file, b := symbolic.NewStages(program.Program, program.Types), program.File("a.tsx"), logic.NewBuilder()
	program.Types.GetDiagnostics(t.Context(), file)
	machine := symbolic.NewMachine(symbolic.NewWorld(stages, file, b))
	machine.State, machine.Frame.Checked = machine.Start(), true
	return &Bench{
		Heap: heap.New(machine, noInvariants{}), System: liquid.NewSystem(b, Solver(t)),
		Sites: sites.New(stages.Program, stages.Types, stages.Specs, stages.Effects, file, everyRule),
	}
}

// Type returns the type that the file's alias of some name stands for.
func (b *Bench) Type(name string) *typing.Type {
	return b.Types.GetDeclaredTypeOfSymbol(b.File.AsNode().Locals()[name])
}

// Proves reports whether the facts of the path imply a goal, with no doubted type believed.
func (b *Bench) Proves(goal *logic.Term) bool {
	return b.System.Prove(liquid.Query{Path: b.Hypotheses(true), Goal: goal}).Proven
}

type noInvariants struct{}

func (noInvariants) Held(v *symbolic.Value, _ *symbolic.Event, _ symbolic.Location) *symbolic.Value {
	return v
}
func (noInvariants) Taken(v *symbolic.Value, _ symbolic.Location) *symbolic.Value { return v }
func (noInvariants) Found(v *symbolic.Value, _ symbolic.Location) *symbolic.Value { return v }
func (noInvariants) IsMonotonic(*symbolic.Location) bool                          { return false }
func (noInvariants) Restore(*ast.Node)                                            {}

// Twin is a function's text, in which one part makes a rule's site safe and another does not.
type Twin struct {
	Name string
	Rule verdict.Rule
	// Code has `$` where Safe or Unsafe goes.
	Code, Safe, Unsafe string
}

// Twins checks that each safe text has no finding, and that each unsafe one has one of its rule.
func Twins(t *testing.T, header string, twins ...Twin) {
	t.Helper()
	files := map[string]string{}
	for i, twin := range twins {
		files[fmt.Sprint(i, "safe.tsx")] = header + strings.ReplaceAll(twin.Code, "$", twin.Safe)
		files[fmt.Sprint(i, "unsafe.tsx")] = header + strings.ReplaceAll(twin.Code, "$", twin.Unsafe)
	}
	program := spectest.Load(t, files)
	p := prover.New(program.Program, program.Types, Solver(t))
	findings := func(name string) []verdict.Site {
		for _, problem := range program.Types.GetDiagnostics(t.Context(), program.File(name)) {
			t.Errorf("tsc rejects this with TS%d: %s", problem.Code(), files[name])
		}
		return slices.DeleteFunc(p.File(program.File(name), prover.Options{Enabled: everyRule}).Sites, func(site verdict.Site) bool { return site.Proven })
	}
	for i, twin := range twins {
		for _, site := range findings(fmt.Sprint(i, "safe.tsx")) {
			t.Errorf("%s: false alarm: %s", twin.Name, site.Message)
		}
		if !slices.ContainsFunc(findings(fmt.Sprint(i, "unsafe.tsx")), func(site verdict.Site) bool { return site.Rule == twin.Rule }) {
			t.Errorf("%s: no `%s` finding with %q", twin.Name, twin.Rule, twin.Unsafe)
		}
	}
}
