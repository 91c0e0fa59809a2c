package constraints

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/heap"
	"github.com/rsc-verify/rsc/checker/internal/constraints/infer"
	"github.com/rsc-verify/rsc/checker/internal/constraints/membership"
	"github.com/rsc-verify/rsc/checker/internal/constraints/models"
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/refine"
	"github.com/rsc-verify/rsc/checker/internal/constraints/rules"
	"github.com/rsc-verify/rsc/checker/internal/constraints/sites"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// executor runs one function from an unknown heap, with all that it executes in place.
type executor struct {
	*heap.Heap
	*job
	generator *Generator
	sites     *sites.Finder
	record    *obligations.Recorder
	members   *membership.Tester
	infer     *infer.Engine
	refine    *refine.Refiner
	rules     *rules.Rules
	library   *models.Library

	closures []*symbolic.Closure
	// recursions holds, for each frame of a function that calls itself, what those calls go back to.
	recursions map[*symbolic.Frame]*recursion
	// inlined counts the instructions that were executed in place only for their results.
	inlined int
	// focusedCalls counts the calls that have been met of the functions in focus.
	focusedCalls int
	// last, if set, is the instruction of the first frame after which nothing bears on the focus, and isPast says that it has run.
	last   *ir.Instr
	isPast bool
	exits  exits
}

func (g *Generator) newExecutor(j *job) *executor {
	m := symbolic.NewMachine(g.World)
	x := &executor{job: j, generator: g, sites: g.Sites, record: obligations.NewRecorder(m, g.enabled, j.focus), recursions: map[*symbolic.Frame]*recursion{}}
	x.refine = refine.New(m, x.record, g.tables, j.shapes, x)
	x.Heap, x.members, x.infer = x.refine.Heap, x.refine.Members, x.refine.Infer
	x.rules, x.library = rules.New(x.refine), models.New(x.refine, x.callValue)
	m.OnThrow = x.noteAbruptRound
	return x
}

// job is what lasts from one run of a function to the next.
type job struct {
	result  *obligations.Result
	focus   []*ast.Node
	shapes  infer.Shapes
	follows reach
}

// reach says which calls a run executes in place.
type reach uint8

const (
	callees reach = iota
	// localClosures leaves out the callees that are only executed for their results.
	localClosures
	// smallClosures also leaves out the larger closures, which are then checked for any arguments.
	smallClosures
)

// Limits on one run of one function. Real code stays far below them.
const (
	maxSteps = 20_000_000
	// maxHopefulSteps is for runs that follow callees, or that run a caller again, in the hope of more proofs.
	maxHopefulSteps = 300_000
	maxRuns         = 24
	maxClosures     = 20_000
)

func (g *Generator) execute(unit *ast.Node, result *obligations.Result, focus []*ast.Node) {
	g.executeSome(unit, result, focus, func(*ast.Node) bool { return true })
}

// executeSome runs a unit, and then on its own each wanted closure that may be called out of sight.
func (g *Generator) executeSome(unit *ast.Node, result *obligations.Result, focus []*ast.Node, wanted func(closure *ast.Node) bool) {
	g.done[result] = true
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case symbolic.OverBudget:
			result.Failure = "its function is too large or too deeply nested to analyse"
		default:
			g.References.Reset()
			result.Failure = fmt.Sprintf("rsc failed while analysing its function: %v", fault)
			if g.OnPanic != nil {
				g.OnPanic(fault)
			}
		}
	}()
	pending := []*symbolic.Closure{{Func: g.Program.Func(unit), Checked: true, Creation: g.Start()}}
	makers := map[*symbolic.Closure]*symbolic.Closure{}
	for count := 0; len(pending) > 0; count++ {
		next := pending[0]
		pending = pending[1:]
		if count > maxClosures || focus != nil && (count > maxClosures/50 || remakesItself(next, makers)) {
			panic(symbolic.OverBudget{})
		}
		if g.Sites.IsTrusted(next.Func) {
			result.Incomplete = true
			continue
		}
		for _, overload := range g.Sites.Overloads(next.Func) {
			x := g.run(&job{result: result, focus: focus}, func(x *executor) {
				x.callUnseen(next, overload)
				x.endRespites()
			})
			for _, c := range x.closures {
				if c.Checked && (c.Released || !c.Called) && wanted(c.Func.Node) && g.mustExecute(c.Func, focus) {
					pending, makers[c] = append(pending, c), next
				}
			}
		}
	}
}

// remakesItself reports whether a closure was made by running another of the same function, as in a timer that sets itself. That has no end.
func remakesItself(c *symbolic.Closure, makers map[*symbolic.Closure]*symbolic.Closure) bool {
	for maker := makers[c]; maker != nil; maker = makers[maker] {
		if maker.Func.Node == c.Func.Node {
			return true
		}
	}
	return false
}

func (g *Generator) mustExecute(fn *ir.Func, focus []*ast.Node) bool {
	if focus == nil {
		return g.watch != nil || g.Sites.Plan(fn).HasObligations || g.Sites.Plan(fn).WritesStorage
	}
	return slices.ContainsFunc(focus, func(unit *ast.Node) bool {
		calls, _ := g.Effects.CallersThrough(unit)
		return ast.IsNodeDescendantOf(fn.Node, unit) && (g.Sites.Plan(fn).HasObligations || g.Sites.Plan(fn).WritesStorage) ||
			slices.ContainsFunc(calls, func(call *ast.Node) bool { return ast.IsNodeDescendantOf(call, fn.Node) })
	})
}

// run executes a body. Each time that following its calls costs too much, it follows fewer.
func (g *Generator) run(j *job, body func(*executor)) *executor {
	outer := g.Position
	defer func() { g.Position = outer }()
	budget := maxHopefulSteps
	if !g.Annotated {
		// Where nothing is annotated, less rests on what callees return.
		budget /= 8
	}
	if j.focus != nil {
		return g.settle(j, budget, body)
	}
	if x := g.trySettling(j, budget, body); x != nil {
		return x
	}
	j.follows = localClosures
	if x := g.trySettling(j, maxHopefulSteps, body); x != nil {
		return x
	}
	j.follows = smallClosures
	return g.settle(j, maxSteps, body)
}

// trySettling is settle, but returns nil if the budget runs out.
func (g *Generator) trySettling(j *job, budget int, body func(*executor)) *executor {
	defer func() {
		if fault := recover(); fault != nil && fault != (symbolic.OverBudget{}) {
			panic(fault)
		}
	}()
	return g.settle(j, budget, body)
}

// settle repeats a body until the shapes of its cycles are stable, and keeps the last run.
func (g *Generator) settle(j *job, budget int, body func(*executor)) *executor {
	j.shapes = infer.Shapes{}
	g.Position = symbolic.Position{}
	for range maxRuns {
		g.Position = symbolic.Position{Steps: g.Steps, Budget: budget, State: g.Start()}
		x := g.newExecutor(j)
		if body(x); x.infer.Outgrown {
			continue
		}
		x.record.Flush(j.result)
		for _, object := range x.Raw {
			x.refine.Finish(object)
		}
		return x
	}
	panic(symbolic.OverBudget{})
}
