// Package tuning holds the process-wide settings that the commands make and a library must not.
package tuning

import (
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
	stop = startProfiles()
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		preferHugePages(heapFloor)
		keepHeapFloor(false)
	}
	return stop
}

// keepHeapFloor sets the next collection's goal, and does so again after each collection.
func keepHeapFloor(wasLarge bool) {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	live := sample[0].Value.Uint64()
	large := wasLarge || live > heapFloor
	if large && !wasLarge {
		preferHugePages(largeHeap)
	}
	debug.SetGCPercent(percentFor(live))
	runtime.AddCleanup(new([64]byte), keepHeapFloor, large)
}

// percentFor returns the GOGC for a live heap.
func percentFor(live uint64) int {
	live = max(live, minimumHeap)
	goal := max(heapFloor, live+min(live, maxGarbage), live+live/2)
	return int(goal*100/live) - 100
}
