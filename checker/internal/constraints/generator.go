package constraints

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/liquid"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Stages are the earlier stages, which last as long as their type checker.
type Stages struct {
	Program *ir.Program
	Types   *typing.Types
	Specs   *spec.Resolver
	Effects *effects.Analysis
	// OnPanic, if set, sees each internal fault before it becomes a failure.
	OnPanic func(fault any)
}

// Generator makes the constraints of one file.
type Generator struct {
	Stages
	position
	file    *ast.SourceFile
	enabled func(verdict.Rule) bool
	b       *logic.Builder
	enc     *scalar.Encoder
	system  *liquid.System

	// annotated says that the program has refinements at all. Most have none, and skip much work.
	annotated bool
	// clock orders events, births and escapes.
	clock int
	// contextTicks is how much of the clock has gone on running callers again.
	contextTicks int
	// costly holds the callers that have proved too much work to run again.
	costly map[*ast.Node]bool
	root   *event
	// reads says which read of the heap each atom stands for.
	reads     map[*logic.Term]*bottomRead
	readsOf   map[*logic.Term][]*bottomRead
	functions map[functionKey]*logic.Func
	// tests and inspected hold, for each object, the type tests made of it and the properties looked at.
	tests     map[*logic.Term][]typeTest
	inspected map[*logic.Term][]string

	results   map[*ast.Node]*Result
	plans     map[*ir.Func]*plan
	constants map[*ir.Var]*moduleConstant
	holders   map[*ast.Node]*holder
	filled    map[*ast.Node]bool
	named     map[*typing.Type]*spec.Type
	misses    map[*ir.Var][]*ast.Node
	narrowers map[*ir.Var]narrowers
	// narrowedBy remembers narrowedProperties.
	narrowedBy map[[2]*typing.Type][]*ast.Symbol
	// watch is the range of the file that Explain asks about.
	watch *verdict.Span
}

// NewGenerator returns a generator that adds its unknowns to system.
func NewGenerator(stages Stages, file *ast.SourceFile, enabled func(verdict.Rule) bool, b *logic.Builder, system *liquid.System) *Generator {
	return &Generator{
		Stages: stages, file: file, enabled: enabled, b: b, enc: scalar.NewEncoder(b), system: system,
		annotated: stages.Specs.Any(), clock: 1, root: &event{kind: clobber, time: 1, everything: true},
		reads: map[*logic.Term]*bottomRead{}, functions: map[functionKey]*logic.Func{}, tests: map[*logic.Term][]typeTest{},
		results: map[*ast.Node]*Result{}, plans: map[*ir.Func]*plan{}, constants: map[*ir.Var]*moduleConstant{},
		holders: map[*ast.Node]*holder{}, named: map[*typing.Type]*spec.Type{}, narrowers: map[*ir.Var]narrowers{}, readsOf: map[*logic.Term][]*bottomRead{},
		filled: map[*ast.Node]bool{}, costly: map[*ast.Node]bool{}, inspected: map[*logic.Term][]string{}, misses: map[*ir.Var][]*ast.Node{}, narrowedBy: map[[2]*typing.Type][]*ast.Symbol{},
	}
}

func (g *Generator) tick() int {
	g.clock++
	return g.clock
}

// functionKey identifies an uninterpreted function.
type functionKey struct {
	name string
	// version is the event after which the function describes the heap, if it does.
	version *event
	region  effects.Region
	about   any
}

func (g *Generator) apply(key functionKey, sort logic.Sort, args ...*logic.Term) *logic.Term {
	f := g.functions[key]
	if f == nil {
		f = g.b.Func(key.name, sort)
		g.functions[key] = f
	}
	return g.b.Apply(f, args...)
}

// predicate applies an uninterpreted predicate that nothing can change.
func (g *Generator) predicate(name string, about any, args ...*logic.Term) *logic.Term {
	return g.apply(functionKey{name: name, about: about}, logic.Bool, args...)
}

// Unit returns the obligations of a unit and of the functions in it, for any caller that its signature allows.
func (g *Generator) Unit(unit *ast.Node) *Result {
	result := g.results[unit]
	if result == nil {
		result = newResult()
		g.results[unit] = result
		g.declareSites(g.Program.Func(unit), result)
	}
	if !result.executed && g.plan(g.Program.Func(unit)).hasObligations {
		g.execute(unit, result, nil)
	}
	return result
}

// executed is Unit for a unit whose writes or values matter even if it has no obligations.
func (g *Generator) executed(unit *ast.Node) *Result {
	result := g.Unit(unit)
	if !result.executed {
		g.execute(unit, result, nil)
	}
	return result
}
