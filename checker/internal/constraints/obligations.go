package constraints

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/liquid"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Site identifies an obligation.
type Site struct {
	Rule verdict.Rule
	Node *ast.Node
}

// Obligation is what must be proven at a site. With no checks, the site cannot be reached.
type Obligation struct {
	Site
	Checks []*Check
	// Handled says that the code copes with a read that misses, so that the checks need not hold.
	Handled bool
	// Guarded says that the read goes into a tested variable. It may then miss if all of Uses hold.
	Guarded bool
	Uses    []*Check
	// Appends says that a write may also be at the array's length.
	Appends bool
	// Asserted says that a `!` follows the read, and reports it if it fails.
	Asserted bool
}

// Check is one query, and what it means.
type Check struct {
	liquid.Query
	Claim
	// Caller is the call through which a focused unit was reached.
	Caller *ast.Node

	lastWrite *event
}

// Problem says what kind of thing a check asks for.
type Problem uint8

// The problems, with the fields of Claim that each uses.
const (
	InRange         Problem = iota // Subject is the index and Object the array; for a pattern, Position
	HasKey                         // Subject is the key, or Name is, and Object the dictionary
	IsPresent                      // Subject
	HasType                        // Subject is a Type
	StillNarrowed                  // Subject is still a Type
	GuardHolds                     // the parameter Name is a Type where the function says so
	GuardFails                     // it is not a Type where the function says not
	Asserted                       // Subject
	Argument                       // Subject meets Refinement, of the parameter Name
	Returned                       // Subject meets Refinement
	Assigned                       // Subject meets Refinement, of the variable or field Name
	Invariant                      // an object meets the invariant Name, at Origin
	FieldInvariant                 // the field Name meets its Refinement when its object is handed on
	LosesContract                  // Subject, a function or an object with one, keeps its preconditions as a Type
	Overrides                      // a method accepts all that the one at Origin accepts
	OverloadResult                 // Subject is a Type, under the signature at Origin
	OverloadOperand                // Subject is fit for its use as Name, under the signature at Origin
)

// Claim holds what is needed to explain a failed check.
type Claim struct {
	Problem Problem
	// At is where the finding stands, if that is not the site's node.
	At              *ast.Node
	Subject, Object *ast.Node
	Name            string
	Position        int
	Type            *typing.Type
	Refinement      *spec.Type
	Origin          spec.Origin
	// Value is the subject's, and Length the object's.
	Value  scalar.Value
	Length *logic.Term
	// Context holds other values that the goal mentions, under the user's names.
	Context []Shown
}

// Shown is a value that a counterexample may give.
type Shown struct {
	Text  string
	Value scalar.Value
}

// Result is what executing a unit gave.
type Result struct {
	Obligations []*Obligation
	bySite      map[Site]*Obligation
	// Failure says why the unit could not be analysed. Nothing in it is then proven.
	Failure string
	// Removable holds the calls that only serve the proof, and Assumed each `assume` and trusted function.
	Removable []Removable
	Assumed   []*ast.Node
	// Incomplete says that some call of a focused unit could not be followed.
	Incomplete bool

	executed bool
	// writes holds the values that went into each shared variable, by declaration, and each field, by name.
	writes map[any][]holderWrite
	// watched is what Explain asked to see.
	watched []Sighting
}

func newResult() *Result {
	return &Result{
		bySite: map[Site]*Obligation{},
		writes: map[any][]holderWrite{},
	}
}

// Find returns the obligation at a site, or nil.
func (r *Result) Find(site Site) *Obligation { return r.bySite[site] }

func (r *Result) obligation(site Site) *Obligation {
	o := r.bySite[site]
	if o == nil {
		o = &Obligation{Site: site}
		r.bySite[site], r.Obligations = o, append(r.Obligations, o)
	}
	return o
}

// checking reports whether obligations are being collected: this is the unit's own code, in a real run.
func (x *executor) checking() bool { return x.frame.checked && x.probing == 0 && x.st != nil }

// believing reports whether this is the unit's own code, whose obligations another run collects.
func (x *executor) believing() bool {
	return x.frame.closure != nil && x.frame.closure.believed && x.probing == 0
}

// commit does something to the result if this run turns out to be the last.
func (x *executor) commit(action func(*Result)) { x.commits = append(x.commits, action) }

func (x *executor) newCheck(goal *logic.Term, claim Claim) *Check {
	x.noteComparison(goal, true)
	return &Check{Query: liquid.Query{Path: x.st.path.facts(), Goal: goal}, Claim: claim, Caller: x.frame.caller, lastWrite: x.spoilingEvent(&claim)}
}

// require adds a check to a site.
func (x *executor) require(site Site, goal *logic.Term, claim Claim) {
	if !x.checking() {
		return
	}
	check := x.newCheck(goal, claim)
	x.commit(func(r *Result) {
		if o := r.obligation(site); goal != x.b.True {
			o.Checks = append(o.Checks, check)
		}
	})
}

// prove requires a goal and then assumes it, so that one mistake gives one finding. A goal that is
// plainly false is not assumed, since that would hide every later mistake, nor is one that is never reported.
func (x *executor) prove(site Site, goal *logic.Term, claim Claim) {
	if !x.checking() && !x.believing() {
		return
	}
	x.require(site, goal, claim)
	if goal != x.b.False && x.enabled(site.Rule) {
		x.assume(goal)
	}
}

// requireBuilt requires a goal whose construction assumes things that later code must not see.
func (x *executor) requireBuilt(site Site, claim Claim, build func(*Claim) *logic.Term) {
	if !x.wants(site) {
		return
	}
	x.at(x.st, func() {
		if goal := build(&claim); x.st != nil {
			x.require(site, goal, claim)
		}
	})
}
