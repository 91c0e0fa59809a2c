package constraints

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
)

// executor runs one function from an unknown heap, with all that it inlines.
type executor struct {
	*Generator
	*job
	frame *frame

	// slots says what each slot of a state holds.
	slots []slotOwner
	// made holds the objects made at each site, and escaped those that have escaped, in order.
	made    map[*ast.Node][]*value
	escaped []*allocation
	// raw holds the objects whose invariants are owed.
	raw []*value
	// witnesses holds, for each array, the elements at which facts about all its elements are wanted.
	witnesses map[*logic.Term][]location
	// comparisons holds the conditions and goals met so far, from which invariants are guessed.
	comparisons []comparison
	heads       []*head
	closures    []*closure
	commits     []func(*Result)

	// outgrown says that some shape was too small, so that this run must be repeated.
	outgrown bool
	// inlined counts the instructions that were executed in place only for their results.
	inlined int
}

// position is where execution stands. Executors share it, since what one has left to be built
// lazily, such as an array's elements, may be built while another runs.
type position struct {
	st *state
	// catchers collects, for each enclosing `try`, the states from which an exception may leave.
	catchers []*[]arrival
	// These count how deep execution is in work of each kind.
	probing, assuming, instantiating, implementing, reading int
	steps                                                   int
	assumingInvariants                                      bool
	// budget bounds steps. It is zero between runs, when only what was left to be built lazily is.
	budget  int
	scanned *scanPosition
	// unfolding holds the named types whose members are being checked one by one.
	unfolding []*ast.Symbol
}

// job is what lasts from one run of a function to the next.
type job struct {
	result  *Result
	focus   []*ast.Node
	shapes  map[*ast.Node]*shape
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
	maxReadDepth    = 20_000
)

// overBudget is what the executor panics with when a limit is reached.
type overBudget struct{}

func (x *executor) spend(steps int) {
	if x.steps += steps; x.budget > 0 && x.steps > x.budget {
		panic(overBudget{})
	}
}

func (g *Generator) execute(unit *ast.Node, result *Result, focus []*ast.Node) {
	result.executed = true
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case overBudget:
			result.Failure = "its function is too large or too deeply nested to analyse"
		default:
			result.Failure = fmt.Sprintf("rsc failed while analysing its function: %v", fault)
			if g.OnPanic != nil {
				g.OnPanic(fault)
			}
		}
	}()
	pending := []*closure{{fn: g.Program.Func(unit), checked: true, creation: &state{path: &path{}, heap: g.root}}}
	for count := 0; len(pending) > 0; count++ {
		next := pending[0]
		pending = pending[1:]
		if count > maxClosures || focus != nil && count > maxClosures/50 {
			panic(overBudget{})
		}
		if g.isTrusted(next.fn) {
			result.Incomplete = true
			continue
		}
		for _, overload := range g.overloads(next.fn) {
			x := g.run(&job{result: result, focus: focus}, func(x *executor) { x.callUnseen(next, overload) })
			for _, c := range x.closures {
				if c.checked && (c.released || !c.called) && g.mustExecute(c.fn, focus) {
					pending = append(pending, c)
				}
			}
		}
	}
}

func (g *Generator) mustExecute(fn *ir.Func, focus []*ast.Node) bool {
	if focus == nil {
		return g.watch != nil || g.plan(fn).hasObligations || g.plan(fn).writesHolder
	}
	return slices.ContainsFunc(focus, func(unit *ast.Node) bool {
		calls, _ := g.Effects.Callers(unit)
		return unit.Contains(fn.Node) && g.plan(fn).hasObligations || slices.ContainsFunc(calls, fn.Node.Contains)
	})
}

// run executes a body. Each time that following its calls costs too much, it follows fewer.
func (g *Generator) run(j *job, body func(*executor)) *executor {
	outer := g.position
	defer func() { g.position = outer }()
	budget := maxHopefulSteps
	if !g.annotated {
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
		if fault := recover(); fault != nil && fault != (overBudget{}) {
			panic(fault)
		}
	}()
	return g.settle(j, budget, body)
}

// settle repeats a body until the shapes of its cycles are stable, and keeps the last run.
func (g *Generator) settle(j *job, budget int, body func(*executor)) *executor {
	j.shapes = map[*ast.Node]*shape{}
	g.position = position{}
	for range maxRuns {
		g.position = position{steps: g.steps, budget: budget, st: &state{path: &path{}, heap: g.root}}
		x := &executor{
			Generator: g, job: j, frame: &frame{},
			made: map[*ast.Node][]*value{}, witnesses: map[*logic.Term][]location{},
		}
		if body(x); x.outgrown {
			continue
		}
		for _, commit := range x.commits {
			commit(j.result)
		}
		x.commits = nil
		for _, object := range x.raw {
			x.finish(object)
		}
		return x
	}
	panic(overBudget{})
}

func (g *Generator) isTrusted(fn *ir.Func) bool {
	return g.annotated && fn.Declaration != nil && g.Specs.Signature(fn.Declaration).Trusted
}
