// Package timing adds up where the time goes.
package timing

import (
	"sync/atomic"
	"time"
)

// Phase is a part of the work. Phases do not nest.
type Phase int

// The phases, in the order in which a file meets them.
const (
	Configuration Phase = iota
	Cache
	Loading
	Types
	Census
	Proofs
	Findings
	phases
)

func (p Phase) String() string {
	return [phases]string{"configuration", "cache", "loading", "types", "census", "proofs", "findings"}[p]
}

// Clock sums the time that all goroutines spend in each phase. The zero value is ready.
type Clock struct {
	spent [phases]atomic.Int64
}

// Start begins a stretch of a phase.
func (c *Clock) Start(phase Phase) (stop func()) {
	start := time.Now()
	return func() { c.spent[phase].Add(int64(time.Since(start))) }
}

// All yields each phase with its time.
func (c *Clock) All(yield func(Phase, time.Duration) bool) {
	for phase := range phases {
		if !yield(phase, time.Duration(c.spent[phase].Load())) {
			return
		}
	}
}
