package refine

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/heap"
	"github.com/rsc-verify/rsc/checker/internal/constraints/infer"
	"github.com/rsc-verify/rsc/checker/internal/constraints/membership"
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/sites"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/liquid"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Refiner proves and assumes refinements during one run.
type Refiner struct {
	*heap.Heap
	Sites   *sites.Finder
	Record  *obligations.Recorder
	Members *membership.Tester
	Infer   *infer.Engine
	run     Runner
	named   namedTable
	trial   *Trial
	// contracts holds the contract of each frame whose function is being checked.
	contracts map[*symbolic.Frame]*Contract
	// debts is keyed by a value's own copy of its extras, which stays with it as it is narrowed and stored.
	debts map[*symbolic.Extras]*debt

	// implementing, assumingInvariants and unfolding end the recursion of types that speak of themselves.
	implementing       int
	assumingInvariants bool
	unfolding          []*ast.Symbol
}

// namedTable remembers the refinements that come with each of TypeScript's types.
type namedTable map[*typing.Type]*rtype.Type

// Runner is what refinements need of execution.
type Runner interface {
	// Lookup returns a variable's value, as seen from a frame.
	Lookup(*symbolic.Frame, *ir.Var) *symbolic.Value
	// Target returns the one function that a call runs, or nil.
	Target(*symbolic.Call) *symbolic.Closure
	// Inline executes a callee in place. It returns nil if that is not worth it.
	Inline(*symbolic.Closure, *symbolic.Call) *symbolic.Value
}

// New returns the refiner of a run, with the heap, the tester and the engine that assume its refinements.
func New(m *symbolic.Machine, record *obligations.Recorder, file *Tables, shapes infer.Shapes, run Runner) *Refiner {
	x := &Refiner{Sites: file.sites, Record: record, run: run, named: file.named, trial: file.trial, contracts: map[*symbolic.Frame]*Contract{}, debts: map[*symbolic.Extras]*debt{}}
	x.Heap = heap.New(m, x)
	x.Members = membership.New(x.Heap, file.sites, file.tests)
	x.Infer = infer.New(x.Heap, record, file.system, file.fields, shapes, x)
	return x
}

// Tables is what the refiners of one file share.
type Tables struct {
	sites  *sites.Finder
	system *liquid.System
	fields *infer.Fields
	tests  membership.Tests
	named  namedTable
	trial  *Trial
}

// NewTables returns empty tables.
func NewTables(found *sites.Finder, system *liquid.System, fields *infer.Fields) *Tables {
	return &Tables{sites: found, system: system, fields: fields, tests: membership.Tests{}, named: namedTable{}}
}
