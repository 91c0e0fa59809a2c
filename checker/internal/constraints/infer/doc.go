// Package infer finds invariants: of cycles, and of the fields and variables that several functions write.
//
// Loops, callbacks and recursion are cut at their head, where everything that a round may change becomes unknown. What
// a round changes, its shape, is found by optimism: run, see what was missed, and run the function again until nothing
// is. The head gets an unknown predicate whose candidates come from the comparisons around it. The solver keeps those
// that are inductive, so a bad guess costs time and never a wrong proof.
package infer
