package escape

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// Limits on one question. Past one, the object counts as handed to unseen code.
const (
	// maxDepth is how deep inside other objects one is still followed.
	maxDepth = views.MaxDepth
	// maxBelow is the number of keys that Use.Below tells apart.
	maxBelow = 3
	maxSteps = 20000
)

// Kind is a sort of use.
type Kind uint8

// The kinds of use.
const (
	Written   Kind = iota // one of its members or elements is written
	Replaced              // something is stored in an object on the way to it, and so takes its place
	Called                // it is called, or a method of it is
	Aliased               // a local variable gets it
	Kept                  // something that outlives the expression gets it
	Fixed                 // a place that fixes its length gets it
	Frozen                // a place of type Immutable gets it
	Escaped               // code that cannot be seen gets it
	Copied                // a spread or the like copies its members
	nested                // it goes to another trail, whose writes Unfold finds
	returned              // the function being searched returns it
	forwarded             // it passes it to a function that its caller may know
)

// Use is something that happens to an object.
type Use struct {
	Kind Kind
	// At is where it happens in the function where the question started: a call stands for all that its callee does.
	// Cause is the instruction that does it in the end, and Operand is how that gets the object.
	At, Cause, Operand *ir.Value
	// Later says that it may happen at any time after At.
	Later bool
	// Below leads from the object to the one that is used, when the search is Deep. At its full length, it may go further.
	Below access.Path

	Write *effects.Write      // Written, Replaced
	Path  access.Path         // Replaced: where the object would be in what is stored; returned: where it is in the result
	Call  *effects.Invocation // Called; Escaped, if to a function
	// View is how unseen code sees the object. It has no Type if the search gave up.
	View views.View

	// through is the longest-lived variable that the reference went through.
	through *ir.Var
	// isLent says that View is the one that generic code was given the object by.
	isLent bool
	// position is that of a forwarded argument.
	position int
	// inside is the trail of a nested use.
	inside *trail
	// copyOf is the interned use that this was made from.
	copyOf *Use
}

// IsExact reports whether Below is the whole way to the object that is used.
func (u Use) IsExact() bool { return u.Below.Len() < maxBelow }

// Node returns the syntax that best shows a use, or nil if it has no Cause.
func (u Use) Node() *ast.Node {
	switch {
	case u.Cause == nil:
		return nil
	case u.Operand != nil && u.Cause.Syntax(u.Operand) != nil:
		return u.Cause.Syntax(u.Operand)
	case u.Kind == Written || u.Kind == Replaced:
		return NodeOf(u.Cause)
	}
	return placeOf(u.Cause)
}

// NodeOf returns the syntax of an instruction: for a write, the whole assignment.
func NodeOf(v *ir.Value) *ast.Node {
	if node := v.Node; node != nil && (v.Op == ir.SetField || v.Op == ir.SetIndex || v.Op == ir.Delete) && ast.IsAccessExpression(node) {
		if write := ir.Outermost(node).Parent; write.Kind == ast.KindDeleteExpression {
			return write
		}
		if write := ast.GetAssignmentTarget(ir.Outermost(node)); write != nil && !ast.IsForInOrOfStatement(write) {
			return write
		}
	}
	return placeOf(v)
}

func placeOf(v *ir.Value) *ast.Node {
	for _, candidate := range append([]*ir.Value{v}, v.Sources()...) {
		if candidate.Node != nil {
			return candidate.Node
		}
	}
	if len(v.Args) > 0 && v.Args[0] != nil {
		return placeOf(v.Arg(0))
	}
	return v.Graph.Node
}

// Mode says what a search looks for, besides writes and escapes.
type Mode uint16

// The modes.
const (
	// Deep follows everything that the object reaches as well.
	Deep Mode = 1 << iota
	// Sharing follows references that cannot write as well, and reports each new holder in place of going into it.
	Sharing
	// Lengths stops at a place that fixes the array's length, which is checked itself.
	Lengths
	// Calls reports calls and copies, in place of writes.
	Calls
	// Visible looks only for writes that may go against the object's own type. It leaves out escapes, and what
	// a class's methods do to `this`.
	Visible
	// Outside leaves out what an object's methods do with `this` and its members, which they see by their own types.
	Outside
	// Folded leaves the writes of other functions to Unfold.
	Folded
	// Proof takes nothing on trust: a method that may be overridden, or an iterator of the user's, is unseen code.
	Proof
	// Exact goes no further below the object than Use.Below tells apart.
	Exact
)

// Analysis answers questions with one type checker.
type Analysis struct {
	Views   *views.Resolver
	effects *effects.Analysis
	values  *conversions.Finder

	file       int
	operations map[*ir.Value]*effects.Operation
	trails     map[start]*trail
	// interned holds each use once, less where it appears.
	interned  map[Use]*Use
	callSites map[*ast.Node]callSites
	queue     []task
}

