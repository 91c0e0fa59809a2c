// Package refine gives refinement types their meaning.
//
// A refinement is assumed where a value enters a function or is read from a field, and required where it flows to a
// place that declares one: an argument, a result, a field, an element or a JSX prop.
package refine
