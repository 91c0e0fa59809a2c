// Package heap reads and writes the symbolic heap.
//
// The heap is a chain of events: allocations, writes, clobbers by calls and loops, and joins. A read walks back until
// an event settles it. Where it ends in a clobber, the result is an uninterpreted function of that event, so two reads
// agree exactly when nothing in between may have changed the location. An object made by the function is out of every
// other reference's reach until it escapes.
package heap