type callSites struct {
	calls    []*effects.Invocation
	complete bool
}

// New returns an analysis.
func New(analysis *effects.Analysis, specs *spec.Resolver) *Analysis {
	return &Analysis{Views: views.New(analysis, specs), effects: analysis, values: analysis.Values, file: -1}
}

// Apart returns an analysis that shares no search with this one, so that its answers do not depend on what else was asked.
func (a *Analysis) Apart() *Analysis {
	return &Analysis{Views: a.Views, effects: a.effects, values: a.values, file: -1}
}

func (a *Analysis) refresh() {
	if a.file != a.effects.Files() {
		a.file = a.effects.Files()
		a.Reset()
	}
}

// Reset forgets every answer, as is needed after a panic has cut one short.
func (a *Analysis) Reset() {
	a.operations, a.trails, a.callSites, a.queue = map[*ir.Value]*effects.Operation{}, map[start]*trail{}, map[*ast.Node]callSites{}, nil
	a.interned = map[Use]*Use{}
}

// Operation returns what an instruction does.
func (a *Analysis) Operation(v *ir.Value) *effects.Operation {
	a.refresh()
	op := a.operations[v]
	if op == nil {
		op = new(a.effects.Operation(v))
		a.operations[v] = op
	}
	return op
}

func (a *Analysis) callsOf(function *ast.Node) ([]*effects.Invocation, bool) {
	sites, known := a.callSites[function]
	if !known {
		sites.calls, sites.complete = a.effects.CallSites(function)
		a.callSites[function] = sites
	}
	return sites.calls, sites.complete
}

// ask runs one question to its end. What the function returns is followed to its callers.
func (a *Analysis) ask(mode Mode, begin func(*trail)) []Use {
	return a.answer(mode, func() *trail {
		t := a.newTrail(mode)
		begin(t)
		return t
	})
}

// answer is ask, for a trail that may be there already.
func (a *Analysis) answer(mode Mode, begin func() *trail) []Use {
	a.refresh()
	inner, outer := begin(), a.newTrail(mode)
	uses := make([]Use, 0, len(inner.all.uses))
	// The trails keep what waits on them.
	defer func() { uses = nil }()
	outer.wait(func(u Use) { uses = append(uses, u) })
	inner.wait(func(u Use) {
		if u.Kind == returned {
			outer.afterwards(step{below: u.Below, through: u.through}, u.At, a.result(u.At.Graph.Node, u.Path, mode), u)
		} else if u.Kind != forwarded {
			uses = append(uses, u)
		}
	})
	for i := 0; i < len(a.queue); i++ {
		if next := a.queue[i]; i < maxSteps {
			next.trail.follow(next.step)
		} else {
			next.trail.giveUp(next.step, next.step.value)
		}
	}
	a.queue = a.queue[:0]
	return uses
}

// Uses returns what is done, from there on, with the object at a path in a value.
func (a *Analysis) Uses(v *ir.Value, p access.Path, mode Mode) []Use {
	return a.answer(mode, func() *trail { return a.from(v, p, mode) })
}

// OwnUses is Uses, less what callers do with the result of the value's function.
func (a *Analysis) OwnUses(v *ir.Value, p access.Path, mode Mode) []Use {
	return a.ask(mode, func(t *trail) { t.addAll(a.from(v, p, mode), false) })
}

// addAll gives a trail the uses of another, with those that return the object or without.
func (t *trail) addAll(other *trail, returns bool) {
	other.wait(func(u Use) {
		if returns || u.Kind != returned {
			t.add(u)
		}
	})
}

// ParameterUses returns what a function does with its argument at a position. With returns, that includes what callers do with its result.
func (a *Analysis) ParameterUses(function *ast.Node, position int, p access.Path, mode Mode, returns bool) []Use {
	return a.ask(mode, func(t *trail) {
		for _, ref := range a.parameters(function, effects.Argument{Position: position}, p) {
			t.addAll(a.from(ref.Value, ref.Path, mode), returns)
		}
	})
}

// ReceiverUses returns what a function does with the object at a path in `this`.
func (a *Analysis) ReceiverUses(function *ast.Node, p access.Path, mode Mode) []Use {
	return a.answer(mode, func() *trail { return a.receiver(function, p, mode) })
}

// CallUses returns what a call or `new` does with the object at a path in its receiver, but not what becomes of its result.
func (a *Analysis) CallUses(call *ir.Value, p access.Path, mode Mode) []Use {
	uses := a.ask(mode, func(t *trail) {
		for i, invocation := range a.Operation(call).Calls {
			if invocation.Receiver != nil {
				t.passReceiver(step{value: invocation.Receiver, path: p}, &a.Operation(call).Calls[i])
			}
		}
	})
	return slices.DeleteFunc(uses, func(u Use) bool { return u.At != call })
}

// IsWrite reports whether a use writes the object.
func IsWrite(u Use) bool { return u.Kind == Written }
