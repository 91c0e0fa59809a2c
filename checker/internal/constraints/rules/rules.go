package rules

import (
	"github.com/rsc-verify/rsc/checker/internal/constraints/heap"
	"github.com/rsc-verify/rsc/checker/internal/constraints/membership"
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/refine"
	"github.com/rsc-verify/rsc/checker/internal/constraints/sites"
)

// Rules states the obligations of the rules during one run.
type Rules struct {
	*heap.Heap
	sites   *sites.Finder
	record  *obligations.Recorder
	members *membership.Tester
	refine  *refine.Refiner
}

// New returns the rules of the run that a refiner serves.
func New(r *refine.Refiner) *Rules {
	return &Rules{Heap: r.Heap, sites: r.Sites, record: r.Record, members: r.Members, refine: r}
}
