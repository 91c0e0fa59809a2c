// Package tuning holds the process-wide settings that the commands make and a library must not.
package tuning

import (
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	// heapFloor is the heap size below which collecting is not worth its time: nearly all that
	// a short run allocates is syntax trees and types, which stay alive.
	heapFloor = 256 << 20
	// largeHeap is the growth that is prepared for once the floor is passed. Preparing costs a collection.
	largeHeap = 1536 << 20
	// maxGarbage is how far a heap may grow between collections, until that is less than half of what is live.
	// Up to there it doubles, as Go's and so tsc's does.
	maxGarbage = 768 << 20
	// minimumHeap is the goal that Go's collector starts from by default.
	minimumHeap = 4 << 20
)

// Start tunes the heap, unless GOGC or GOMEMLIMIT is set, and starts the profiles that the environment
// asks for. Call stop before the process exits.
func Start() (stop func()) {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return startProfiles()
	}
	h := &heap{ceiling: findCeiling()}
	if h.limit > 0 {
		debug.SetMemoryLimit(h.softLimit())
	}
	stop = startProfiles()
	if h.allows(heapFloor) {
		preferHugePages(heapFloor)
	}
	h.plan()
	return stop
}

type heap struct {
	ceiling
	wasLarge bool
}

// plan sets the next collection's goal, and does so again after each collection.
func (h *heap) plan() {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	live := sample[0].Value.Uint64()
	if refusal := h.refusal(live); refusal != "" {
		fmt.Fprintln(os.Stderr, refusal)
		os.Exit(2)
	}
	if live > heapFloor && !h.wasLarge && h.allows(largeHeap) {
		h.wasLarge = true
		preferHugePages(largeHeap)
	}
	debug.SetGCPercent(percentFor(live))
	runtime.AddCleanup(new([64]byte), (*heap).plan, h)
}

// percentFor returns the GOGC for a live heap.
func percentFor(live uint64) int {
	live = max(live, minimumHeap)
	goal := max(heapFloor, live+min(live, maxGarbage), live+live/2)
	return int(goal*100/live) - 100
}
