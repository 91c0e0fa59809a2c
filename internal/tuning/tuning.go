// Package tuning holds the process-wide settings that the commands make and a library must not.
package tuning

import (
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"sync/atomic"

	"github.com/rsc-verify/rsc/internal/tuning/expect"
)

const (
	// heapFloor is the heap size below which collecting is not worth its time: nearly all that
	// a short run allocates is syntax trees and types, which stay alive.
	heapFloor = 384 << 20
	// smallHeap is prepared for at the start, and largeHeap once a program has to be loaded.
	smallHeap, largeHeap = 96 << 20, 2048 << 20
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
	h.prepare(smallHeap)
	h.plan()
	// Preparing takes a collection, which is cheap only while no program is loaded.
	expect.Program = sync.OnceFunc(func() { h.prepare(largeHeap) })
	expect.LargeFile = func() (done func()) {
		h.largeFiles.Add(1)
		h.aim()
		return func() { h.largeFiles.Add(-1) }
	}
	return stop
}

// prepare asks for huge pages, for as much of a size as the ceiling allows.
func (h *heap) prepare(size int) {
	for size > 0 && !h.allows(uint64(size)) {
		size /= 2
	}
	preferHugePages(size)
	h.aim()
}

func liveBytes() uint64 {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

type heap struct {
	ceiling
	largeFiles atomic.Int32
}

func (h *heap) aim() { debug.SetGCPercent(percentFor(liveBytes(), h.largeFiles.Load() > 0)) }

// plan sets the next collection's goal, and does so again after each collection.
func (h *heap) plan() {
	if refusal := h.refusal(liveBytes()); refusal != "" {
		fmt.Fprintln(os.Stderr, refusal)
		os.Exit(2)
	}
	h.aim()
	runtime.AddCleanup(new([64]byte), (*heap).plan, h)
}

// percentFor returns the GOGC for a live heap. A large file makes much garbage, and leaves a core free to collect it.
func percentFor(live uint64, inLargeFile bool) int {
	live = max(live, minimumHeap)
	goal := max(heapFloor, live+min(live, maxGarbage), live+live/2)
	if inLargeFile {
		goal = max(heapFloor/2, live+live/3)
	}
	return int(goal*100/live) - 100
}
