package heap

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/logic"
)

// Happen adds an event to the history of the heap.
func (x *Heap) Happen(e *symbolic.Event) *symbolic.Event {
	e.Prev, e.Time = x.State.Heap, x.Tick()
	x.State.Heap, x.Scanned = e, nil
	if e.Kind != symbolic.Learn {
		x.MayThrow()
	}
	return e
}

// Write records a write to one location. A nil value removes it.
func (x *Heap) Write(node *ast.Node, at symbolic.Location, stored *symbolic.Value) {
	x.Escape(stored)
	if x.State != nil {
		x.Happen(&symbolic.Event{Kind: symbolic.Write, Node: node, Object: at.Object, At: at, Stored: stored})
	}
}

// Extend is Write for a length that does not fall, or a key that is added.
func (x *Heap) Extend(node *ast.Node, at symbolic.Location, stored *symbolic.Value) {
	if x.State != nil {
		x.Happen(&symbolic.Event{Kind: symbolic.Write, Node: node, Object: at.Object, At: at, Stored: stored, Grows: true})
	}
}

// Clobber records that some regions may now hold anything.
func (x *Heap) Clobber(node *ast.Node, changes []symbolic.Change) {
	if x.State != nil && len(changes) > 0 {
		x.Happen(&symbolic.Event{Kind: symbolic.Clobber, Node: node, Changes: changes})
	}
}

// RunUnseenCode forgets all that other code can reach.
func (x *Heap) RunUnseenCode(node *ast.Node) {
	if x.State != nil {
		x.invariants.Restore(node)
		x.Happen(&symbolic.Event{Kind: symbolic.Clobber, Node: node, Everything: true})
	}
}

// LearnEach records a fact about every element that an array has now. The fact may be built much later.
func (x *Heap) LearnEach(array *symbolic.Value, fact func(key, element *symbolic.Value) *logic.Term) {
	if x.State == nil {
		return
	}
	guard := x.B.BoolVar("each")
	x.Assume(guard)
	then := x.State.Fork()
	x.Happen(&symbolic.Event{Kind: symbolic.Learn, Object: array, Fact: func(key, element *symbolic.Value) (formula *logic.Term) {
		x.Probe(then, func() {
			start := x.State.Path
			inRange := x.InRange(key, x.Length(array, nil))
			x.Assume(fact(key, element))
			formula = x.B.Implies(x.B.And(guard, inRange), x.Since(start))
		})
		return formula
	}})
	for _, witness := range x.Witnesses[array.Payload] {
		x.Read(witness)
	}
}
