package infer

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/heap"
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/liquid"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
)

// Engine infers the invariants of one run.
type Engine struct {
	*heap.Heap
	record *obligations.Recorder
	system *liquid.System
	Fields *Fields
	// annotations is what the user's words add.
	annotations Annotations
	shapes      Shapes
	heads       []*Head
	// touched holds the objects whose related fields the run may have changed.
	touched []Touched
	// recalled holds what was last assumed of an object's relations after an event, and relating ends the recursion of that.
	recalled map[recollection]*logic.Term
	relating bool
	// Outgrown says that some shape was too small, so that this run must be repeated.
	Outgrown bool
}

// Shapes holds the shape of each cycle. It lasts from one run of a function to the next.
type Shapes map[*ast.Node]*Shape

// Annotations gives inference the refinements that the user has written.
type Annotations interface {
	// Declared assumes that an unknown value of a variable has the variable's refined type.
	Declared(v *symbolic.Value, variable *ir.Var, f *symbolic.Frame) *symbolic.Value
	// ValueOf returns what a variable holds.
	ValueOf(variable *ir.Var) *symbolic.Value
	// PartsOf returns what a value carries of its parts, if that means the same everywhere, and AssumeRefined has one carry it.
	PartsOf(v *symbolic.Value) *rtype.Type
	AssumeRefined(v *symbolic.Value, r symbolic.Refined) *symbolic.Value
	// RequireRelations proves the declared relations between an object's mutable fields, and AssumeRelations assumes them.
	RequireRelations(node *ast.Node, object Touched)
	AssumeRelations(object Touched)
	// Qualify evaluates a qualifier.
	Qualify(qualifier *rtype.Expr, s *symbolic.Scope) *logic.Term
}

// New returns an engine that adds its unknowns to system.
func New(m *heap.Heap, record *obligations.Recorder, system *liquid.System, fields *Fields, shapes Shapes, written Annotations) *Engine {
	return &Engine{Heap: m, record: record, system: system, Fields: fields, shapes: shapes, annotations: written, recalled: map[recollection]*logic.Term{}}
}
