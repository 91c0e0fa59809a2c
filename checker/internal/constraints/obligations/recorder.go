package obligations

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/liquid"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Recorder collects the checks of one run. They count only if the run turns out to be the last.
type Recorder struct {
	*symbolic.Machine
	Enabled func(verdict.Rule) bool
	// Focus is empty, or starts with the only unit whose sites are wanted.
	Focus   []*ast.Node
	commits []func(*Result)
	// met holds the sites that the run has dealt with.
	met map[Site]bool
}

// NewRecorder returns a recorder for a machine's run.
func NewRecorder(m *symbolic.Machine, enabled func(verdict.Rule) bool, focus []*ast.Node) *Recorder {
	return &Recorder{Machine: m, Enabled: enabled, Focus: focus, met: map[Site]bool{}}
}

// Flush adds all that the run has collected to a result.
func (x *Recorder) Flush(into *Result) {
	for _, commit := range x.commits {
		commit(into)
	}
	x.commits = nil
}

// spoilingEvent returns the latest change before a check that plainly bears on it, or nil.
func (x *Recorder) spoilingEvent(claim *Claim) *symbolic.Event {
	const maxLookBack = 12
	name := ""
	if claim.Problem == StillNarrowed && claim.Subject != nil && claim.Subject.Kind == ast.KindPropertyAccessExpression {
		name = ir.PropertyName(claim.Subject.Name())
	}
	for e, n := x.State.Heap, 0; e != nil && n < maxLookBack; e, n = e.Prev, n+1 {
		if e.Kind != symbolic.Write || e.Grows || e.Node == nil {
			continue
		}
		switch e.At.Region {
		case effects.Length:
			if claim.Length == e.Stored.Payload {
				return e
			}
		case effects.Member:
			if claim.Problem == IsPresent && claim.Subject.Kind == ast.KindCallExpression {
				return e
			}
		case effects.Property:
			if e.Stored == nil && claim.Problem == HasKey || name != "" && e.At.Name == name {
				return e
			}
		case effects.Cell:
			if claim.Problem == StillNarrowed && claim.Subject != nil && claim.Subject.Kind == ast.KindIdentifier && claim.Subject.Text() == e.At.Cell.Name {
				return e
			}
		}
	}
	return nil
}

// Commit does something to the result if this run turns out to be the last.
func (x *Recorder) Commit(action func(*Result)) { x.commits = append(x.commits, action) }

// NewCheck returns a check of a goal at this point.
func (x *Recorder) NewCheck(goal *logic.Term, claim Claim) *Check {
	x.NoteComparison(goal, true)
	return &Check{Query: liquid.Query{Path: x.Hypotheses(claim.Strict), Goal: goal}, Claim: claim, Caller: x.Frame.Caller, lastWrite: x.spoilingEvent(&claim)}
}

// Require adds a check to a site.
func (x *Recorder) Require(site Site, goal *logic.Term, claim Claim) {
	if !x.Checking() {
		return
	}
	x.met[site] = true
	check := x.NewCheck(goal, claim)
	x.Commit(func(r *Result) {
		if o := r.Obligation(site); goal != x.B.True {
			o.Checks = append(o.Checks, check)
		}
	})
}

// Prove requires a goal and then assumes it, so that one mistake gives one finding. A goal that is
// plainly false is not assumed, since that would hide every later mistake, nor is one that is never reported.
func (x *Recorder) Prove(site Site, goal *logic.Term, claim Claim) {
	if !x.Checking() && !x.Believing() {
		return
	}
	x.Require(site, goal, claim)
	switch {
	case goal == x.B.False || !x.Enabled(site.Rule):
	case site.Rule == verdict.Key:
		x.Assume(x.B.Implies(x.Lenient(), goal))
	default:
		x.Assume(goal)
	}
}

// Insist adds a check that must hold even if the code handles a read that misses.
func (x *Recorder) Insist(site Site, goal *logic.Term, claim Claim) {
	if x.Checking() && goal != x.B.True {
		check := x.NewCheck(goal, claim)
		x.Commit(func(r *Result) { r.Obligation(site).Besides = append(r.Obligation(site).Besides, check) })
	}
}

// Waive records that a site needs no check.
func (x *Recorder) Waive(site Site) { x.met[site] = true }

// Close fails a site that execution has passed without dealing with it. It would otherwise count as never reached.
func (x *Recorder) Close(site Site) {
	if !x.met[site] {
		x.Require(site, x.B.False, Claim{Problem: Unmodelled, Subject: site.Node})
	}
}

// RequireBuilt requires a goal whose construction assumes things that later code must not see.
func (x *Recorder) RequireBuilt(site Site, claim Claim, build func(*Claim) *logic.Term) {
	if x.Checking() {
		x.met[site] = true
	}
	if !x.wants(site) {
		return
	}
	x.At(x.State, func() {
		if goal := build(&claim); x.State != nil {
			x.Require(site, goal, claim)
		}
	})
}

// wants reports whether this run is to collect a site's checks.
func (x *Recorder) wants(site Site) bool {
	return x.Checking() && (x.Focus == nil || ast.IsNodeDescendantOf(site.Node, x.Focus[0]))
}
