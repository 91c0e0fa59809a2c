package liquid

import (
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/logic"
)

// node is a term that slicing treats as a unit: an atom, or an integer term that is not a sum.
//
// A node leads a formula if it is the newest thing in one of its comparisons. Programs describe new
// values by old ones, so the formulas that a node leads are mostly those that say what it is.
type node struct {
	term *logic.Term
	// Facts of the current path, oldest first.
	leads, follows []*fact
	// Instances of any unknown.
	leadsInstances, followsInstances []*instance
	// operands are the nodes directly under this one, and users is the inverse.
	operands, users []*node
	unknown         *Unknown // whose Holds this is
}

// footprint lists the nodes of a formula.
type footprint struct{ leaders, followers []*node }

// fact is one conjunct of some path.
type fact struct {
	footprint
	term   *logic.Term
	onPath int
	// derived marks a goal that was proven here, perhaps from invariants.
	derived bool
}

type instance struct {
	Instance
	unknown *Unknown
	id      int // negative, to share a table with terms
}

// step is the system's view of a Path.
type step struct {
	parent      *step
	depth       int
	facts       []*fact
	feasibility feasibility
	pending     []*check
}

// index finds the facts about a node on the current path. Queries come roughly in program order, so
// moving from one path to the next is cheap however long they are.
type index struct {
	nodes     logic.Table[*node]
	facts     logic.Table[*fact]
	applied   logic.Table[[]*node] // by function
	instances int

	root     *step
	current  []*step    // by depth
	unknowns []*Unknown // on the current path

	visited, roles logic.Table[bool]
	found          []*node
}

// nodeOf does not link a new node to its operands, since that would descend a whole term.
func (x *index) nodeOf(t *logic.Term) *node {
	n, ok := x.nodes.Get(t.ID)
	if !ok {
		n = &node{term: t}
		x.nodes.Put(t.ID, n)
	}
	return n
}

// maxLinkDepth is how far under a formula its nodes can be found from.
const maxLinkDepth = 4

// link makes n reachable from the nodes under it.
func (x *index) link(n *node, depth int) {
	t := n.term
	if n.operands != nil || len(t.Args) == 0 || depth > maxLinkDepth {
		return
	}
	n.operands = make([]*node, 0, len(t.Args))
	for _, arg := range t.Args {
		for i := 0; arg.Sort == logic.Int && i < arg.Summands(); i++ {
			if operand := x.nodeOf(arg.Summand(i).Term); !slices.Contains(n.operands, operand) {
				n.operands, operand.users = append(n.operands, operand), append(operand.users, n)
				x.link(operand, depth+1)
			}
		}
	}
	if t.Func != nil {
		applications, _ := x.applied.Get(t.Func.ID)
		x.applied.Put(t.Func.ID, append(applications, n))
	}
}

func (x *index) footprintOf(formula *logic.Term) footprint {
	x.visited.Clear()
	x.roles.Clear()
	x.found = x.found[:0]
	x.collect(formula)
	nodes := make([]*node, len(x.found))
	leaders, last := 0, len(nodes)-1
	for _, n := range x.found {
		x.link(n, 0)
		if leads, _ := x.roles.Get(n.term.ID); leads {
			nodes[leaders] = n
			leaders++
		} else {
			nodes[last] = n
			last--
		}
	}
	return footprint{nodes[:leaders], nodes[leaders:]}
}

func (x *index) collect(t *logic.Term) {
	switch t.Op {
	case logic.OpVar, logic.OpApply:
		x.note(t, true)
	case logic.OpLe, logic.OpEq:
		d, newest := t.Args[0], int64(0)
		for i := range d.Summands() {
			newest = max(newest, d.Summand(i).Term.Rank())
		}
		for i := range d.Summands() {
			x.note(d.Summand(i).Term, d.Summand(i).Term.Rank() == newest)
		}
	default:
		if x.visited.Put(t.ID, true) {
			for _, arg := range t.Args {
				x.collect(arg)
			}
		}
	}
}

func (x *index) note(t *logic.Term, leads bool) {
	led, _ := x.roles.Get(t.ID)
	if x.roles.Put(t.ID, led || leads) {
		x.found = append(x.found, x.nodeOf(t))
	}
}

