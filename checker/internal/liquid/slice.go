package liquid

import (
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/logic"
)

// width says how much of a path a slice takes. Fixed limits keep the cost of a query independent of
// the length of its path.
type width struct {
	nodes   int  // how many are explored, beyond those of the goals
	leads   int  // how many of the facts that a node leads, from each end of the path
	follows int  // likewise for the facts that it is merely in
	infer   bool // whether to examine new candidates
}

var (
	// widths are tried in turn. Most true goals need only the first two.
	widths = []width{
		{nodes: 24, leads: 6},
		{nodes: 64, leads: 16, infer: true},
		{nodes: 128, leads: 32, follows: 4, infer: true},
		{nodes: 256, leads: 1000, follows: 16, infer: true},
	}
	// lastWidth is for a goal that fails on all of those, with facts still left out.
	lastWidth = width{nodes: 2048, leads: 2048, follows: 64, infer: true}
	// checkWidths omits the last, because most candidates are false and would pay for it.
	checkWidths      = widths[:3]
	feasibilityWidth = width{nodes: 64, leads: 32, follows: 4}
)

// How far back the lists that span all paths are searched.
const (
	maxUsersScanned     = 48
	maxInstancesScanned = 512
)

// mention adds the nodes of t to the slice.
func (p *problem) mention(t *logic.Term) {
	switch t.Op {
	case logic.OpConst:
	case logic.OpNot, logic.OpLe, logic.OpEq:
		p.mention(t.Args[0])
	case logic.OpSum, logic.OpAnd, logic.OpOr:
		if t.Op == logic.OpSum || p.mentioned.Put(t.ID, struct{}{}) {
			for _, arg := range t.Args {
				p.mention(arg)
			}
		}
	default:
		if p.mentioned.Put(t.ID, struct{}{}) {
			p.nodes = append(p.nodes, p.nodeOf(t))
		}
	}
}

func (p *problem) has(n *node) bool { return p.mentioned.Has(n.term.ID) }

// widen grows the slice to a width, and reports whether the solver learned anything.
func (p *problem) widen(w width) bool {
	before := p.size()
	for again := true; again; {
		p.catchUp(w)
		for next := 0; ; {
			for ; next < min(len(p.nodes), p.seeds+w.nodes); next++ {
				p.explore(next, w)
			}
			if p.truncated = next < len(p.nodes); p.truncated || !p.addUsers(w) {
				break
			}
		}
		again = p.examineOffers()
	}
	return p.size() > before
}

func (p *problem) size() int { return len(p.formulas) + len(p.assumptions) + p.unfolded }

// catchUp indexes the instances of the unknowns on the path.
func (p *problem) catchUp(w width) {
	p.moveTo(p.at)
	if p.mode == factsOnly {
		return
	}
	for i := 0; w.infer && i < len(p.unknowns); i++ {
		if u := p.unknowns[i]; !u.expanded && u.Expand != nil {
			u.expand()
			p.moveTo(p.at)
		}
	}
	for _, u := range p.unknowns {
		if u.indexed < len(u.Instances) && (u.expanded || u.Expand == nil) {
			p.indexInstances(u)
		}
		if w.follows > 0 && len(u.ground) > 0 && p.isKnown(u.Holds) {
			p.mention(u.Holds)
		}
	}
}

// explore takes in what is known about one node.
func (p *problem) explore(position int, w width) {
	n := p.nodes[position]
	if position == p.unfolded {
		p.unfolded++
		axioms := n.term.Axioms()
		p.moveTo(p.at) // a lazy axiom may have made queries
		p.solver.Unfold(n.term)
		for _, arg := range n.term.Args {
			p.mention(arg)
		}
		for _, axiom := range axioms {
			p.assert(axiom)
		}
	}
	p.assertEnds(n.leads, w.leads)
	p.assertEnds(n.follows, w.follows)
	if p.mode == factsOnly {
		return
	}
	if u := n.unknown; u != nil {
		p.exploreUnknown(u, w)
	}
	var buffer [4]*Unknown
	owners := buffer[:0]
	for _, in := range tail(n.leadsInstances, maxInstancesScanned) {
		if p.offer(in, w) && w.follows > 0 && !slices.Contains(owners, in.unknown) {
			owners = append(owners, in.unknown)
		}
	}
	// The variables of one loop describe each other, whichever is newer.
	if len(owners) > 0 {
		for _, in := range tail(n.followsInstances, maxInstancesScanned) {
			if slices.Contains(owners, in.unknown) {
				p.offer(in, w)
			}
		}
	}
}

