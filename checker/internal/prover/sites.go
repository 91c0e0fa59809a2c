package prover

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/sites"
	"github.com/rsc-verify/rsc/checker/internal/dispatch"
	"github.com/rsc-verify/rsc/checker/internal/explain"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/liquid"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// answer is the solver's word on an obligation.
type answer struct {
	// failed is the check that could not be proven, or nil.
	failed  *obligations.Check
	outcome liquid.Outcome
	// tolerant says that a read was not proven to find anything, but need not.
	tolerant bool
	// use is a use of the read's variable that is not behind a test.
	use *obligations.Check
}

// maxWastedWork bounds the solver's work on the sites of one unit that it fails to prove.
const maxWastedWork = 20_000_000

func (f *fileProver) proveUnit(unit *ast.Node, into *verdict.File) {
	result := f.generator.Unit(unit)
	proven, first := map[*ast.Node]bool{}, len(into.Sites)
	wasted := 0
	for _, o := range result.Obligations {
		if !f.Enabled(o.Rule) {
			continue
		}
		before := f.system.Stats.Work
		site := f.proveSite(unit, result, o)
		if !site.Proven {
			wasted += f.system.Stats.Work - before
			f.system.Hurried = wasted > maxWastedWork
		}
		if site.Appends = o.Appends; !site.Proven && o.Rule == verdict.NonNull && f.followsAny(o, into.Sites[first:]) {
			site.Follows = verdict.Any
		}
		into.Sites = append(into.Sites, site)
		proven[o.Node] = proven[o.Node] || site.Proven && o.Rule == verdict.Refinement
	}
	f.system.Hurried = false
	if result.Failure != "" && f.Specs.Any() && f.Enabled(verdict.Refinement) || result.Failure != "" && len(result.Obligations) == 0 {
		into.Sites = append(into.Sites, f.explainer.Unanalysed(obligations.Site{Rule: verdict.Refinement, Node: explain.NameOf(unit)}, result.Failure))
	}
	for _, call := range result.Removable {
		if !call.IfProven || proven[call.Call.Arguments()[0]] {
			into.Erasable = append(into.Erasable, call.Erasable)
		}
	}
	for _, node := range result.Assumed {
		into.Assumed = append(into.Assumed, explain.SpanOf(explain.NameOf(node)))
	}
}

func (f *fileProver) proveSite(unit *ast.Node, result *obligations.Result, o *obligations.Obligation) verdict.Site {
	if result.Failure != "" {
		return f.explainer.Unanalysed(o.Site, result.Failure)
	}
	a := f.decide(o)
	var caller *obligations.Check
	if a.failed != nil && isInferable(a.failed.Problem) && !f.isHopeless(a.failed) {
		var inferred answer
		if inferred, caller = f.decideAtCallers(o.Site, []*ast.Node{f.routineOf(o.Node, unit)}); inferred.failed == nil {
			a = inferred
		}
	}
	if a.failed == nil {
		site := verdict.Site{Rule: o.Rule, Node: o.Node, Span: explain.SpanOf(o.Node), Proven: true, Tolerant: a.tolerant}
		if o.Rule == verdict.Refinement {
			site.Node, site.Span = nil, explain.SpanOf(explain.NameOf(o.Node))
			if len(o.Checks) > 0 {
				site.Node = explain.Operand(o.Site, o.Checks[0])
			}
		}
		return site
	}
	failure := explain.Failure{Site: o.Site, Check: a.failed, Use: a.use, AtCaller: caller, GaveUp: a.outcome.GaveUp}
	failure.Evidence = f.evidenceFor(failure)
	site := f.explainer.Finding(failure, f.Detail && !o.Asserted)
	site.Echo = o.Asserted && f.Enabled(verdict.NonNull) && a.failed.Problem != obligations.OwnKey
	if a.failed.Problem == obligations.FromAny && o.Rule == verdict.Cast {
		site.Alias = verdict.Any
	}
	f.onlyAbsent[site.Span] = o.Rule == verdict.Any && a.failed.Name == string(sites.Present)
	return site
}

// routineOf returns the function whose callers may supply what a site of a unit needs.
func (f *fileProver) routineOf(site, unit *ast.Node) *ast.Node {
	if routine := dispatch.Routine(site); !ir.IsUnit(routine) && ir.Unit(routine) == unit {
		if _, complete := f.Effects.CallersThrough(routine); complete {
			return routine
		}
	}
	return unit
}

