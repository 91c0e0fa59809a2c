package obligations

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/liquid"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Removable is a call that only serves proofs.
type Removable struct {
	verdict.Erasable
	// IfProven marks an `assert`, which stays unless its argument is proven.
	IfProven bool
}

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
	// Besides holds the checks that must hold in any case.
	Besides []*Check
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

	lastWrite *symbolic.Event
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
	Precondition                   // the call Subject meets Refinement, which its callee requires
	Returned                       // Subject meets Refinement
	Assigned                       // Subject meets Refinement, of the variable or field Name
	Invariant                      // an object meets the invariant Name, at Origin
	SharedState                    // only its class can change Name, which the invariant at Origin speaks of
	FieldInvariant                 // the field Name meets its Refinement when its object is handed on
	LosesContract                  // Subject, a function or an object with one, keeps its preconditions as a Type
	Unfollowed                     // nothing: a refined type argument reaches Subject through a type that cannot carry it
	CalledUnseen                   // a member with a precondition is only run by calls that name it
	Overrides                      // a method accepts all that the one at Origin accepts
	OverloadResult                 // Subject is a Type, under the signature at Origin
	OverloadOperand                // Subject is fit for its use as Name, under the signature at Origin
	OwnKey                         // the key Subject is not one that the dictionary Object inherits
	Merged                         // the member Name of Subject, which is spread or assigned over another, is a Type
	FitsTuple                      // Subject is still a tuple of this Type after a change
	Captured                       // Subject, which holds a regular expression's groups, holds no undefined
	Filled                         // the element Subject of a loop is no hole
	LeavesHole                     // deleting Subject leaves no hole in an array that others read
	LooksUp                        // the generic call Subject finds what it looks up
	FromAny                        // Subject, which is `any`, is a Type, or else what Name says
	HoldsAny                       // Subject is a Type, though there is an `any` within its own
	Unmodelled                     // nothing: rsc has no rule for the form Subject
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
	Refinement      *rtype.Type
	Origin          rtype.Origin
	// Value is the subject's, and Length the object's.
	Value  scalar.Value
	Length *logic.Term
	// Strict says that the check may not rest on tsc's types where those are in doubt.
	Strict bool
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
}

// NewResult returns a result with no obligations.
func NewResult() *Result { return &Result{bySite: map[Site]*Obligation{}} }

// Find returns the obligation at a site, or nil.
func (r *Result) Find(site Site) *Obligation { return r.bySite[site] }

// Obligation returns a site's obligation, which it adds if it is new.
func (r *Result) Obligation(site Site) *Obligation {
	o := r.bySite[site]
	if o == nil {
		o = &Obligation{Site: site}
		r.bySite[site], r.Obligations = o, append(r.Obligations, o)
	}
	return o
}
