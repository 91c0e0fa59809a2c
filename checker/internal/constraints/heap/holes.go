package heap

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Absent returns the formula that an element in range is undefined though its type does not say so: a hole that
// the code has visibly not filled, or a group that took no part in a match.
//
//	const counts = new Array<number>(26);
//	for (const c of codes) counts[c]++; // the first round reads a hole
func (x *Heap) Absent(array *symbolic.Value, t *typing.Type, index *logic.Term) *logic.Term {
	if absent := x.absence(array, t); absent != nil {
		return absent(index)
	}
	return x.B.False
}

// absence is Absent as the heap is now, for any index. It is nil for an array that is known to have no such element.
func (x *Heap) absence(array *symbolic.Value, t *typing.Type) func(index *logic.Term) *logic.Term {
	b := x.B
	switch {
	case x.State == nil, !array.Kinds.Meets(scalar.Object):
		return nil
	case array.IsSmallChoice() || array.Either != nil && array.Either.Leaves <= MaxItems:
		return x.eitherAbsence(array.Either, t)
	case array.View != nil && array.View.Kept >= escape.ContentKept && array.View.Object.Own != nil:
		return x.absenceAt(array.View.Heap, array.View.Object)
	case array.Own == nil && (array.IsMatch || x.Types.IsMatch(t) || x.Types.IsMatch(array.Type)):
		return func(index *logic.Term) *logic.Term {
			return b.Not(b.Or(b.Eq(index, b.Int(0)), x.Predicate("captured", nil, array.Payload, index)))
		}
	}
	return x.absenceAt(x.State.Heap, array)
}

func (x *Heap) eitherAbsence(either *symbolic.Choice, t *typing.Type) func(*logic.Term) *logic.Term {
	then, otherwise := x.absence(either.Then, t), x.absence(either.Otherwise, t)
	if then == nil && otherwise == nil {
		return nil
	}
	return func(index *logic.Term) *logic.Term {
		return x.B.Ite(either.Condition, x.orNever(then, index), x.orNever(otherwise, index))
	}
}

func (x *Heap) orNever(absent func(*logic.Term) *logic.Term, index *logic.Term) *logic.Term {
	if absent == nil {
		return x.B.False
	}
	return absent(index)
}

func (x *Heap) absenceAt(heap *symbolic.Event, array *symbolic.Value) func(*logic.Term) *logic.Term {
	if !x.Sparse && (array.Own == nil || array.Own.Absent == nil) {
		return nil
	}
	return func(index *logic.Term) *logic.Term {
		search := holeSearch{Heap: x, known: map[*symbolic.Event]*logic.Term{}}
		search.at = symbolic.Location{Region: effects.Element, Object: array, Key: x.Integer(index)}
		return search.from(heap)
	}
}

// holeSearch walks back through the heap's history for what makes or fills a hole.
type holeSearch struct {
	*Heap
	at    symbolic.Location
	known map[*symbolic.Event]*logic.Term
}

func (s holeSearch) from(e *symbolic.Event) *logic.Term {
	if s.known[e] == nil {
		s.Spend(1)
		s.known[e] = s.after(e)
		if e.Holes != nil {
			s.known[e] = s.B.Or(s.known[e], s.B.And(s.SameObject(e.Object, s.at.Object), e.Holes(s.at.Key.Payload)))
		}
	}
	return s.known[e]
}

func (s holeSearch) after(e *symbolic.Event) *logic.Term {
	b, made, index := s.B, s.at.Object.Own, s.at.Key.Payload
	switch {
	case e.Prev == nil:
		return b.False
	case e.Kind == symbolic.Joined:
		return b.Ite(e.Condition, s.from(e.Prev), s.from(e.Other))
	case e.Kind == symbolic.Allocate && e.Object.Own == made:
		return s.orNever(made.Absent, index)
	case e.Kind == symbolic.Write:
		return b.And(b.Not(s.overwrites(e, s.at, false)), s.from(e.Prev))
	case e.Kind != symbolic.Clobber, s.clobbers(e, s.at, false) == b.False, made != nil && made.Captures && e.Everything, s.isDelete(e.Node):
		return s.from(e.Prev)
	case made != nil && made.Captures:
		// The groups may have moved.
		return b.Not(s.Predicate("captured", e, s.at.Object.Payload, index))
	case e.Cycle != nil:
		return b.And(e.FirstRound, s.from(e.Prev))
	}
	// Whatever writes the elements in bulk, or out of sight, is taken to fill those that are read.
	return b.False
}

