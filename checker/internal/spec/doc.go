// Package spec reads annotations, in both spellings, into the refined types of package rtype.
//
// The packages below it prepare the input. Comments are found (comments), parsed (syntax) and attached to their
// declarations (directives). TypeScript's type nodes are converted (typenodes) to the same syntax tree, a Form.
//
// This package evaluates forms. It expands their aliases and resolves their names (evaluate.go, references.go,
// values.go), which gives a Type. Then a comment's form is fitted to the TypeScript type of its declaration (fit.go), and
// the two Types are merged (declarations.go, signatures.go). These steps are one recursion, since a type may name a
// constant, whose own type is then needed.
//
// A generic declaration's Type keeps its type parameters, so that a call can refine them (generics.go, variance.go,
// calls.go). What tsc infers is read as a Type too (recovery.go, unwritten.go).
//
// heritage.go says which contracts a member takes over from those that it overrides.
//
// An annotation with a fault is dropped whole, and Resolver.Errors reports it.
package spec

// Limits on one annotation. Past one, it is an `annotation` error.
const (
	// maxExpansion bounds how deep aliases and predicates may use each other.
	maxExpansion = 40
	// maxSteps bounds an annotation's size once expanded, which may be exponential in its text.
	maxSteps = 20000
	// maxPlainExpansion bounds how deep aliases without refinements are followed in search of type
	// parameters. Deeper finds few more, and costs much in libraries that compute with types.
	maxPlainExpansion = 3
)
