package refine

import (
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// requirement returns the precondition that belongs to no one parameter: that of the first clause which has one.
func (c *Contract) requirement() symbolic.Refined {
	if i := slices.IndexFunc(c.clauses, func(cl clause) bool { return cl.Requires != nil }); i >= 0 {
		return symbolic.Refined{Type: c.clauses[i].Requires, Scope: c.clauses[i].scope}
	}
	return symbolic.Refined{}
}

// countArguments gives `arguments.length` its value in a contract that mentions it.
func (c *Contract) countArguments(count func() *logic.Term) {
	for _, cl := range c.clauses {
		if cl.Requires.Mentions(func(e *rtype.Expr) bool { return e.Op == rtype.ArgumentCount }) {
			cl.scope.Count = count()
		}
	}
}

// meetsRequirement returns the formula that a contract's requirement holds, once its parameters are bound.
func (x *Refiner) meetsRequirement(c *Contract, claim *obligations.Claim) *logic.Term {
	r := c.requirement()
	if r.Type == nil {
		return x.B.True
	}
	claim.Origin, claim.Refinement = r.Type.Origin, r.Type
	return x.Satisfies(x.Undefined(), r, nil, claim, 0)
}

// requireRequirement proves what a call owes apart from its parameters' types.
func (x *Refiner) requireRequirement(c *Contract, call *symbolic.Call) {
	x.requireLasting(call)
	x.requireUnconditional(call)
	r := c.requirement()
	if r.Type == nil || !x.Checking() {
		return
	}
	site := obligations.Site{Rule: verdict.Refinement, Node: call.Node}
	if call.Written {
		site.Node = call.Node.Expression() // the call itself may be the site of a refinement of its result
	}
	x.Record.RequireBuilt(site, obligations.Claim{Problem: obligations.Precondition, At: call.Node, Subject: call.Node}, func(claim *obligations.Claim) *logic.Term {
		claim.Context = x.shownBy(r, x.Undefined())
		return x.meetsRequirement(c, claim)
	})
}
