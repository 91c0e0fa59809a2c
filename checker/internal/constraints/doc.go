// Package constraints turns lowered functions into queries for the liquid solver.
//
// It executes a function symbolically, once, along all paths. Each obligation met on the way becomes a query: the
// facts of the path imply the goal. The goal is then assumed, so that one mistake gives one finding.
//
// This package holds only the executor, which steps through instructions and decides which calls to enter. The rest
// is in the packages below it. Each uses only those that come before it here:
//
//	sites        what each instruction needs, found without executing it
//	symbolic     values, states and frames
//	heap         reads and writes
//	obligations  the checks that a run collects
//	membership   whether a value has a type
//	infer        invariants of cycles and fields
//	refine       refinement types
//	rules        one rule for each kind of site
//	models       the standard library
//
// Small functions and known closures are executed in place. Other calls go by their contract and their effect
// summary. A closure that escapes is checked once more on its own, from the place where it was made, with the heap
// forgotten; after that its calls only need its result.
package constraints
