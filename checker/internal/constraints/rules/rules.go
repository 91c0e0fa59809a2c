package rules

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/heap"
	"github.com/rsc-verify/rsc/checker/internal/constraints/membership"
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/refine"
	"github.com/rsc-verify/rsc/checker/internal/constraints/sites"
	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// Rules states the obligations of the rules during one run.
type Rules struct {
	*heap.Heap
	sites   *sites.Finder
	record  *obligations.Recorder
	members *membership.Tester
	refine  *refine.Refiner
	// dispatches holds the instruction of each Dispatched cast that the run has met.
	dispatches map[*ast.Node]*ir.Instr
}

// New returns the rules of the run that a refiner serves.
func New(r *refine.Refiner) *Rules {
	return &Rules{Heap: r.Heap, sites: r.Sites, record: r.Record, members: r.Members, refine: r, dispatches: map[*ast.Node]*ir.Instr{}}
}