// exploreUnknown covers a Holds that came from an axiom or an instance as well as from the path.
func (p *problem) exploreUnknown(u *Unknown, w width) {
	instances := u.ground
	if u.onPath == 0 && w.infer && p.offPath.Put(u.Holds.ID, struct{}{}) {
		u.expand()
		p.moveTo(p.at)
		p.indexInstances(u)
		instances, p.stale = u.ground, true
	}
	for _, in := range instances {
		p.offer(in, w)
	}
}

func tail[T any](items []T, n int) []T { return items[max(0, len(items)-n):] }

// assertEnds takes the latest facts, which are the nearest guards, and the earliest, which are the
// preconditions.
func (p *problem) assertEnds(facts []*fact, n int) {
	latest := tail(facts, n)
	for _, f := range slices.Backward(latest) {
		p.assertFact(f)
	}
	for _, f := range facts[:min(n, len(facts)-len(latest))] {
		p.assertFact(f)
	}
}

func (p *problem) assertFact(f *fact) {
	if !f.derived || p.mode != factsOnly {
		p.assert(f.term)
	}
}

// addUsers adds the nodes that are built from those in the slice and may say something about them.
func (p *problem) addUsers(w width) bool {
	before := len(p.nodes)
	p.functions.Clear()
	for _, n := range p.nodes {
		if f := n.term.Func; f != nil && p.functions.Put(f.ID, struct{}{}) && w.follows > 0 {
			// Constant arguments share no node with the arguments that they may equal.
			applications, _ := p.applied.Get(f.ID)
			ground := !slices.ContainsFunc(n.term.Args, func(arg *logic.Term) bool { return arg.Op != logic.OpConst })
			for _, other := range tail(applications, maxUsersScanned) {
				if (ground || len(other.operands) == 0) && other.isDescribed() && !p.has(other) && p.mayBeCongruent(other.term) {
					p.mention(other.term)
				}
			}
		}
	}
	for _, n := range p.nodes[:before] {
		for _, user := range tail(n.users, maxUsersScanned) {
			if user.isDescribed() && !p.has(user) && p.bearsOnSlice(user, w) {
				p.mention(user.term)
			}
		}
	}
	return len(p.nodes) > before
}

func (n *node) isDescribed() bool {
	return len(n.leads)+len(n.follows)+len(n.leadsInstances)+len(n.followsInstances)+len(n.users) > 0
}

func (p *problem) bearsOnSlice(user *node, w width) bool {
	t := user.term
	switch {
	case t.Op == logic.OpIte:
		return w.follows > 0 && len(user.leads)+len(user.follows) > 0
	case t.Func != nil && !p.functions.Has(t.Func.ID):
		return false
	}
	for _, operand := range user.operands {
		if !p.has(operand) {
			return w.follows > 0 && t.Func == nil && len(user.leads)+len(user.follows) > 0
		}
	}
	return t.Func == nil || p.mayBeCongruent(t)
}

// mayBeCongruent reports whether an application could have the arguments of one in the slice.
func (p *problem) mayBeCongruent(t *logic.Term) bool {
	return slices.ContainsFunc(p.nodes, func(n *node) bool {
		return n.term.Func == t.Func && slices.EqualFunc(n.term.Args, t.Args, func(x, y *logic.Term) bool {
			gap, constant := logic.ConstantGap(x, y)
			return !constant || gap == 0
		})
	})
}

// offer takes an instance into the slice, or sets it aside until its candidate is examined.
// It reports whether the instance's unknown is in scope.
func (p *problem) offer(in *instance, w width) bool {
	if u := in.unknown; u.onPath == 0 && !p.offPath.Has(u.Holds.ID) {
		return false
	}
	switch state := in.Candidate.state; {
	case state == unseen && w.infer && p.mode != settledOnly:
		p.offers = append(p.offers, in.Candidate)
	case state == verified && p.taken.Put(in.id, struct{}{}):
		p.assert(p.statement(in))
	case state == assumed && p.mode == checking && p.taken.Put(in.id, struct{}{}):
		formula := p.statement(in)
		p.mention(formula)
		p.assumptions = append(p.assumptions, assumption{in.Candidate, formula, p.solver.Literal(formula, true)})
	}
	return true
}

func (p *problem) statement(in *instance) *logic.Term {
	if p.isKnown(in.unknown.Holds) {
		return in.Formula
	}
	return p.b.Implies(in.unknown.Holds, in.Formula)
}

// examineOffers reports whether the slice must be gone over again.
func (p *problem) examineOffers() bool {
	again := p.stale || len(p.offers) > 0
	if len(p.offers) > 0 {
		if p.mode == checking {
			p.assume(p.offers)
		} else {
			p.settle(p.offers)
		}
	}
	p.offers, p.stale = p.offers[:0], false
	return again
}
