package infer

import (
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/liquid"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

// Each of these trades proofs in very large loops for time in all of them.
const (
	// maxCandidates bounds one cycle's candidates.
	maxCandidates = 96
	// maxComparisons bounds how far past a head comparisons are looked for.
	maxComparisons = 160
	// maxLaterHeads bounds how many later cycles may pass their needs back to a head.
	maxLaterHeads = 4
	// maxRelated bounds the variables that are related to each other in pairs.
	maxRelated = 5
)

// subject is something that changes from round to round, and that an invariant may speak of.
type subject struct {
	value *symbolic.Value
	// in returns its value in the state on entry (round -1) or in one that comes back.
	in func(round int) *symbolic.Value
}

// guesser makes the candidates of one head's invariant.
type guesser struct {
	*Engine
	head     *Head
	subjects []subject
	atoms    map[*logic.Term]bool
	// states and mappings hold, for the entry and then each round, the state and what the atoms are there.
	states   []*symbolic.State
	mappings []map[*logic.Term]*logic.Term
	fixed    map[*logic.Term]bool
	proposed map[*logic.Term]bool
}

// guessInvariant proposes candidates: what nearby proofs need, what the cycle tests, and how its counters relate.
func (x *Engine) guessInvariant(h *Head) {
	if h.guessed {
		return
	}
	h.guessed = true
	g := &guesser{Engine: x, head: h, atoms: map[*logic.Term]bool{}, fixed: map[*logic.Term]bool{}, proposed: map[*logic.Term]bool{}}
	position := slices.Index(x.heads, h)
	later := x.heads[position+1 : min(position+1+maxLaterHeads, len(x.heads))]
	var needs []symbolic.Comparison
	for _, next := range later {
		x.guessInvariant(next)
		needs = append(needs, next.needs...)
	}
	if g.findSubjects(); len(g.subjects) == 0 {
		return
	}
	for _, s := range g.subjects {
		g.proposeSigns(s)
	}
	nearby := x.Comparisons[h.FirstComparison:min(h.FirstComparison+maxComparisons, len(x.Comparisons))]
	for _, c := range slices.Concat(nearby, needs) {
		g.proposeFrom(c.Formula, c.IsGoal, 0)
	}
	g.proposeRelations(later)
	g.proposeFilled()
	g.proposeQualifiers()
}

func (g *guesser) findSubjects() {
	h := g.head
	for i, c := range h.Carried {
		g.addSubject(c.Value, func(round int) *symbolic.Value {
			if round < 0 {
				return c.Entry
			}
			return h.rounds[round].values[i]
		})
	}
	for _, read := range slices.Clone(h.event.Reads) {
		at := read.At
		if g.isFixed(at.Object.Payload) && (at.Key == nil || g.isFixed(at.Key.Payload) && g.isFixed(at.Key.Tag)) && at.Region != effects.Element {
			g.addSubject(read.Value, func(int) *symbolic.Value { return g.Read(at) })
		}
	}
	g.states = h.states()
	for i, s := range g.states {
		mapping := map[*logic.Term]*logic.Term{}
		g.Probe(s, func() {
			for _, subject := range g.subjects {
				v := subject.in(i - 1)
				if atom := subject.value.Payload; atom.IsAtom() {
					mapping[atom] = v.Payload
				} else {
					mapping[g.Enc.Truthy(subject.value.Value)] = g.Enc.Truthy(v.Value)
				}
				if subject.value.Tag.IsAtom() {
					mapping[subject.value.Tag] = v.Tag
				}
			}
			g.states[i] = g.State
		})
		g.mappings = append(g.mappings, mapping)
	}
	for atom := range g.mappings[0] {
		g.atoms[atom] = true
	}
}

func (g *guesser) addSubject(v *symbolic.Value, in func(round int) *symbolic.Value) {
	g.subjects = append(g.subjects, subject{v, in})
}

// isFixed reports whether a term has the same value in every round.
func (g *guesser) isFixed(t *logic.Term) bool {
	fixed, known := g.fixed[t]
	if !known {
		fixed = g.ExistsBefore(t, g.head.Mark, g.isFixed)
		g.fixed[t] = fixed
	}
	return fixed
}

// expressible reports whether a term is made of subjects and fixed terms, and whether it has a subject.
func (g *guesser) expressible(t *logic.Term, depth int) (ok, varies bool) {
	const maxDepth = 8
	switch {
	case g.atoms[t]:
		return true, true
	case g.isFixed(t):
		return true, false
	case t.Op == logic.OpVar, depth > maxDepth, g.Reads[t] != nil && g.Reads[t].Version.Time > g.head.Time:
		return false, false
	}
	for _, arg := range t.Args {
		if ok, _ := g.expressible(arg, depth+1); !ok {
			return false, false
		}
	}
	return true, true
}

func (g *guesser) propose(formula *logic.Term) { g.proposeAs(formula, false) }

// proposeAs adds a candidate. If a proof needs it, earlier cycles are told that they should establish it.
func (g *guesser) proposeAs(formula *logic.Term, needed bool) {
	h := g.head
	if g.proposed[formula] || len(h.invariant.Instances) >= maxCandidates {
		return
	}
	g.proposed[formula] = true
	if ok, varies := g.expressible(formula, 0); !ok || !varies {
		return
	}
	onEntry := g.B.Substitute(formula, g.mappings[0])
	if onEntry == g.B.False {
		return
	}
	if needed && onEntry != g.B.True {
		h.needs = append(h.needs, symbolic.Comparison{Formula: onEntry, IsGoal: true})
	}
	candidate := &liquid.Candidate{Checks: func() []liquid.Query {
		checks := make([]liquid.Query, len(g.states))
		for i, s := range g.states {
			checks[i] = liquid.Query{Path: s.Path.Facts(), Goal: g.B.Substitute(formula, g.mappings[i])}
		}
		return checks
	}}
	h.invariant.Instances = append(h.invariant.Instances, liquid.Instance{Candidate: candidate, Formula: formula})
}

func (g *guesser) entry(t *logic.Term) *logic.Term { return g.B.Substitute(t, g.mappings[0]) }

func isCounter(v *symbolic.Value) bool {
	return v.Kinds.Meets(scalar.Int) && v.Payload.IsAtom() && !v.Kinds.Meets(scalar.Reference)
}

func (g *guesser) proposeSigns(s subject) {
	b, v := g.B, s.value
	if v.Kinds.Meets(scalar.Nullish) {
		g.propose(b.Not(g.Has(v, scalar.Nullish)))
	}
	if !v.Payload.IsAtom() {
		g.propose(g.Enc.Truthy(v.Value))
	}
	if !isCounter(v) {
		return
	}
	g.proposeAs(g.Has(v, scalar.Int|scalar.Nullish), true)
	if v.Kinds.Meets(scalar.Fraction) && g.usedAsIndex(v.Payload) {
		g.propose(g.Has(v, scalar.Finite))
	}
	start := g.entry(v.Payload)
	if stride, constant := g.stride(s).Const(); constant && (stride > 1 || stride < -1) {
		g.propose(b.Eq(b.Mod(b.Sub(v.Payload, start), b.Int(max(stride, -stride))), b.Int(0)))
	}
	g.propose(b.Le(start, v.Payload))
	g.propose(b.Le(v.Payload, start))
	if _, regular := g.stride(s).Const(); !regular && start.Op == logic.OpSum {
		// An index that trails another starts at `length - 1`, which is negative only if there is no round.
		g.propose(b.Or(b.Lt(start, b.Int(0)), b.Le(b.Int(0), v.Payload)))
	}
}

// proposeFrom takes a formula apart into comparisons. A test may hold or fail, and the next round may
// be one step beyond either.
func (g *guesser) proposeFrom(formula *logic.Term, isGoal bool, depth int) {
	const maxDepth = 4
	b, one := g.B, g.B.Int(1)
	switch formula.Op {
	case logic.OpAnd, logic.OpOr:
		if depth < maxDepth && len(formula.Args) <= 8 {
			for _, part := range formula.Args {
				g.proposeFrom(part, isGoal, depth+1)
			}
		}
	case logic.OpLe:
		d := formula.Args[0]
		if ok, varies := g.expressible(d, 0); !ok || !varies || g.comparesTags(d) {
			return
		}
		g.proposeAs(formula, isGoal)
		g.proposeAs(b.Le(d, one), isGoal)
		if !isGoal {
			g.propose(b.Not(formula))
			g.propose(b.Le(b.Int(0), d))
			g.noteLimit(d)
		}
	case logic.OpEq, logic.OpNot:
		if isGoal {
			g.proposeAs(formula, true)
		}
		equation := formula
		if formula.Op == logic.OpNot {
			equation = formula.Args[0]
		}
		if d, ok := equation.AsEq(); ok && !g.comparesTags(d) {
			g.proposeAs(b.Le(d, b.Int(0)), isGoal)
			g.proposeAs(b.Le(b.Int(0), d), isGoal)
		}
	}
}

// comparesTags reports whether a difference involves anything but the payloads of numbers, among the subjects.
func (g *guesser) comparesTags(d *logic.Term) bool {
	for i := range d.Summands() {
		term := d.Summand(i).Term
		for _, s := range g.subjects {
			if term == s.value.Tag || term == s.value.Payload && !isCounter(s.value) {
				return true
			}
		}
	}
	return false
}