func (s *System) stepOf(path *Path) *step {
	var pending []*Path
	parent := s.root
	for p := path; p != nil; p = p.Parent {
		if p.step != nil {
			parent = p.step
			break
		}
		pending = append(pending, p)
	}
	for _, p := range slices.Backward(pending) {
		p.step = &step{parent: parent, depth: parent.depth + 1}
		if parent = p.step; p.Fact != nil {
			s.visited.Clear()
			var buffer [8]*logic.Term
			for _, conjunct := range s.split(p.Fact, buffer[:0]) {
				p.step.facts = append(p.step.facts, s.factOf(conjunct))
			}
		}
	}
	return parent
}

// split appends the conjuncts of t.
func (s *System) split(t *logic.Term, conjuncts []*logic.Term) []*logic.Term {
	switch {
	case t == s.b.True || !s.visited.Put(t.ID, true):
	case t.Op == logic.OpAnd:
		for _, arg := range t.Args {
			conjuncts = s.split(arg, conjuncts)
		}
	case t.Op == logic.OpNot && t.Args[0].Op == logic.OpOr:
		for _, arg := range t.Args[0].Args {
			conjuncts = s.split(s.b.Not(arg), conjuncts)
		}
	default:
		conjuncts = append(conjuncts, t)
	}
	return conjuncts
}

func (x *index) factOf(t *logic.Term) *fact {
	f, ok := x.facts.Get(t.ID)
	if !ok {
		f = &fact{term: t, footprint: x.footprintOf(t)}
		x.facts.Put(t.ID, f)
	}
	return f
}

// isKnown reports whether t is itself a fact of the current path.
func (x *index) isKnown(t *logic.Term) bool {
	f, ok := x.facts.Get(t.ID)
	return ok && f.onPath > 0
}

// isCurrent reports whether at is the current path or a prefix of it.
func (x *index) isCurrent(at *step) bool {
	return at.depth < len(x.current) && x.current[at.depth] == at
}

func (x *index) moveTo(at *step) {
	if x.isCurrent(at) {
		for len(x.current) > at.depth+1 {
			x.pop()
		}
		return
	}
	x.moveTo(at.parent)
	x.push(at)
}

// remember makes a proven goal a fact of its step, so that later proofs need not go back further.
func (x *index) remember(at *step, goal *logic.Term) {
	x.moveTo(at)
	x.pop()
	at.facts = append(at.facts, &fact{term: goal, footprint: x.footprintOf(goal), derived: true})
	x.push(at)
}

func (x *index) push(at *step) {
	x.current = append(x.current, at)
	for _, f := range at.facts {
		if f.onPath++; f.onPath > 1 {
			continue
		}
		for _, n := range f.leaders {
			n.leads = append(n.leads, f)
			if u := n.unknown; u != nil {
				if u.onPath++; u.onPath == 1 {
					x.unknowns = append(x.unknowns, u)
				}
			}
		}
		for _, n := range f.followers {
			n.follows = append(n.follows, f)
		}
	}
}

func (x *index) pop() {
	at := x.current[len(x.current)-1]
	x.current = x.current[:len(x.current)-1]
	for _, f := range at.facts {
		if f.onPath--; f.onPath > 0 {
			continue
		}
		for _, n := range f.leaders {
			n.leads = n.leads[:len(n.leads)-1]
			if u := n.unknown; u != nil {
				if u.onPath--; u.onPath == 0 {
					x.unknowns = x.unknowns[:len(x.unknowns)-1]
				}
			}
		}
		for _, n := range f.followers {
			n.follows = n.follows[:len(n.follows)-1]
		}
	}
}

// indexInstances catches up with the instances that u has gained.
func (x *index) indexInstances(u *Unknown) {
	for ; u.indexed < len(u.Instances); u.indexed++ {
		given := u.Instances[u.indexed]
		if value, _ := given.Formula.Const(); value == 1 || given.Candidate.state == refuted {
			continue
		}
		x.instances++
		in := &instance{Instance: given, unknown: u, id: -x.instances}
		nodes := x.footprintOf(in.Formula)
		if len(nodes.leaders) == 0 {
			u.ground = append(u.ground, in)
		}
		for _, n := range nodes.leaders {
			n.leadsInstances = append(n.leadsInstances, in)
		}
		for _, n := range nodes.followers {
			n.followsInstances = append(n.followsInstances, in)
		}
	}
}
