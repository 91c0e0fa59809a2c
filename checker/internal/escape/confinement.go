package escape

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Confinement says how much of an object its uses leave unchanged and unshared. Each level of nesting counts two:
// one for the length, and one for the rest.
type Confinement int

// The degrees of confinement.
const (
	Exposed     Confinement = 0
	LengthKept  Confinement = 1
	ContentKept Confinement = 2
	AllKept     Confinement = 1 << 10
)

// ConfinementOf returns the least that any of some references leaves of its object. Each is an expression or an element of a pattern.
func (a *Analysis) ConfinementOf(references ...*ast.Node) Confinement {
	least, values := AllKept, []*ir.Value(nil)
	for _, reference := range references {
		v := a.values.ValueAt(reference)
		if v == nil {
			return Exposed
		}
		if v.Op != ir.Load && v.Op != ir.GetField && v.Op != ir.GetIndex || typing.IsPrimitive(a.values.TypeOf(v)) {
			continue // it is only written
		}
		values = append(values, v)
	}
	// The search for what lies inside costs far more, and matters only if the object itself is kept.
	for _, mode := range []Mode{Sharing | Proof, Deep | Sharing | Proof} {
		for _, v := range values {
			for _, u := range a.Uses(v, "", mode) {
				least = min(least, Confinement(2*u.Below.Len())+a.leaves(u))
			}
			if least == Exposed || least == ContentKept && mode&Deep != 0 {
				return least
			}
		}
		if least < AllKept {
			break
		}
	}
	return least
}

// leaves returns what one use leaves of the object that it is of.
func (a *Analysis) leaves(u Use) Confinement {
	switch u.Kind {
	case Written:
		if resizes, _ := u.Write.Resizes(); !resizes && u.Write.Key.IsIndex() && a.Views.Types.Traits(a.values.TypeOf(u.Write.Object)).Shape.Is(typing.Array|typing.Typed) {
			return LengthKept
		}
		return Exposed
	case Kept:
		// A built-in iterator only reads what it keeps.
		if u.Cause.Op != ir.Call || a.Views.Types.Traits(a.values.TypeOf(u.Cause)).Shape != typing.Cursor {
			return Exposed
		}
	case Escaped:
		return Exposed
	}
	return AllKept
}

// IsNewArray reports whether an expression makes an array that nothing else refers to.
func (a *Analysis) IsNewArray(node *ast.Node) bool {
	for v := a.values.ValueAt(ir.Innermost(node)); v != nil; v = a.Operation(v).Same {
		op := a.Operation(v)
		if slices.ContainsFunc(op.Calls, func(call effects.Invocation) bool { return call.IsDirect() || op.Same != nil }) {
			return false
		}
		if op.Fresh {
			return true
		}
	}
	return false
}

// IsLiteralTree reports whether every object in an expression's value is a literal written in it.
func (a *Analysis) IsLiteralTree(node *ast.Node) bool {
	v := a.values.ValueAt(ir.Innermost(node))
	if v == nil {
		return !a.Views.Types.Kinds(a.Views.Types.Of(node)).Meets(scalar.Object)
	}
	return a.isLiteralTree(v)
}

func (a *Analysis) isLiteralTree(v *ir.Value) bool {
	switch op := a.Operation(v); {
	case op.Same != nil && v.Op != ir.Call:
		return a.isLiteralTree(op.Same)
	case v.Op == ir.Array || v.Op == ir.Object:
		return !slices.ContainsFunc(op.Flows, func(flow effects.Flow) bool {
			return flow.Copies || flow.From.Path != access.Path("") || !a.isLiteralTree(flow.From.Value)
		})
	}
	return !a.Views.Types.Kinds(a.values.Narrowed(v)).Meets(scalar.Object)
}
