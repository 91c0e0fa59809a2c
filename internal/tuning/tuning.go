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
	// defaultPercent is Go's own GOGC, which large heaps keep so that memory stays near tsc's.
	defaultPercent = 100
	// minimumHeap is the goal that Go's collector starts from at defaultPercent.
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

// percentFor returns the GOGC at which a live heap may grow to heapFloor, or else double.
func percentFor(live uint64) int {
	return max(defaultPercent, int(heapFloor*100/max(live, minimumHeap))-100)
}
