package evidence

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Limits on one search. Evidence that is further away than this is seldom the cause.
const (
	maxPlaces  = 400
	maxHops    = 5
	maxPath    = 4
	maxNesting = 3
)

// kind is a way in which a value comes to be.
type kind uint8

const (
	outside  kind = iota // data from outside the program
	foreign              // a value that a package or the host gives, with a type
	missing              // a result that is null or undefined when nothing is found
	negative             // one that is -1 then
	searched             // a position that one of the program's functions has looked for
	taken                // an element of a list, which is undefined if that is empty
	short                // a list that may be shorter than expected
	parsed               // the number that a text spells
	constant             // a constant, or undefined for an argument or a member that is left out
	literal              // an array literal
	unset                // a field that starts undefined
	open                 // a parameter of a function that unseen code calls
)

// question says what a search looks for.
type question struct {
	// accept returns the class of evidence that an origin is, or "".
	accept func(origin) verdict.Evidence
	// aspect is what a test must be about to speak for the value.
	aspect aspect
	// derives says that the values count from which the sought one is computed.
	derives bool
	// untyped ends the search at a value that has a type, since an `any` made of it is no mystery.
	untyped bool
	// unclassified ends it at a value whose type one of the program's functions has found out.
	unclassified bool
	// called says that the value is a method, which no user can type in.
	called bool
	// within is the part of the value that is sought.
	within access.Path
	// frame is the call in which the values are sought, if it is known.
	frame *frame
}

// place is where a search stands: the sought value is at a path in an instruction's result.
type place struct {
	value *ir.Value
	path  access.Path
	// derived says that the sought value is only computed from this one, and defaulted that it is not this one if that is absent.
	derived, defaulted bool
	// tested says that the code looks at the value on its way to the site, and stored that it passes through a field or a shared variable.
	tested, stored bool
	frame          *frame
	trail          *hop
}

// frame is a call whose callee the search has entered.
type frame struct {
	call     *ir.Value
	function *ast.Node
	outer    *frame
}

// hop is a step from one function to another. Next leads on towards the site.
type hop struct {
	Step
	next  *hop
	count int
	// isDirect says that the search has met no variable and no member since.
	isDirect bool
}

// origin is where a sought value may come from.
type origin struct {
	place
	kind kind
	Step
	// literal is a constant's value.
	literal any
}

// isItself reports whether the origin is the sought value, untested.
func (o origin) isItself() bool { return o.path == "" && !o.derived && !o.tested }

// isHandedOver reports whether the value is itself what a `return`, a call or a write hands over, and not a part of that or a variable.
func (p place) isHandedOver() bool { return p.trail != nil && p.trail.isDirect }

func (p place) hops() int {
	if p.trail == nil {
		return 0
	}
	return p.trail.count
}

func (p place) via(node *ast.Node, text string) place {
	p.trail = &hop{Step{node, text}, p.trail, p.hops() + 1, p.path == ""}
	return p
}

// aside records that the sought value is not written where the last hop is.
func (p place) aside() place {
	if p.trail != nil && p.trail.isDirect {
		last := *p.trail
		last.isDirect, p.trail = false, &last
	}
	return p
}

// search walks backwards, nearest places first.
type search struct {
	*Finder
	question
	pending []place
	seen    map[place]bool
	result  Result
}

// find returns the nearest origin of some values that a question accepts.
func (f *Finder) find(values []*ir.Value, q question) Result {
	if f.nesting == maxNesting {
		return Result{}
	}
	f.nesting++
	defer func() { f.nesting-- }()
	s := &search{Finder: f, question: q, seen: map[place]bool{}}
	for _, v := range values {
		s.visit(place{path: q.within, frame: q.frame}, v)
	}
	for ; len(s.pending) > 0 && s.result.Class == ""; s.pending = s.pending[1:] {
		s.step(s.pending[0])
	}
	return s.result
}

// visit moves a place to a value, and goes on from there later.
func (s *search) visit(p place, v *ir.Value) {
	p.value = v
	same := p
	same.trail, same.frame = nil, nil
	if v != nil && !s.seen[same] && len(s.seen) < maxPlaces && p.hops() <= maxHops && p.path.Len() <= maxPath {
		s.seen[same], s.pending = true, append(s.pending, p)
	}
}

// derive is visit, for a value from which the sought one is computed.
func (s *search) derive(p place, v *ir.Value) {
	if s.derives {
		p.derived, p.path = true, ""
		s.visit(p, v)
	}
}

// offer puts an origin to the question.
func (s *search) offer(o origin) {
	if s.result.Class != "" {
		return
	}
	if s.result.Class = s.accept(o); s.result.Class == "" {
		return
	}
	trail := o.trail
	if o.Node == nil && trail != nil {
		// A constant has no syntax of its own.
		o.Node, o.Text, trail = trail.Node, o.Text+" "+trail.Text[len("it "):], trail.next
	}
	s.result.Chain = []Step{o.Step}
	for ; trail != nil; trail = trail.next {
		isAround := func(step Step) bool {
			return step.Node != nil && ast.GetSourceFileOfNode(step.Node) == ast.GetSourceFileOfNode(trail.Node) && (trail.Node.Contains(step.Node) || trail.Node == step.Node)
		}
		if !slices.ContainsFunc(s.result.Chain, isAround) {
			s.result.Chain = append(s.result.Chain, trail.Step)
		}
	}
}

// found offers the result of the place's instruction as an origin.
func (s *search) found(p place, k kind, text string) {
	node := p.value.Node
	if ast.IsDeclaration(node) && !ast.IsExpression(node) && node.Name() != nil {
		node = node.Name()
	}
	s.offer(origin{place: p, kind: k, Step: Step{node, code(node) + " " + text}})
}
