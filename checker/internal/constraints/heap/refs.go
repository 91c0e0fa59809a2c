package heap

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
)

// Emptying says when a ref's `current` may be set to null or undefined.
type Emptying uint8

// The kinds of emptying.
const (
	// AtAnyTime is the default.
	AtAnyTime Emptying = iota
	// ByReact is for a ref that is only emptied as its component renders, runs an effect or loses an element.
	ByReact
	// Never is for one that only gets values.
	Never
)

// keepsRefFilled reports whether a location is a ref's `current`, and has a value after a clobber if it had one before.
func (x *Heap) keepsRefFilled(e *symbolic.Event, at *symbolic.Location) bool {
	if at.Name != "current" || at.Region != effects.Property {
		return false
	}
	switch x.Refs[at.Object.Payload] {
	case Never:
		return true
	case ByReact:
		// React has its turn at an `await`, and before a closure runs. A loop may hold one of those writes itself.
		return e.Cycle == nil && e.Node != nil && (ast.IsCallOrNewExpression(e.Node) || e.Node.Kind == ast.KindPropertyAccessExpression)
	}
	return false
}
