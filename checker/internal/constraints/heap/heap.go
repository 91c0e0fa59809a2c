package heap

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/logic"
)

// Heap reads and writes the heap of one machine.
type Heap struct {
	*symbolic.Machine
	invariants Invariants
	// Witnesses holds, for each array, the elements at which facts about all its elements are wanted.
	Witnesses map[*logic.Term][]symbolic.Location
	// Refs holds, by identity, the refs of React whose writers are all known.
	Refs map[*logic.Term]Emptying
}

// Invariants is what holds of the heap apart from its history.
type Invariants interface {
	// Held assumes what is declared or inferred of whatever a location holds after an event.
	Held(v *symbolic.Value, e *symbolic.Event, at symbolic.Location) *symbolic.Value
	// Taken assumes what holds each time that a field is read, or a key is taken from a collection.
	Taken(v *symbolic.Value, at symbolic.Location) *symbolic.Value
	// Found has an object that was read carry what its location declares of its parts.
	Found(v *symbolic.Value, at symbolic.Location) *symbolic.Value
	// IsMonotonic reports whether a location keeps having a value once it has one.
	IsMonotonic(at *symbolic.Location) bool
	// Restore proves those that are owed, since code that cannot be seen is about to run.
	Restore(at *ast.Node)
}

// New returns the heap of a machine.
func New(m *symbolic.Machine, known Invariants) *Heap {
	return &Heap{Machine: m, invariants: known, Witnesses: map[*logic.Term][]symbolic.Location{}, Refs: map[*logic.Term]Emptying{}}
}
