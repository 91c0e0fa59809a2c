// Package constraints turns lowered functions into queries for the liquid solver.
//
// It executes a function symbolically, once, along all paths. Values are terms; a branch forks the
// state and a join merges it, so the terms form an SSA program. Each obligation met on the way becomes
// a query: the facts of the path imply the goal. The goal is then assumed.
//
// # The heap
//
// The heap is a chain of events: allocations, writes, clobbers by calls and loops, and joins. A read
// walks back until an event settles it. Where it ends in a clobber, the result is an uninterpreted
// function of that event, so two reads agree exactly when nothing in between may have changed the
// location. An object made by the function is out of every other reference's reach until it escapes.
//
// # Cycles
//
// Loops, callbacks and recursion are cut at their head, where everything that a round may change
// becomes unknown. What a round changes (its shape) is found by optimism: run, see what was missed,
// and run the function again until nothing is. The head gets an unknown predicate whose candidates
// come from the comparisons around it; the solver keeps those that are inductive.
//
// # Calls
//
// Small functions and known closures are executed in place. Other calls go by their contract and
// their effect summary. A closure that escapes is checked once more on its own, from the place where
// it was made, with the heap forgotten; after that its calls only need its result.
package constraints
