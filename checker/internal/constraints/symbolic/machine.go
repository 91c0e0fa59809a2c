package symbolic

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
	"github.com/microsoft/typescript-go/rsc/compiler"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Stages are the earlier stages, which last as long as their type checker.
type Stages struct {
	Program    *ir.Program
	Types      *typing.Types
	Specs      *spec.Resolver
	Effects    *effects.Analysis
	References *escape.Analysis
	// OnPanic, if set, sees each internal fault before it becomes a failure.
	OnPanic func(fault any)
}

// Tick advances the clock, which orders allocations, escapes and events.
func (g *World) Tick() int {
	g.Clock++
	return g.Clock
}

// FunctionKey identifies an uninterpreted function.
type FunctionKey struct {
	Name string
	// Version is the event after which the function describes the heap, if it does.
	Version *Event
	Region  effects.Region
	About   any
}

// Apply applies an uninterpreted function.
func (g *World) Apply(key FunctionKey, sort logic.Sort, args ...*logic.Term) *logic.Term {
	f := g.functions[key]
	if f == nil {
		f = g.B.Func(key.Name, sort)
		g.functions[key] = f
	}
	return g.B.Apply(f, args...)
}

// Predicate applies an uninterpreted predicate that nothing can change.
func (g *World) Predicate(name string, about any, args ...*logic.Term) *logic.Term {
	return g.Apply(FunctionKey{Name: name, About: about}, logic.Bool, args...)
}

// Mark is a point of the execution.
type Mark struct {
	firstTerm, Time, FirstComparison int
}

func (x *Machine) Mark() Mark { return Mark{x.B.IntVar("mark").ID, x.Tick(), len(x.Comparisons)} }

func Distinct[T comparable](items []T) (distinct []T) {
	for _, item := range items {
		if !slices.Contains(distinct, item) {
			distinct = append(distinct, item)
		}
	}
	return distinct
}

// Comparison is a formula that the code tests, or that a proof needs.
type Comparison struct {
	Formula *logic.Term
	IsGoal  bool
}

// NoteComparison keeps a condition or goal, as a source of candidate invariants.
func (x *Machine) NoteComparison(formula *logic.Term, isGoal bool) {
	if formula.Op != logic.OpConst && x.Probing == 0 {
		x.Comparisons = append(x.Comparisons, Comparison{formula, isGoal})
	}
}

// ExistsBefore reports whether a term only speaks of what existed at a point of the execution.
func (g *World) ExistsBefore(t *logic.Term, m Mark, argument func(*logic.Term) bool) bool {
	switch {
	case t.ID < m.firstTerm, t.Op == logic.OpConst:
		return true
	case t.Op == logic.OpVar:
		return false
	case g.Reads[t] != nil && g.Reads[t].Version.Time > m.Time:
		return false
	}
	return !slices.ContainsFunc(t.Args, func(arg *logic.Term) bool { return !argument(arg) })
}

// World is what all runs over one file share: its terms, its clock, and where execution stands.
type World struct {
	Stages
	Position
	File *ast.SourceFile
	B    *logic.Builder
	Enc  *scalar.Encoder
	// Annotated says that the program has refinements at all. Most have none, and skip much work.
	Annotated bool
	// Clock orders events, births and escapes.
	Clock int
	// root is the unknown heap from which every run starts.
	root *Event
	// Reads says which read of the heap each atom stands for, and ReadsOf lists those of each object.
	Reads   map[*logic.Term]*UnknownRead
	ReadsOf map[*logic.Term][]*UnknownRead
	// Inspected holds, for each object, the properties that the code has looked at.
	Inspected map[*logic.Term][]string

	// Sparse says that some `delete` or write to `length` may have left a hole.
	Sparse bool

	functions map[FunctionKey]*logic.Func
	lenient   *logic.Term
	texts     map[*logic.Term]*textFacts
}

// NewStages returns the analyses of a program that execution rests on.
func NewStages(program *compiler.Program, types *checker.Checker) Stages {
	return Stages{Program: ir.NewProgram(types), Types: typing.New(program, types)}.Anew()
}

// Anew returns stages that keep only what is known of names and types, which is the same in any world.
func (s Stages) Anew() Stages {
	stages := Stages{Program: s.Program, Types: s.Types, Specs: spec.NewResolver(s.Types.Program(), s.Types.Checker)}
	stages.Effects = effects.New(stages.Program, stages.Types, stages.Specs)
	stages.References = escape.New(stages.Effects, stages.Specs)
	return stages
}

// NewWorld returns the world of a file.
func NewWorld(stages Stages, file *ast.SourceFile, b *logic.Builder) *World {
	return &World{
		Stages: stages, File: file, B: b, Enc: scalar.NewEncoder(b), Annotated: stages.Specs.Any(),
		Clock: 1, root: &Event{Kind: Clobber, Time: 1, Everything: true},
		Reads: map[*logic.Term]*UnknownRead{}, ReadsOf: map[*logic.Term][]*UnknownRead{},
		Inspected: map[*logic.Term][]string{}, functions: map[FunctionKey]*logic.Func{}, texts: map[*logic.Term]*textFacts{},
	}
}

// Start returns the state in which nothing is known.
func (g *World) Start() *State { return &State{Path: &Path{}, Heap: g.root} }

// Position is where execution stands. Machines share it, since what one has left to be built
// lazily, such as an array's elements, may be built while another runs.
type Position struct {
	State *State
	// Catchers collects, for each enclosing `try`, the states from which an exception may leave.
	Catchers []*[]Arrival
	// These count how deep execution is in work of each kind.
	Probing, Assuming, Instantiating, Reading int
	// Budget bounds steps. It is zero between runs, when only what was left to be built lazily is.
	Steps, Budget int
	Scanned       *ScanPosition
}

// Machine is one run of one function, with all that it executes in place.
type Machine struct {
	*World
	Frame *Frame
	// Slots holds the frame that each slot of a state belongs to.
	Slots []*Frame
	// Made holds the objects made at each site, and Escaped those that have escaped, in order.
	Made    map[*ast.Node][]*Value
	Escaped []*Allocation
	// Raw holds the objects whose invariants are owed.
	Raw []*Value
	// Comparisons holds the conditions and goals met so far, from which invariants are guessed.
	Comparisons []Comparison
	// firstTested holds the least depth at which any path has learnt of a tag, so that no search goes further back.
	firstTested map[*logic.Term]int
	// OnThrow, if set, is called wherever an exception may leave.
	OnThrow func()
}

// NewMachine returns a machine outside any function.
func NewMachine(w *World) *Machine {
	return &Machine{World: w, Frame: &Frame{}, Made: map[*ast.Node][]*Value{}}
}

// OverBudget is what the executor panics with when a limit is reached.
type OverBudget struct{}

// Spend counts work, and panics with OverBudget when there has been too much.
func (x *Machine) Spend(steps int) {
	if x.Steps += steps; x.Budget > 0 && x.Steps > x.Budget {
		panic(OverBudget{})
	}
}

// Applied returns an uninterpreted function's value, of one of some kinds.
func (x *Machine) Applied(key FunctionKey, kinds scalar.Kinds, args []*logic.Term) *Value {
	result := x.Enc.Narrow(scalar.Value{Payload: x.Apply(key, logic.Int, args...), Kinds: scalar.Any}, kinds)
	if result.Tag == nil {
		key.Name += "\x00tag"
		result.Tag = x.Apply(key, logic.Int, args...)
		x.Assume(x.Enc.Has(scalar.Value{Tag: result.Tag, Payload: result.Payload, Kinds: scalar.Any}, kinds))
	}
	return x.Typed(result, nil, Always)
}
