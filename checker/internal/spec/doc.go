// Package spec reads annotations, in both spellings, into the refined types of package rtype.
//
// The work has three steps. Comments are found (comments.go) and parsed (package syntax),
// and TypeScript's type nodes are converted (typenodes.go), to the same syntax tree, a Form.
// An evaluation then expands the form's aliases and resolves its names (evaluate.go, references.go,
// values.go), which gives a Type. Last, a comment's form is fitted to the TypeScript type of
// its declaration (fit.go), and the two Types are merged (declarations.go).
//
// A generic declaration's Type keeps its type parameters, so that a call can refine them (generics.go, variance.go,
// calls.go). A schema of zod or valibot is read as a Type too (schemas.go), and so is what tsc infers for a class's member (unwritten.go).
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
