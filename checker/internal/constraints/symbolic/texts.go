package symbolic

import (
	"slices"
	"strings"

	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/pattern"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

// The solver has no theory of strings. A test of one is an uninterpreted predicate, and what follows from it is
// assumed when it is made: its answer for constants, and how it bears on the other tests of the same string.

// Placement is where in a string a part is looked for. Its value names the predicate.
type Placement string

// The placements of `includes`, `startsWith` and `endsWith`.
const (
	Anywhere Placement = "contains"
	AtStart  Placement = "starts"
	AtEnd    Placement = "ends"
)

func (p Placement) finds(text, part string) bool {
	switch p {
	case AtStart:
		return strings.HasPrefix(text, part)
	case AtEnd:
		return strings.HasSuffix(text, part)
	}
	return strings.Contains(text, part)
}

// textFacts is what has been asked of one string, and what it was joined from.
type textFacts struct {
	searches []search
	pieces   []*Value
	// escaped says that a pattern takes all of it literally.
	escaped bool
}

// search is a test for a constant part.
type search struct {
	where Placement
	part  string
	found *logic.Term
}

func (s search) implies(other search) bool {
	return (other.where == Anywhere || other.where == s.where) && other.where.finds(s.part, other.part)
}

const (
	// maxSearches bounds the tests of one string that are related in pairs.
	maxSearches = 16
	// maxTextDepth bounds how far a test is followed into the branches and pieces of its string.
	maxTextDepth = 3
)

func (g *World) factsOf(text *logic.Term) *textFacts {
	if g.texts[text] == nil {
		g.texts[text] = &textFacts{}
	}
	return g.texts[text]
}

// wholeText returns a constant whose bytes can be searched as its code units would be: one with no half of a surrogate pair.
func (g *World) wholeText(v *Value) (string, bool) {
	text, constant := g.Enc.Text(v.Value)
	return text, constant && !strings.ContainsRune(text, '\uFFFD')
}

// Finds returns the formula that a string has a part at some placement.
func (x *Machine) Finds(where Placement, text, part *Value) *logic.Term {
	return x.finds(where, text, part, 0)
}

func (x *Machine) finds(where Placement, text, part *Value, depth int) *logic.Term {
	b, found := x.B, x.Predicate(string(where), nil, text.Payload, part.Payload)
	if text.Kinds != scalar.String || part.Kinds != scalar.String {
		return found
	}
	x.Assume(b.Implies(found, b.Le(x.Enc.StringLength(part.Value), x.Enc.StringLength(text.Value))))
	if where != Anywhere {
		x.Assume(b.Implies(found, x.Predicate(string(Anywhere), nil, text.Payload, part.Payload)))
	}
	sought, constant := x.wholeText(part)
	if whole, known := x.wholeText(text); constant && known || constant && sought == "" || text.Payload == part.Payload {
		x.Assume(b.Iff(found, b.Bool(where.finds(whole, sought))))
		return b.Bool(where.finds(whole, sought))
	}
	if constant {
		x.relate(text, search{where, sought, found})
	}
	if depth < maxTextDepth {
		x.inBranches(text, found, func(branch *Value) *logic.Term { return x.finds(where, branch, part, depth+1) })
		pieces := x.factsOf(text.Payload).pieces
		for i, piece := range pieces {
			if piece.Kinds == scalar.String && (where == Anywhere || where == AtStart && i == 0 || where == AtEnd && i == len(pieces)-1) {
				x.Assume(b.Implies(x.finds(where, piece, part, depth+1), found))
			}
		}
	}
	return found
}

// inBranches assumes that a test of `c ? s : t` is that of s or of t.
func (x *Machine) inBranches(text *Value, answer *logic.Term, test func(*Value) *logic.Term) {
	if choice := text.Payload; choice.Op == logic.OpIte {
		branch := func(i int) *logic.Term { return test(Plain(x.Enc.Of(scalar.String, choice.Args[i]))) }
		x.Assume(x.B.Iff(answer, x.B.Ite(choice.Args[0], branch(1), branch(2))))
	}
}

func (x *Machine) relate(text *Value, s search) {
	facts := x.factsOf(text.Payload)
	for _, other := range facts.searches {
		if s != other && s.implies(other) {
			x.Assume(x.B.Implies(s.found, other.found))
		}
		if s != other && other.implies(s) {
			x.Assume(x.B.Implies(other.found, s.found))
		}
	}
	if len(facts.searches) < maxSearches && !slices.Contains(facts.searches, s) {
		facts.searches = append(facts.searches, s)
	}
}

// noteJoined records the pieces of a concatenation.
func (g *World) noteJoined(text *logic.Term, pieces []*Value) {
	g.factsOf(text).pieces = slices.DeleteFunc(slices.Clone(pieces), func(piece *Value) bool {
		text, constant := g.Enc.Text(piece.Value)
		return constant && text == ""
	})
}

// EscapedText returns some string in which each character that is special to a pattern is escaped.
func (x *Machine) EscapedText() *Value {
	text := x.Enc.Fresh("escaped", scalar.String)
	x.factsOf(text.Payload).escaped = true
	return Plain(text)
}

// Outline spells a string that is joined from constants and escaped texts, with pattern.Blank for each of the latter.
func (x *Machine) Outline(text *Value) (string, bool) { return x.outline(text, 0) }

func (x *Machine) outline(text *Value, depth int) (whole string, known bool) {
	if constant, isConstant := x.Enc.Text(text.Value); isConstant {
		return constant, true
	}
	facts := x.texts[text.Payload]
	if facts == nil || text.Kinds != scalar.String || depth > 2*maxTextDepth {
		return "", false
	}
	if facts.escaped {
		return pattern.Blank, true
	}
	for _, piece := range facts.pieces {
		part, known := x.outline(piece, depth+1)
		if whole += part; !known || len(whole) > maxFoldedText {
			return "", false
		}
	}
	return whole, len(facts.pieces) > 0
}

// Matches returns the formula that a pattern with neither `g` nor `y` is found in a string.
func (x *Machine) Matches(p *pattern.Pattern, text *Value) *logic.Term { return x.matches(p, text, 0) }

func (x *Machine) matches(p *pattern.Pattern, text *Value, depth int) *logic.Term {
	b, found := x.B, x.Predicate("matches", p.Text, text.Payload)
	if whole, constant := x.Enc.Text(text.Value); constant {
		if answer, known := p.Test(whole); known {
			x.Assume(b.Iff(found, b.Bool(answer)))
			return b.Bool(answer)
		}
	}
	if depth < maxTextDepth {
		x.inBranches(text, found, func(branch *Value) *logic.Term { return x.matches(p, branch, depth+1) })
	}
	x.Assume(b.Implies(found, b.Le(b.Int(int64(p.MinLength)), x.Enc.StringLength(text.Value))))
	shows := func(where Placement, part string) {
		if part != "" {
			x.Assume(b.Implies(found, x.finds(where, text, x.Text(part), maxTextDepth)))
		}
	}
	literals := p.Literals()
	shows(AtStart, literals.Prefix)
	shows(AtEnd, literals.Suffix)
	for _, part := range literals.Parts[:min(len(literals.Parts), maxSearches/2)] {
		shows(Anywhere, part)
	}
	return found
}
