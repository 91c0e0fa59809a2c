// Package refine gives refinement types their meaning.
//
// A refinement is assumed where a value enters a function or is read from a field, and required where it flows to a
// place that declares one: an argument, a result, a field, an element or a JSX prop.
//
// A value carries the refinements of its parts, which tsc's types have erased. A call binds its type parameters to
// refinements (generics.go, guesses.go), and an object those of its class (arguments.go). A value that takes refined
// arguments must never lose what it carries: see demands.go and preconditions.go.
package refine