// isInferable reports whether callers may supply what a check needs. A written contract must stand on its own.
func isInferable(problem obligations.Problem) bool {
	switch problem {
	case obligations.SharedState, obligations.GuardHolds, obligations.GuardFails, obligations.OverloadResult, obligations.OverloadOperand, obligations.Overrides, obligations.CalledUnseen,
		obligations.FromAny, obligations.HoldsAny, obligations.Unmodelled:
		return false
	}
	return true
}

func (f *fileProver) firstFailure(checks []*obligations.Check) answer {
	for _, check := range checks {
		if outcome := f.system.Prove(check.Query); !outcome.Proven {
			return answer{failed: check, outcome: outcome}
		}
	}
	return answer{}
}

func (f *fileProver) decide(o *obligations.Obligation) answer {
	if a := f.firstFailure(o.Besides); a.failed != nil {
		return a
	}
	if o.Handled {
		return answer{tolerant: true}
	}
	a := f.firstFailure(o.Checks)
	if a.failed == nil || !o.Guarded {
		return a
	}
	if a.use = f.firstFailure(o.Uses).failed; a.use == nil {
		return answer{tolerant: true}
	}
	return a
}

// Limits on inferring preconditions. Each caller is executed once more for each chain of callees.
const (
	maxCallers   = 16
	maxCallChain = 4
)

// decideAtCallers proves a site at every call of the last unit of a chain, whose first unit has the site.
// It also returns the check that fails at a caller, if there is one.
func (f *fileProver) decideAtCallers(site obligations.Site, chain []*ast.Node) (answer, *obligations.Check) {
	unknown := answer{failed: &obligations.Check{}}
	callee := chain[len(chain)-1]
	calls, complete := f.Effects.CallersThrough(callee)
	var callers []*ast.Node
	for _, call := range calls {
		if caller := dispatch.Routine(call); caller != callee && !slices.Contains(callers, caller) {
			callers = append(callers, caller)
		}
	}
	if !complete || len(callers) == 0 || len(callers) > maxCallers || len(chain) > maxCallChain {
		return unknown, nil
	}
	// One failure settles it, so the cheapest callers go first.
	slices.SortStableFunc(callers, func(a, b *ast.Node) int { return a.End() - a.Pos() - (b.End() - b.Pos()) })
	var all answer
	for _, caller := range callers {
		result := f.generator.InContext(caller, chain)
		if result.Failure != "" || result.Incomplete {
			return unknown, nil
		}
		o := result.Find(site)
		if o == nil {
			continue
		}
		a := f.decide(o)
		if a.failed != nil && !slices.Contains(chain, caller) {
			if further, _ := f.decideAtCallers(site, append(slices.Clip(chain), caller)); further.failed == nil {
				a = further
			}
		}
		if a.failed != nil {
			return a, a.failed
		}
		all.tolerant = all.tolerant || a.tolerant
	}
	return all, nil
}

// addUnmodelled reports each element access, cast and `!` that lowering did not meet.
func (f *fileProver) addUnmodelled(into *verdict.File) {
	for _, node := range f.generator.Sites.Unlowered() {
		rule := verdict.Cast
		switch node.Kind {
		case ast.KindNonNullExpression:
			rule = verdict.NonNull
		case ast.KindElementAccessExpression:
			rule = verdict.Bounds
		}
		if f.Enabled(rule) && !f.generator.Sites.IsInTrusted(node) {
			into.Sites = append(into.Sites, f.explainer.Unanalysed(obligations.Site{Rule: rule, Node: node}, "rsc does not model the syntax around it"))
		}
	}
}

// isHopeless reports whether a cast plainly fails for a value that no caller supplies, such as a call's result.
func (f *fileProver) isHopeless(check *obligations.Check) bool {
	if check.Problem != obligations.HasType || check.Goal != f.explainer.Builder.False {
		return false
	}
	subject := ir.Innermost(check.Subject)
	if subject.Kind != ast.KindIdentifier {
		return true
	}
	v := f.Program.Variable(subject)
	return v == nil || v.Declaration.Kind != ast.KindParameter
}
