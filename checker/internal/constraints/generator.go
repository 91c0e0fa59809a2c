package constraints

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/infer"
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/refine"
	"github.com/rsc-verify/rsc/checker/internal/constraints/rules"
	"github.com/rsc-verify/rsc/checker/internal/constraints/sites"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/liquid"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/pattern"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Generator makes the constraints of one file.
type Generator struct {
	*symbolic.World
	Sites   *sites.Finder
	tables  *refine.Tables
	enabled func(verdict.Rule) bool
	// contextTicks is how much of the clock has gone on running callers again.
	contextTicks int
	// costly holds the callers that have proved too much work to run again.
	costly    map[*ast.Node]bool
	results   map[*ast.Node]*obligations.Result
	contexts  map[string]*obligations.Result
	done      map[*obligations.Result]bool
	constants map[*ir.Var]*moduleConstant
	patterns  map[*ast.Node]*pattern.Pattern
	// keptLengths says which variables hold an array that nothing resizes.
	keptLengths map[*ir.Var]bool
	// watch is the range of the file that Explain asks about, and sightings what each unit has there.
	watch     *verdict.Span
	sightings map[*obligations.Result][]Sighting
}

// NewGenerator returns a generator that adds its unknowns to system.
func NewGenerator(stages symbolic.Stages, file *ast.SourceFile, enabled func(verdict.Rule) bool, finder *sites.Finder, b *logic.Builder, system *liquid.System) *Generator {
	g := &Generator{
		World: symbolic.NewWorld(stages, file, b), enabled: enabled,
		Sites:  finder,
		costly: map[*ast.Node]bool{}, contexts: map[string]*obligations.Result{}, results: map[*ast.Node]*obligations.Result{}, done: map[*obligations.Result]bool{},
		keptLengths: map[*ir.Var]bool{},
		constants:   map[*ir.Var]*moduleConstant{}, patterns: map[*ast.Node]*pattern.Pattern{}, sightings: map[*obligations.Result][]Sighting{},
	}
	g.tables = refine.NewTables(g.Sites, system, infer.NewFields(g.World, g.Sites, g))
	return g
}

// Unit returns the obligations of a unit and of the functions in it, for any caller that its signature allows.
func (g *Generator) Unit(unit *ast.Node) *obligations.Result {
	result := g.results[unit]
	if result == nil {
		result = obligations.NewResult()
		g.results[unit] = result
		g.declareSites(g.Program.Func(unit), result)
	}
	if !g.done[result] && g.Sites.Plan(g.Program.Func(unit)).HasObligations {
		g.execute(unit, result, nil)
	}
	return result
}

// Executed is Unit for a unit whose writes or values matter even if it has no obligations.
func (g *Generator) Executed(unit *ast.Node) *obligations.Result {
	result := g.Unit(unit)
	if !g.done[result] {
		g.execute(unit, result, nil)
	}
	return result
}

// Part is Unit, less the closures in a class's other fields, which may be most of a large class.
func (g *Generator) Part(unit, part *ast.Node) *obligations.Result {
	if !ast.IsClassLike(unit) {
		return g.Unit(unit)
	}
	// It is not the unit's own result, from which the invariants of fields take all writes.
	result := obligations.NewResult()
	if g.declareSites(g.Program.Func(unit), result); g.Sites.Plan(g.Program.Func(unit)).HasObligations {
		g.executeSome(unit, result, nil, func(closure *ast.Node) bool {
			return !ir.IsBeside(closure, unit, part)
		})
	}
	return result
}

// declareCall finds the calls that only serve proofs.
func (g *Generator) declareCall(in *ir.Instr, result *obligations.Result) {
	if in.Node.Kind != ast.KindCallExpression {
		return
	}
	callee := g.Effects.Callee(in)
	switch {
	case callee.Prelude == "assume":
		result.Assumed = append(result.Assumed, in.Node)
	case callee.Prelude == "assert":
		if arguments := in.Node.Arguments(); len(arguments) == 0 || ast.IsSpreadElement(arguments[0]) {
			return
		}
		result.Obligation(obligations.Site{Rule: verdict.Refinement, Node: in.Node.Arguments()[0]})
	case len(callee.Functions) != 1 || in.Node.Parent.Kind != ast.KindExpressionStatement || in.Node.Expression().Kind != ast.KindIdentifier || !g.Sites.IsLemma(callee.Functions[0]):
		return
	}
	removable := verdict.Erasable{Call: in.Node}
	for _, argument := range in.Node.Arguments() {
		if !g.Sites.IsEffectFree(argument) {
			removable.KeptArguments = append(removable.KeptArguments, argument)
		}
	}
	result.Removable = append(result.Removable, obligations.Removable{Erasable: removable, IfProven: callee.Prelude == "assert"})
}

// declareSites lists the sites of a function and of those in it, so that each is counted even if it is never reached.
func (g *Generator) declareSites(fn *ir.Func, result *obligations.Result) {
	if g.Sites.IsTrusted(fn) {
		result.Assumed = append(result.Assumed, fn.Declaration)
		return
	}
	plan := g.Sites.Plan(fn)
	ir.Walk(fn.Body, func(in *ir.Instr) {
		for _, use := range plan.AnyUses[in] {
			if o := result.Obligation(obligations.Site{Rule: use.Rule, Node: use.Node}); use.Settled && !use.Holds {
				o.Checks = append(o.Checks, &obligations.Check{Query: liquid.Query{Goal: g.B.False}, Claim: rules.AnyClaim(use)})
			}
		}
		if rule := plan.Sites[in]; rule != "" {
			o := result.Obligation(obligations.Site{Rule: rule, Node: in.Node})
			o.Appends = o.Appends || g.Effects.MayAppend(in)
		}
		switch {
		case in.Op == ir.Closure && !ir.IsUnit(in.Node):
			g.declareSites(g.Program.Func(in.Node), result)
		case in.Op == ir.Call && g.Annotated:
			g.declareCall(in, result)
		}
	})
}

// Try executes a unit under a contract that is not written. It must come before any other question.
func (g *Generator) Try(trial *refine.Trial) *obligations.Result {
	g.tables.Try(trial)
	return g.Executed(trial.Function)
}