// LeaveHoles records that the latest change of an array has left holes where a formula holds.
func (x *Heap) LeaveHoles(node *ast.Node, array *symbolic.Value, where func(index *logic.Term) *logic.Term) {
	if x.State != nil {
		x.Sparse = true
		x.Happen(&symbolic.Event{Kind: symbolic.Clobber, Node: node, Object: array, Holes: where})
	}
}

// MovingHoles makes a change that puts an array's elements in other places, and so fills none of its holes.
func (x *Heap) MovingHoles(node *ast.Node, array *symbolic.Value, t *typing.Type, change func()) {
	absent := x.absence(array, t)
	if absent == nil || x.HoldsCaptures(array, t) || absent(x.B.IntVar("any")) == x.B.False {
		change()
		return
	}
	length, origin := x.Length(array, t), symbolic.FunctionKey{Name: "moved", About: x.Tick()}
	change()
	x.LeaveHoles(node, array, func(index *logic.Term) *logic.Term {
		from := x.Apply(origin, logic.Int, index)
		return x.B.And(x.InRange(x.Integer(from), length), absent(from))
	})
}

// FillingHoles makes a change that fills an array from a start up to an end, of which bounds holds those that are given.
func (x *Heap) FillingHoles(node *ast.Node, array *symbolic.Value, t *typing.Type, bounds []*symbolic.Value, change func()) {
	b, absent := x.B, x.absence(array, t)
	change()
	if absent == nil || len(bounds) == 0 || x.HoldsCaptures(array, t) {
		return
	}
	x.LeaveHoles(node, array, func(index *logic.Term) *logic.Term {
		filled := b.And(x.Has(bounds[0], scalar.Int), b.Le(b.Int(0), bounds[0].Payload), b.Le(bounds[0].Payload, index))
		if len(bounds) > 1 {
			filled = b.And(filled, x.Has(bounds[1], scalar.Int), b.Lt(index, bounds[1].Payload))
		}
		return b.And(absent(index), b.Not(filled))
	})
}

// InheritAbsence gives a new array the absent elements of the one that it is made from. From maps its indices to the source's.
func (x *Heap) InheritAbsence(array, source *symbolic.Value, t *typing.Type, from func(index *logic.Term) *logic.Term) {
	absent := x.absence(source, t)
	if absent == nil {
		return
	}
	made, earlier := array.Own, array.Own.Absent
	made.Absent = func(index *logic.Term) *logic.Term { return x.B.Or(x.orNever(earlier, index), absent(from(index))) }
	made.Captures = made.Captures || x.HoldsCaptures(source, t)
}

// HoldsCaptures reports whether an array may hold groups that took no part in a match.
func (x *Heap) HoldsCaptures(array *symbolic.Value, t *typing.Type) bool {
	return slices.ContainsFunc(symbolic.LeavesOf(array), func(leaf *symbolic.Value) bool {
		if leaf.Own != nil {
			return leaf.Own.Captures
		}
		return leaf.Kinds.Meets(scalar.Object) && (leaf.IsMatch || x.Types.IsMatch(t) || x.Types.IsMatch(leaf.Type))
	})
}

// isDelete reports whether a change is made by `delete` or by a call that deletes, and so fills nothing.
func (x *Heap) isDelete(node *ast.Node) bool {
	if node != nil && node.Kind == ast.KindCallExpression {
		contract := x.Effects.ContractAt(node)
		return contract != nil && contract.Deletes
	}
	return node != nil && ast.IsAccessExpression(node) && ir.Outermost(node).Parent.Kind == ast.KindDeleteExpression
}
